//! The constant expression that lays the struct out: a call for each option and each field.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Expr;

use super::short_path;
use crate::generics::{without_lifetimes, without_self};
use crate::model::{Derive, Object, ObjectField, Role, at};
use crate::options::Given;

pub(super) struct PlanTokens {
    /// An expression for the struct's `&Steps`.
    pub(super) steps: TokenStream,
    /// The statements that report an error in `__steps`, each at its own token.
    pub(super) reports: TokenStream,
}

pub(super) fn plan(object: &Object<'_>) -> PlanTokens {
    let private = &object.private;
    let p = short_path();
    let options = &object.options;
    let name = object.name();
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
        let lists_twins = options.padded_for.is_some();
        calls.call("generic", Span::call_site(), quote!(#lists_twins));
    }
    calls.flag("uniform", &options.uniform);
    calls.flag("portable", &options.portable);
    if options.is_host() {
        if let Some(most_align) = &object.repr.packed {
            calls.call("repr_packed", Span::call_site(), most_align.clone());
        }
        for align in &object.repr.aligns {
            calls.call("repr_align", Span::call_site(), align.clone());
        }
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
    PlanTokens { steps, reports }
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

/// The calls on `Steps` so far, and a report for each.
struct Calls<'a> {
    object: &'a Object<'a>,
    tokens: TokenStream,
    reports: TokenStream,
    count: usize,
}

impl Calls<'_> {
    fn field(&mut self, field: &ObjectField<'_>) {
        let p = short_path();
        let name = &field.name;
        let span = field.span;
        let options = &field.options;
        let ty = self.in_scope(field.gpu_ty.clone());
        let rule = rule(self.object).to_string();
        let under_rule = format_ident!("__{}", rule.to_uppercase());
        let arguments = quote!(#name, <#ty as #p::Encode>::#under_rule);
        if options.placing().next().is_none() {
            return self.call("plain_field", span, arguments);
        }
        if options.padding.is_some() {
            return self.call("padding", span, arguments);
        }
        self.call("field", span, arguments);
        if let Some(adapter) = &options.adapter {
            if adapter.name == "cast" {
                let target = without_self(&adapter.value, self.object.input);
                self.call_for("cast", adapter.name.span(), target);
            }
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
        self.call("place", span, quote!());
    }

    fn flag(&mut self, method: &str, option: &Option<Given>) {
        if let Some(given) = option {
            self.call(method, given.name.span(), quote!());
        }
    }

    fn number(&mut self, method: &str, option: &Option<Given<Expr>>) {
        if let Some(given) = option {
            let value = without_self(&given.value, self.object.input);
            self.call(method, given.name.span(), self.in_scope(value));
        }
    }

    /// An error from the call is reported at `span`.
    fn call(&mut self, method: &str, span: Span, arguments: TokenStream) {
        let method = Ident::new(method, at(span));
        self.step(span, quote_spanned!(at(span)=> __plan.#method(#arguments);));
    }

    /// A call that takes a type.
    fn call_for(&mut self, method: &str, span: Span, ty: TokenStream) {
        let method = Ident::new(method, at(span));
        let ty = self.in_scope(ty);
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

    /// A layout that is a free constant cannot name the struct's lifetimes.
    fn in_scope(&self, tokens: TokenStream) -> TokenStream {
        if self.object.has_generic_layout {
            tokens
        } else {
            without_lifetimes(tokens, &self.object.input.generics)
        }
    }
}
