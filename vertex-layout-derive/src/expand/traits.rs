//! The impls on the user's struct.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::short_path;
use crate::generics::{bound, is_generic, where_clause};
use crate::model::{Derive, Field, Object, Role};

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
        let (p, input) = (&short_path(), object.input);
        let slots: Vec<&Field<'_>> = object.slots().map(|(_, field)| field).collect();
        let with_role = |role| object.fields.iter().filter(move |field| field.role == role);
        let is_packed = object.repr.packed.is_some();

        let write = object.slots().map(|(slot, Field { ty, gpu_ty, .. })| {
            let (slot, copy) = (number(p, slot.index), is_packed.then(|| quote!(#p::require_copy::<#ty>();)));
            quote!(#copy <#gpu_ty as #p::GpuData>::__visit::<#slot, __V>(__visitor);)
        });
        let entry = if is_packed { quote!(Unaligned) } else { quote!(One) };
        let to_read = slots.iter().map(|Field { gpu_ty, .. }| quote!(#p::#entry<#gpu_ty>));
        let to_make = with_role(Role::Skipped).map(|Field { ty, .. }| quote!(#p::Skipped<#ty>));
        let to_read = pairs(&to_read.chain(to_make).collect::<Vec<_>>());

        let members = slots.iter().copied().chain(with_role(Role::Skipped)).map(|field| &field.member);
        let markers = with_role(Role::Marker).map(|field| &field.member);
        // A marker was taken for one by its name, and is never written, so its type is checked here.
        let offsets = quote! {
            const __OFFSETS: &'static [#p::usize] = &{
                let __value = #p::MaybeUninit::<Self>::uninit();
                let __start = __value.as_ptr();
                unsafe {
                    #(let _: *const #p::PhantomData<_> = &raw const (*__start).#markers;)*
                    #p::offsets(__start, [#(&raw const (*__start).#members as _),*])
                }
            };
        };
        let generic = slots.iter().filter(|field| is_generic(&field.gpu_ty, &input.generics));
        Self {
            plan,
            offsets,
            write: quote!(unsafe { #(#write)* }),
            read: quote!(unsafe { #p::read_fields::<Self, #to_read, __K>(__bytes, __value, __invalid) }),
            bounds: generic.map(|field| bound(&field.gpu_ty, quote!(#p::GpuData), &input.generics)).collect(),
            // `for<'__gpu>` defers the bound to where the impl is used, so that a struct which cannot
            // be read can still be written.
            read_bound: Some(quote!(for<'__gpu> #to_read: #p::ReadFields)),
        }
    }
}

/// A balanced tree, so that a struct of many fields stays under the recursion limit.
fn pairs(items: &[TokenStream]) -> TokenStream {
    if items.len() < 2 {
        return quote!(#(#items)*);
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (left, right) = (pairs(left), pairs(right));
    quote!((#left, #right))
}

/// A `Number` of the runtime crate.
fn number(p: &Ident, value: u32) -> TokenStream {
    let (tens, units) = (value / 10, format_ident!("D{}", value % 10));
    let tens = (tens > 0).then(|| number(p, tens));
    tens.map_or(quote!(#p::#units), |tens| quote!((#tens, #p::#units)))
}

/// The impls, which belong inside `scoped`.
pub(crate) fn implement(object: &Object<'_>, bodies: Bodies) -> TokenStream {
    let Bodies { plan, offsets, write, read, bounds, read_bound } = bodies;
    let (p, ty, generics) = (&short_path(), object.ty(), &object.input.generics);
    let params = generics.split_for_impl().0;
    let readable = where_clause(generics, bounds.iter().cloned().chain(read_bound));
    let writable = where_clause(generics, bounds);

    let vertex = (object.derive == Derive::VertexObject).then(|| {
        let forwards = forwards(p, object.is_open);
        quote! {
            #[automatically_derived]
            impl #params #p::VertexObject for #ty #writable {}
            impl #params #ty #writable { #forwards }
        }
    });
    quote! {
        #[automatically_derived]
        unsafe impl #params #p::GpuData for #ty #writable {
            const __SHAPE: #p::HostType = #p::shape_of::<Self>();
            #offsets
            type __Nest = #p::One<Self>;

            #[inline(always)]
            unsafe fn __fields<__V: #p::Visitor>(__visitor: &__V) { #write }
        }
        #[automatically_derived]
        unsafe impl #params #p::ReadData for #ty #readable {
            #[inline(always)]
            fn __read<__S: #p::Site, __K: #p::Kernel>(
                __bytes: &[#p::u8],
                __value: &mut #p::MaybeUninit<Self>,
                __invalid: &mut #p::Invalid,
            ) -> #p::bool {
                #read
            }
        }
        #[automatically_derived]
        impl #params #p::BufferObject for #ty #writable {
            const __PLAN: &'static #p::Plan = #plan;
        }
        #vertex
    }
}

/// Importing a trait does not import its supertrait, and declaring the items in both would make
/// them ambiguous. Inherent items let `use vertex_layout::VertexObject` be enough.
fn forwards(p: &Ident, is_open: bool) -> TokenStream {
    let has_twin = is_open.then(|| quote!(Self: #p::HasTwin,));
    quote! {
        /// The size in bytes on the GPU, which is also the stride.
        pub const SIZE: #p::usize = #p::info_of::<Self>().size;
        /// The alignment on the GPU.
        pub const ALIGN: #p::usize = #p::info_of::<Self>().align;
        /// The name, offset and size of each field that reaches the GPU.
        pub const FIELDS: &'static [#p::FieldInfo] = #p::info_of::<Self>().fields;
        /// The whole layout. It prints as a table.
        pub const INFO: &'static #p::StructInfo = #p::info_of::<Self>();

        /// The value as the GPU sees it, with all padding zero.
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
