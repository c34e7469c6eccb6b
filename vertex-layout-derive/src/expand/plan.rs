//! The constant expression that lays the struct out: a call for each option and each field.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Expr;

use super::short_path;
use crate::generics::{without_lifetimes, without_self};
use crate::model::{Derive, Object, ObjectField, Role, at};
use crate::options::Given;

/// A struct's `Steps`, and the statements that report an error from those in `__steps`.
pub(super) fn plan(object: &Object<'_>) -> (TokenStream, TokenStream) {
    let (private, p, options, name) = (
        &object.private,
        short_path(),
        &object.options,
        object.name(),
    );
    let count = object.listed_fields().count();
    let rule = rule(object);
    let step_mode = match (object.derive, &options.instance) {
        (Derive::BufferObject, _) => quote!(#p::None),
        (Derive::VertexObject, None) => quote!(#p::Some(#p::StepMode::Vertex)),
        (Derive::VertexObject, Some(_)) => quote!(#p::Some(#p::StepMode::Instance)),
    };

    let mut calls = Calls {
        object,
        tokens: TokenStream::new(),
        reports: TokenStream::new(),
        count: 0,
    };
    if object.has_generic_layout {
        calls.call(
            "generic",
            Span::call_site(),
            options.padded_for.is_some().into_token_stream(),
        );
    }
    calls.flag("uniform", &options.uniform);
    calls.flag("portable", &options.portable);
    if options.is_host() {
        object
            .repr
            .packed
            .iter()
            .for_each(|most| calls.call("repr_packed", Span::call_site(), most.clone()));
        object
            .repr
            .aligns
            .iter()
            .for_each(|align| calls.call("repr_align", Span::call_site(), align.clone()));
    }
    calls.number("struct_align", &options.align);
    calls.number("max_attributes", &options.max_attributes);
    calls.number("location", &options.location);
    for field in &object.fields {
        if options.is_host() && field.takes_room() {
            calls.call_for("next_in_memory", field.span, field.ty.clone());
        }
        if field.role == Role::Data {
            calls.field(field);
        }
    }
    calls.call("finish", object.input.ident.span(), quote!());

    let Calls {
        tokens: calls,
        reports,
        ..
    } = calls;
    let steps = quote!(&{
        use #private as #p;
        let mut __sized = #p::Steps::new::<#count>(#name, #p::Rule::#rule, #step_mode);
        let __plan: &mut #p::Steps = &mut __sized;
        #calls
        __sized
    });
    (steps, reports)
}

/// The variant of `Rule`.
pub(super) fn rule(object: &Object<'_>) -> Ident {
    let mut name = match (&object.options.rule, object.derive) {
        (Some(given), _) => given.name.to_string(),
        (None, Derive::VertexObject) => "std140".into(),
        (None, Derive::BufferObject) => "wgsl".into(),
    };
    name[..1].make_ascii_uppercase();
    format_ident!("{name}")
}

struct Calls<'a> {
    object: &'a Object<'a>,
    tokens: TokenStream,
    reports: TokenStream,
    count: usize,
}

impl Calls<'_> {
    fn field(
        &mut self,
        ObjectField {
            name,
            span,
            gpu_ty,
            options,
            ..
        }: &ObjectField<'_>,
    ) {
        let (p, ty) = (short_path(), self.in_scope(gpu_ty.clone()));
        let under_rule = format_ident!("__{}", rule(self.object).to_string().to_uppercase());
        let field = quote!(#name, <#ty as #p::Encode>::#under_rule);
        if options.placing().next().is_none() {
            return self.call("plain_field", *span, field);
        }
        if options.padding.is_some() {
            return self.call("padding", *span, field);
        }
        self.call("field", *span, field);
        if let Some(cast) = options
            .adapter
            .as_ref()
            .filter(|adapter| adapter.name == "cast")
        {
            self.call_for(
                "cast",
                cast.name.span(),
                without_self(&cast.value, self.object.input),
            );
        }
        self.flag("atomic", &options.atomic);
        self.flag("array", &options.array);
        self.flag("packed", &options.packed);
        if let Some(Given { value, .. }) = &options.format {
            self.call("format", value.span(), quote!(#p::Format::#value));
        }
        self.number("align", &options.align);
        self.number("size", &options.size);
        self.number("location", &options.location);
        self.call("place", *span, quote!());
    }

    fn flag(&mut self, method: &str, option: &Option<Given>) {
        if let Some(given) = option {
            self.call(method, given.name.span(), quote!());
        }
    }

    fn number(&mut self, method: &str, option: &Option<Given<Expr>>) {
        if let Some(given) = option {
            self.call(
                method,
                given.name.span(),
                self.in_scope(without_self(&given.value, self.object.input)),
            );
        }
    }

    /// An error from the call is reported at `span`.
    fn call(&mut self, method: &str, span: Span, arguments: TokenStream) {
        let method = Ident::new(method, at(span));
        self.step(span, quote_spanned!(at(span)=> __plan.#method(#arguments);));
    }

    /// A call that takes a type.
    fn call_for(&mut self, method: &str, span: Span, ty: TokenStream) {
        let (method, ty) = (Ident::new(method, at(span)), self.in_scope(ty));
        self.step(span, quote_spanned!(at(span)=> __plan.#method::<#ty>();));
    }

    fn step(&mut self, span: Span, call: TokenStream) {
        let mut step = Literal::usize_unsuffixed(self.count);
        step.set_span(at(span));
        self.tokens.extend(call);
        self.reports
            .extend(quote_spanned!(at(span)=> __steps.report(#step);));
        self.count += 1;
    }

    fn in_scope(&self, tokens: TokenStream) -> TokenStream {
        if self.object.has_generic_layout {
            tokens
        } else {
            without_lifetimes(tokens, &self.object.input.generics)
        }
    }
}
