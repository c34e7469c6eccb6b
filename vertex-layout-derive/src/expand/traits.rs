//! The impls on the user's struct.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::short_path;
use crate::generics::{bound, is_generic, where_clause, without_lifetimes, without_self};
use crate::model::{Derive, Field, Object, Role, borrow_field};

/// What differs between the real impls and those that stand in for them after an error.
#[derive(Default)]
pub(crate) struct Bodies {
    pub(crate) plan: TokenStream,
    pub(crate) addresses: TokenStream,
    pub(crate) write: TokenStream,
    pub(crate) read: TokenStream,
    pub(crate) bounds: Vec<TokenStream>,
    pub(crate) read_bounds: Vec<TokenStream>,
    /// A generic argument: the most attributes that the struct can have.
    pub(crate) room: Option<TokenStream>,
}

impl Bodies {
    pub(super) fn of(object: &Object<'_>, plan: TokenStream) -> Self {
        let (p, input) = (&short_path(), object.input);
        let borrow = borrow_field(input);
        let mut bodies = Self { plan, ..Self::default() };
        let mut members = TokenStream::new();

        // `for<'__gpu>` defers a bound to where the impl is used, so that a struct which cannot be
        // read can still be written.
        for (slot, Field { member, ty, .. }) in object.slots() {
            let (value, slot) = (borrow(member), number(p, slot.index));
            bodies.addresses.extend(quote!(&raw const (*__start).#member as _,));
            bodies.write.extend(quote!(<#ty as #p::GpuData>::__write::<#p::Member<Self, #slot>, __K>(#value, __out);));
            // `?` would mean two more traits to resolve for each field.
            members.extend(quote! {
                #member: match <#ty as #p::ReadData>::__read::<#p::Member<Self, #slot>, __K>(__bytes, __invalid) {
                    #p::Some(__value) => __value,
                    _ => return #p::None,
                },
            });
            bodies.read_bounds.push(bound(ty, quote!(#p::ReadData), &input.generics));
            if is_generic(ty, &input.generics) {
                bodies.bounds.push(bound(ty, quote!(#p::GpuData), &input.generics));
            }
        }
        for (index, Field { member, ty, role, .. }) in object.fields.iter().enumerate() {
            match role {
                Role::Data => {}
                Role::Marker => members.extend(quote!(#member: #p::PhantomData,)),
                Role::Skipped => {
                    members.extend(quote!(#member: <#ty as #p::SkipDefault<#index>>::default(),));
                    bodies.read_bounds.push(quote!(for<'__gpu> #ty: #p::SkipDefault<#index>));
                }
            }
        }
        bodies.read = quote!(#p::Some(Self { #members }));
        bodies.room = object.options.max_attributes.as_ref().map(|limit| {
            let limit = without_lifetimes(without_self(&limit.value, input), &input.generics);
            quote!({ #p::attribute_room(#limit) })
        });
        bodies
    }
}

/// A `Number` of the runtime crate.
fn number(p: &Ident, value: u32) -> TokenStream {
    let (tens, units) = (value / 10, format_ident!("D{}", value % 10));
    let tens = (tens > 0).then(|| number(p, tens));
    tens.map_or(quote!(#p::#units), |tens| quote!((#tens, #p::#units)))
}

/// The impls, which belong inside `scoped`.
pub(crate) fn implement(object: &Object<'_>, bodies: Bodies) -> TokenStream {
    let Bodies { plan, addresses, write, read, bounds, read_bounds, room } = bodies;
    let (p, ty, generics) = (&short_path(), object.ty(), &object.input.generics);
    let params = generics.split_for_impl().0;
    let (writable, readable) = (where_clause(generics, bounds), where_clause(generics, read_bounds));

    let vertex = (object.derive == Derive::VertexObject).then(|| {
        let forwards = forwards(p, object.is_open);
        quote! {
            #[automatically_derived]
            impl #params #p::VertexObject for #ty #writable {
                type __Attributes = #p::Attributes<Self, #room>;
            }
            impl #params #ty #writable { #forwards }
        }
    });
    quote! {
        #[automatically_derived]
        unsafe impl #params #p::GpuData for #ty #writable {
            const __SHAPE: #p::Shape = {
                let __value = #p::MaybeUninit::<Self>::uninit();
                let __start = __value.as_ptr();
                unsafe { #p::Shape::of_struct(<Self as #p::BufferObject>::INFO, __start, &[#addresses]) }
            };
            type __Nest = #p::One<Self>;

            #[inline(always)]
            fn __write<__S: #p::Site, __K: #p::Kernel>(&self, __out: #p::Out<'_>) {
                let __out = __out.skip(__S::OFFSET);
                #write
            }
        }
        #[automatically_derived]
        impl #params #p::ReadData for #ty #readable {
            #[inline(always)]
            fn __read<__S: #p::Site, __K: #p::Kernel>(__bytes: &[#p::u8], __invalid: &mut #p::Invalid) -> #p::Option<Self> {
                let __bytes = #p::skip(__bytes, __S::OFFSET);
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
///
/// The constants go to the plan directly: each step through the trait would add a note to an error.
fn forwards(p: &Ident, is_open: bool) -> TokenStream {
    let has_twin = is_open.then(|| quote!(Self: #p::HasTwin,));
    quote! {
        /// The size in bytes on the GPU, which is also the stride.
        pub const SIZE: #p::usize = Self::INFO.size;
        /// The alignment on the GPU.
        pub const ALIGN: #p::usize = Self::INFO.align;
        /// The name, offset and size of each field that reaches the GPU.
        pub const FIELDS: &'static [#p::FieldInfo] = Self::INFO.fields;
        /// The whole layout. It prints as a table.
        pub const INFO: &'static #p::StructInfo = &<Self as #p::BufferObject>::__PLAN.info();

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
