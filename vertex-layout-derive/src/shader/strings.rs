//! The strings in a macro's arguments.
//!
//! rustc does not expand macros in the input of a procedural macro, so this module evaluates
//! `concat!`, `env!` and `stringify!` itself.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Lit, Path, Token, bracketed, token};

/// A string that the user wrote, or built with `concat!` and `env!`.
#[derive(Clone)]
pub(super) struct StringArgument {
    pub(super) value: String,
    pub(super) span: Span,
    /// Each `env!(...)` in it. The output repeats them, so that cargo notices when one changes.
    pub(super) env_calls: Vec<TokenStream>,
}

impl StringArgument {
    pub(super) fn new(value: String, span: Span) -> Self {
        Self {
            value,
            span,
            env_calls: Vec::new(),
        }
    }

    /// Parses `["a", "b"]`.
    pub(super) fn parse_list(input: ParseStream<'_>) -> syn::Result<Vec<Self>> {
        if !input.peek(token::Bracket) {
            return Err(input.error("write the list out here, as in `[\"SKINNED\", \"LIGHTS=8\"]`"));
        }
        let items;
        bracketed!(items in input);
        Self::parse_separated(&items)
    }

    fn parse_separated(input: ParseStream<'_>) -> syn::Result<Vec<Self>> {
        let strings = Punctuated::<Self, Token![,]>::parse_terminated(input)?;
        Ok(strings.into_iter().collect())
    }

    fn from_literal(literal: &Lit) -> syn::Result<Self> {
        let value = match literal {
            Lit::Str(text) => text.value(),
            Lit::Char(letter) => letter.value().into(),
            Lit::Int(number) => number.base10_digits().into(),
            Lit::Float(number) => number.base10_digits().into(),
            Lit::Bool(flag) => flag.value.to_string(),
            _ => return Err(not_a_string(literal.span())),
        };
        Ok(Self::new(value, literal.span()))
    }

    fn from_concat(operands: TokenStream, span: Span) -> syn::Result<Self> {
        let mut joined = Self::new(String::new(), span);
        for operand in Self::parse_separated.parse2(operands)? {
            joined.value += &operand.value;
            joined.env_calls.extend(operand.env_calls);
        }
        Ok(joined)
    }

    fn from_env(path: &Path, operands: TokenStream) -> syn::Result<Self> {
        let span = path.span();
        let env_call = quote!(#path!(#operands));
        let operands = Self::parse_separated.parse2(operands)?;
        let variable = &operands.first().ok_or_else(|| not_a_string(span))?.value;
        let value = std::env::var(variable).map_err(|_| unset_variable(variable, span))?;
        Ok(Self {
            value,
            span,
            env_calls: vec![env_call],
        })
    }
}

impl Parse for StringArgument {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.peek(Lit) {
            return Self::from_literal(&input.parse()?);
        }
        let path = Path::parse_mod_style(input).map_err(|error| not_a_string(error.span()))?;
        let span = path.span();
        if input.parse::<Token![!]>().is_err() {
            return Err(not_a_string(span));
        }
        let Ok(TokenTree::Group(operands)) = input.parse() else {
            return Err(not_a_string(span));
        };
        let name = path.segments.last().map(|last| last.ident.to_string());
        match name.as_deref() {
            Some("concat") => Self::from_concat(operands.stream(), span),
            Some("env") => Self::from_env(&path, operands.stream()),
            Some("stringify") => Ok(Self::new(operands.stream().to_string(), span)),
            Some("include_str" | "include_bytes" | "include_wgsl" | "include_spirv") => {
                let text = "the macro reads the file itself, so write only its path, or build the \
                            path with `concat!` and `env!`";
                Err(Error::new(span, text))
            }
            _ => Err(not_a_string(span)),
        }
    }
}

fn not_a_string(span: Span) -> Error {
    let text = "write a string here, or build one with `concat!` and `env!`";
    Error::new(span, text)
}

fn unset_variable(variable: &str, span: Span) -> Error {
    let mut text = format!("the environment variable `{variable}` is not set while compiling");
    if variable == "OUT_DIR" {
        text += "; cargo sets it only for a crate that has a build script";
    }
    Error::new(span, text)
}
