//! What the assertion macros hand over: `$crate, inputs, shader, name` and any number of
//! `, option = value`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Error, Lit, LitInt, Path, Token, bracketed, parenthesized, token};

pub(super) enum Wanted {
    Inputs,
    Struct,
    Binding,
    /// A binding, with its group and its number.
    BufferBinding,
    Constant,
    WorkgroupSize,
}

/// A string that the user wrote, or built with `concat!` and `env!`.
pub(super) struct Text {
    pub(super) value: String,
    pub(super) span: Span,
}

pub(super) struct Arguments {
    pub(super) krate: Path,
    pub(super) wanted: Wanted,
    /// Exactly one unless `is_list`.
    pub(super) files: Vec<Text>,
    pub(super) is_list: bool,
    pub(super) name: Text,
    pub(super) defs: Option<Vec<Text>>,
    /// Each `env!(...)` in any of them.
    pub(super) variables: Vec<TokenStream>,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (krate, _) = (
            input.call(Path::parse_mod_style)?,
            input.parse::<Token![,]>()?,
        );
        let wanted = match input.parse::<Ident>()?.to_string().as_str() {
            "inputs" => Wanted::Inputs,
            "binding" => Wanted::Binding,
            "slot" => Wanted::BufferBinding,
            "constant" => Wanted::Constant,
            "workgroup_size" => Wanted::WorkgroupSize,
            _ => Wanted::Struct,
        };
        let mut reader = Reader {
            variables: Vec::new(),
        };
        input.parse::<Token![,]>()?;
        let is_list = input.peek(token::Bracket);
        let files = if is_list {
            reader.list(input)?
        } else {
            vec![reader.text(input)?]
        };
        input.parse::<Token![,]>()?;
        let name = if input.peek(token::Paren) {
            set_and_binding(input)?
        } else {
            reader.text(input)?
        };
        let defs = reader.options(input)?;
        Ok(Self {
            krate,
            wanted,
            files,
            is_list,
            name,
            defs,
            variables: reader.variables,
        })
    }
}

/// rustc expands no macro in a procedural macro's input, so this does.
struct Reader {
    variables: Vec<TokenStream>,
}

impl Reader {
    /// Returns `defs`. The calling macro reads the other options itself.
    fn options(&mut self, input: ParseStream<'_>) -> syn::Result<Option<Vec<Text>>> {
        let (mut seen, mut defs) = (Vec::new(), None);
        while input.parse::<Option<Token![,]>>()?.is_some() {
            let (option, _) = (input.parse::<Ident>()?, input.parse::<Token![=]>()?);
            if seen.contains(&option) {
                return Err(Error::new(
                    option.span(),
                    format!("`{option}` is given twice; merge the two lists"),
                ));
            }
            if option == "defs" {
                defs = Some(self.list(input)?);
            }
            while !input.is_empty() && !input.peek(Token![,]) {
                input.parse::<TokenTree>()?;
            }
            seen.push(option);
        }
        Ok(defs)
    }

    fn list(&mut self, input: ParseStream<'_>) -> syn::Result<Vec<Text>> {
        if !input.peek(token::Bracket) {
            return Err(input.error("write the list out here, as in `[\"SKINNED\", \"LIGHTS=8\"]`"));
        }
        let items;
        bracketed!(items in input);
        self.separated(&items)
    }

    fn separated(&mut self, input: ParseStream<'_>) -> syn::Result<Vec<Text>> {
        let mut texts = Vec::new();
        while !input.is_empty() {
            texts.push(self.text(input)?);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(texts)
    }

    fn text(&mut self, input: ParseStream<'_>) -> syn::Result<Text> {
        if input.peek(Lit) {
            return literal(&input.parse()?);
        }
        let path = input
            .call(Path::parse_mod_style)
            .map_err(|error| unknown(error.span()))?;
        let span = path.span();
        let (Ok(_), Ok(TokenTree::Group(body))) = (input.parse::<Token![!]>(), input.parse())
        else {
            return Err(unknown(span));
        };
        let mut operands = || (|body: ParseStream<'_>| self.separated(body)).parse2(body.stream());
        let value = match path
            .segments
            .last()
            .map(|segment| segment.ident.to_string())
            .as_deref()
        {
            Some("concat") => operands()?.into_iter().map(|text| text.value).collect(),
            Some("stringify") => body.stream().to_string(),
            Some("env") => {
                let variable = operands()?
                    .into_iter()
                    .next()
                    .ok_or_else(|| unknown(span))?
                    .value;
                self.variables.push(quote!(#path! #body));
                std::env::var(&variable).map_err(|_| unset(&variable, span))?
            }
            _ => return Err(unknown(span)),
        };
        Ok(Text { value, span })
    }
}

/// `(0, 2)` becomes the text by which the SPIR-V reader knows that buffer.
fn set_and_binding(input: ParseStream<'_>) -> syn::Result<Text> {
    let numbers;
    let span = parenthesized!(numbers in input).span.join();
    let numbers = numbers.parse_terminated(
        |number| number.parse::<LitInt>()?.base10_parse::<u32>(),
        Token![,],
    );
    match numbers.map(Vec::from_iter).as_deref() {
        Ok([set, binding]) => Ok(Text {
            value: format!("({set}, {binding})"),
            span,
        }),
        _ => Err(Error::new(
            span,
            "write the set and the binding as two numbers, as in `(0, 2)`",
        )),
    }
}

fn literal(literal: &Lit) -> syn::Result<Text> {
    let value = match literal {
        Lit::Str(text) => text.value(),
        Lit::Char(letter) => letter.value().into(),
        Lit::Int(number) => number.base10_digits().into(),
        Lit::Float(number) => number.base10_digits().into(),
        Lit::Bool(flag) => flag.value.to_string(),
        _ => return Err(unknown(literal.span())),
    };
    Ok(Text {
        value,
        span: literal.span(),
    })
}

fn unknown(span: Span) -> Error {
    Error::new(
        span,
        "write a string here, or build one with `concat!` and `env!`",
    )
}

fn unset(variable: &str, span: Span) -> Error {
    let cause = if variable == "OUT_DIR" {
        "; cargo sets it only for a crate that has a build script"
    } else {
        ""
    };
    Error::new(
        span,
        format!("the environment variable `{variable}` is not set while compiling{cause}"),
    )
}
