//! The syntax that all options share, and recovery from a mistake in one of them.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, LitStr, Meta, Path, Token, token};

use super::Given;
use crate::errors::Errors;

/// An option's name, and the input after it.
pub(super) struct OptionInput<'a> {
    pub(super) name: Ident,
    rest: ParseStream<'a>,
}

/// Calls `read` for each option. After a mistake it goes on at the next comma.
pub(super) fn each_option(
    attributes: &[Attribute],
    errors: &mut Errors,
    mut read: impl FnMut(&OptionInput<'_>) -> syn::Result<()>,
) {
    for attribute in attributes {
        if !attribute.path().is_ident("layout") {
            continue;
        }
        let Meta::List(list) = &attribute.meta else {
            errors.at(
                &attribute.meta,
                "`layout` takes its options in parentheses; write `#[layout(...)]`",
            );
            continue;
        };
        let options = |input: ParseStream<'_>| {
            while !input.is_empty() {
                let attempt = input.fork();
                match read_one(&attempt, &mut read) {
                    Ok(()) => input.advance_to(&attempt),
                    Err(error) => errors.push(error),
                }
                while !at_end(input) {
                    input.parse::<TokenTree>()?;
                }
                input.parse::<Option<Token![,]>>()?;
            }
            Ok(())
        };
        if let Err(error) = options.parse2(list.tokens.clone()) {
            errors.push(error);
        }
    }
}

fn read_one(
    input: ParseStream<'_>,
    read: &mut impl FnMut(&OptionInput<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    if !input.peek(Ident::peek_any) {
        return Err(input.error("expected the name of an option, as in `#[layout(align = 16)]`"));
    }
    let option = OptionInput {
        name: input.call(Ident::parse_any)?,
        rest: input,
    };
    read(&option)?;
    if at_end(input) {
        Ok(())
    } else {
        Err(input.error(format!(
            "expected a comma after the option `{}`",
            option.name
        )))
    }
}

fn at_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
}

impl OptionInput<'_> {
    pub(super) fn error(&self, message: String) -> Error {
        Error::new(self.name.span(), message)
    }

    /// `name`
    pub(super) fn flag(&self, target: &mut Option<Given>) -> syn::Result<()> {
        if self.rest.peek(Token![=]) || self.rest.peek(token::Paren) {
            return Err(self.error(format!(
                "`{0}` takes no value; write `{0}` alone",
                self.name
            )));
        }
        self.set(target, ())
    }

    /// `name = value`
    pub(super) fn value<T>(
        &self,
        target: &mut Option<Given<T>>,
        example: &str,
        parse: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> syn::Result<()> {
        let name = &self.name;
        let equals: Option<Token![=]> = self.rest.parse()?;
        if equals.is_none() || at_end(self.rest) {
            return Err(self.error(format!(
                "`{name}` needs a value; for example, write `{name} = {example}`"
            )));
        }
        if self.rest.peek(LitStr) {
            return Err(self.rest.error(format!(
                "`{name}` takes no string; remove the quotes, as in `{name} = {example}`"
            )));
        }
        let value = parse(self.rest)?;
        self.set(target, value)
    }

    /// `name(Type, ...)`
    pub(super) fn list(
        &self,
        target: &mut Option<Given<Vec<Path>>>,
        example: &str,
    ) -> syn::Result<()> {
        let parse_paths = Punctuated::<Path, Token![,]>::parse_terminated;
        let types = match self.rest.parse() {
            Ok(TokenTree::Group(group)) => parse_paths.parse2(group.stream()).ok(),
            _ => None,
        };
        match types.filter(|types| !types.is_empty()) {
            Some(types) => self.set(target, types.into_iter().collect()),
            None => Err(self.error(format!(
                "`{0}` needs a list of types; for example, write `{0}({example})`",
                self.name
            ))),
        }
    }

    fn set<T>(&self, target: &mut Option<Given<T>>, value: T) -> syn::Result<()> {
        if target.is_some() {
            return Err(self.error(format!("`{}` is given twice; remove one", self.name)));
        }
        *target = Some(Given {
            name: self.name.clone(),
            value,
        });
        Ok(())
    }
}
