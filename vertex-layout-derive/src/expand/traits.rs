//! The impls on the user's struct.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{field_types, short_path};
use crate::generics::{bound, for_impl, names_parameter, where_clause};
use crate::model::{Derive, Object, ObjectField, Role};

/// What differs between the real impls and those that stand in for them after an error.
#[derive(Default)]
pub(crate) struct Bodies {
    pub(crate) plan: TokenStream,
    pub(crate) offsets: TokenStream,
    pub(crate) write: TokenStream,
    pub(crate) read: TokenStream,
    pub(crate) bounds: Vec<TokenStream>,
    pub(crate) read_bound: Option<TokenStream>,
}

impl Bodies {
    pub(super) fn of(object: &Object<'_>, plan: TokenStream) -> Self {
        let p = short_path();
        let generics = &object.input.generics;
        let (to_write, to_read) = field_lists(object, |field| field_types::adapted(object, field));
        // In a bound the tokens mean what they do in the struct, and errors can point at them.
        let (_, readable) = field_lists(object, |field| field.gpu_ty.clone());

        // Lifetimes alone get no bound, because Rust 1.87 cannot evaluate the layout's constant
        // under one.
        let mut bounds = Vec::new();
        for (_, field) in object.listed_fields() {
            if object.has_generic_layout && names_parameter(&field.gpu_ty, generics) {
                bounds.push(bound(&field.gpu_ty, quote!(#p::GpuData), generics));
            }
        }
        // If a field's type was an error then so is the plan's, and rustc reports nothing about a
        // method call on that.
        let walker = if object.has_generic_layout {
            quote!(#p::Walker)
        } else {
            quote!(#plan.walker())
        };
        Self {
            plan,
            offsets: offsets(object),
            write: quote!(unsafe { #walker.walk::<Self, #to_write, #p::Writing>(__cursor, __kernel) }),
            read: quote!(unsafe { #p::Walker.walk::<Self, #to_read, #p::Reading>(__cursor, __kernel) }),
            bounds,
            // `for<'__gpu>` defers the bound to where the impl is used, so that a struct which
            // cannot be read can still be written.
            read_bound: Some(quote!(for<'__gpu> #readable: #p::FieldList<#p::Reading>)),
        }
    }
}

/// The type that lists the fields to write, and the one that lists the fields to read.
fn field_lists(
    object: &Object<'_>,
    type_of: impl Fn(&ObjectField<'_>) -> TokenStream,
) -> (TokenStream, TokenStream) {
    let p = short_path();
    let mut leaves = Vec::new();
    for ty in object.with_role(Role::Data).map(&type_of) {
        leaves.push(match object.repr.packed {
            Some(_) => quote!(#p::Leaf<#p::Unaligned<#ty>>),
            None => quote!(#p::Leaf<#ty>),
        });
    }
    let to_write = pairs(&leaves);
    for ty in object.with_role(Role::Skipped).map(&type_of) {
        leaves.push(quote!(#p::Leaf<#p::Skipped<#ty>>));
    }
    (to_write, pairs(&leaves))
}

/// The fields' offsets in memory, and the proof on which the `unsafe` impls rest.
///
/// The struct that rustc compiles need not be the one in the derive's tokens, because a later
/// attribute macro may change it. So the pattern proves that no field is missing, and each
/// `address` proves that its field has the listed type. The runtime crate checks the alignment
/// against these offsets.
fn offsets(object: &Object<'_>) -> TokenStream {
    let p = short_path();
    let all = object.fields.iter().map(|field| &field.member);
    let listed = object
        .with_role(Role::Data)
        .chain(object.with_role(Role::Skipped));
    let listed = listed.map(|field| {
        let ty = field_types::declared(object, field);
        let member = &field.member;
        quote!(#p::address::<#ty>(&raw mut (*__start).#member))
    });
    // A pattern of one field would also match a union, which does not accept `..`.
    let not_a_union = (object.fields.len() == 1).then(|| quote!(let Self { .. } = *__start;));
    let markers = object.with_role(Role::Marker).map(|field| &field.member);
    quote! {
        const __OFFSETS: &'static [#p::usize] = &{
            let mut __value = #p::MaybeUninit::<Self>::uninit();
            let __start = __value.as_mut_ptr();
            unsafe {
                let Self { #(#all: _),* } = *__start;
                #not_a_union
                #(let _: *mut #p::PhantomData<_> = &raw mut (*__start).#markers;)*
                #p::offsets(__start, [#(#listed),*])
            }
        };
    }
}

/// A balanced tree, so that a struct of many fields stays under the recursion limit.
fn pairs(items: &[TokenStream]) -> TokenStream {
    if items.len() < 2 {
        return quote!(#(#items)*);
    }
    let (left, right) = items.split_at(items.len() / 2);
    let left = pairs(left);
    let right = pairs(right);
    quote!((#left, #right))
}

/// The impls, which belong inside `scoped`. Their functions have no named type parameter, which
/// could hide a user's type.
pub(crate) fn implement(object: &Object<'_>, bodies: Bodies) -> TokenStream {
    let Bodies {
        plan,
        offsets,
        write,
        read,
        bounds,
        read_bound,
    } = bodies;
    let p = &short_path();
    let ty = object.ty();
    let generics = &object.input.generics;
    let params = for_impl(generics);
    let readable = where_clause(generics, bounds.iter().cloned().chain(read_bound));
    let writable = where_clause(generics, bounds);

    let vertex = (object.derive == Derive::VertexObject).then(|| {
        let forwards = forwards(p, object.has_generic_layout);
        quote! {
            impl #params #p::VertexObject for #ty #writable {}
            impl #params #ty #writable { #forwards }
        }
    });
    // `Encode` is sound because `__HOST_TYPE` is computed from `__OFFSETS`, which are the real
    // ones, and the walk fills the output. `Decode` is sound because its list has every field that
    // holds a value. `offsets` proves both lists, which is also what `walk` requires.
    quote! {
        unsafe impl #params #p::Encode for #ty #writable {
            const __HOST_TYPE: #p::HostType = #p::host_type_of::<Self>();
            #offsets
            type __Dimensions = #p::Innermost<Self>;

            #[inline(always)]
            unsafe fn __write_fields(__cursor: #p::WriteCursor<'_>, __kernel: impl #p::Kernel) -> #p::WriteResult {
                #write
            }
        }
        unsafe impl #params #p::Decode for #ty #readable {
            #[inline(always)]
            unsafe fn __read_fields(__cursor: #p::ReadCursor<'_>, __kernel: impl #p::Kernel) -> #p::ReadResult {
                #read
            }
        }
        impl #params #p::Derived for #ty #writable {
            const __PLAN: &'static #p::Plan = #plan;
        }
        impl #params #p::BufferObject for #ty #writable {}
        #vertex
    }
}

/// Importing a trait does not import its supertrait, and declaring the items in both would make
/// them ambiguous. Inherent items let `use vertex_layout::VertexObject` be enough.
fn forwards(p: &Ident, has_generic_layout: bool) -> TokenStream {
    let has_twin = has_generic_layout.then(|| quote!(Self: #p::HasTwin,));
    quote! {
        /// The size in bytes on the GPU, which is also the stride.
        pub const SIZE: #p::usize = #p::info_of::<Self>().size;
        /// The alignment on the GPU.
        pub const ALIGN: #p::usize = #p::info_of::<Self>().align;
        /// The name, offset and size of each field that reaches the GPU.
        pub const FIELDS: &'static [#p::FieldInfo] = #p::info_of::<Self>().fields;
        /// The whole layout. It prints as a table.
        pub const INFO: &'static #p::StructInfo = #p::info_of::<Self>();

        /// The value as the GPU sees it, with zero in the padding that the rule adds.
        #[inline]
        pub fn to_padded(&self) -> <Self as #p::HasTwin>::Twin
        where
            #has_twin
        {
            #p::BufferObject::to_padded(self)
        }

        /// The value that a twin stands for, unless a field holds what its type cannot.
        #[inline]
        pub fn from_padded(__twin: &<Self as #p::HasTwin>::Twin) -> #p::Result<Self, #p::Error>
        where
            #has_twin
            for<'__gpu> Self: #p::Readable,
        {
            #p::BufferObject::from_padded(__twin)
        }
    }
}
