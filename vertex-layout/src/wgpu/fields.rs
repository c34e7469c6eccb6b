//! What the fields of a `BindGroup` or a `VertexBuffers` struct may be. Only generated code names
//! these items.
//!
//! The derives serve the user's own release of wgpu, so nothing here names a wgpu type. Generated
//! code passes each one as a type parameter, such as `Buffer`.
//!
//! A field of the wrong type must give one error, although generated code needs the field in two
//! places: a constant checks its contents, and a method binds it. So only the method uses a trait
//! bound. The constant asks [`FieldProbe`], which answers `None` and does not fail.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::marker::PhantomData;
use core::ops::Range;

use crate::block::{Block, block_info};
use crate::bytes::TightArray;
use crate::layout::StructInfo;
use crate::vertex::{VertexBuffer, vertex_info};

/// Calls `$implement!` for each pointer through which a field may hold a `T`.
macro_rules! for_pointers {
    ($implement:ident) => {
        $implement!(&T);
        $implement!(&mut T);
        $implement!(Box<T>);
        $implement!(Rc<T>);
        #[cfg(target_has_atomic = "ptr")]
        $implement!(alloc::sync::Arc<T>);
    };
}

/// A field that holds a texture view or a sampler, `R`.
#[diagnostic::on_unimplemented(
    message = "the shader's variable needs a `{R}`, but the field is `{Self}`",
    label = "make this a `&{R}`"
)]
pub trait HandleField<R> {
    /// What to bind.
    fn handle(&self) -> &R;
}

#[diagnostic::do_not_recommend]
impl<R, T: Borrow<R>> HandleField<R> for T {
    fn handle(&self) -> &R {
        self.borrow()
    }
}

/// What a shader's variable asks of the buffer that is bound to it.
#[derive(Clone, Copy, Debug)]
pub struct BufferNeeds {
    /// The size of the variable's type.
    pub min_size: u64,
    /// The variable is a uniform.
    pub is_uniform: bool,
    /// The field has the option `dynamic`.
    pub is_dynamic: bool,
}

/// The part of a buffer that a field stands for. `View` is wgpu's `BufferBinding` or `BufferSlice`.
#[derive(Debug)]
pub enum BufferPart<'a, Buffer, View> {
    /// A whole buffer.
    Whole(&'a Buffer),
    /// The part that the user chose.
    View(&'a View),
}

/// A field with the option `holds`. `Kind` keeps the two impls apart, and rustc infers it.
#[diagnostic::on_unimplemented(
    message = "a field with `holds` must be a plain wgpu buffer, but this is `{Self}`",
    label = "make this a `&{Buffer}` or a `{View}`",
    note = "a `TypedBuffer` knows its contents, and needs no `holds`"
)]
pub trait PlainBufferField<Buffer, View, Kind> {
    /// What to bind.
    fn part(&self) -> BufferPart<'_, Buffer, View>;
}

/// The `Kind` of a field that is a buffer.
#[derive(Debug)]
pub enum WholeBuffer {}

/// The `Kind` of a field that is a part of a buffer.
#[derive(Debug)]
pub enum BufferView {}

#[diagnostic::do_not_recommend]
impl<Buffer, View, T: Borrow<Buffer>> PlainBufferField<Buffer, View, WholeBuffer> for T {
    fn part(&self) -> BufferPart<'_, Buffer, View> {
        BufferPart::Whole(self.borrow())
    }
}

#[diagnostic::do_not_recommend]
impl<Buffer, View, T: Borrow<View>> PlainBufferField<Buffer, View, BufferView> for T {
    fn part(&self) -> BufferPart<'_, Buffer, View> {
        BufferPart::View(self.borrow())
    }
}

/// A field that is a `TypedBuffer` of the release whose buffer is `Buffer`.
#[diagnostic::on_unimplemented(
    message = "this field must be a buffer whose contents are known, but it is `{Self}`",
    label = "for a plain wgpu buffer, add `#[layout(holds = YourType)]`",
    note = "a `TypedBuffer` needs no `holds`, but must be for the same release of wgpu"
)]
pub trait TypedBufferField<Buffer> {
    /// What it holds.
    type Contents;

    /// The buffer, and how many of its bytes to bind.
    fn binding(&self, needs: BufferNeeds) -> (&Buffer, u64);

    /// The buffer, and the bytes that hold its elements.
    fn elements(&self) -> (&Buffer, Range<u64>);
}

macro_rules! typed_buffer_behind {
    ($pointer:ty) => {
        #[diagnostic::do_not_recommend]
        impl<Buffer, T: TypedBufferField<Buffer>> TypedBufferField<Buffer> for $pointer {
            type Contents = T::Contents;

            fn binding(&self, needs: BufferNeeds) -> (&Buffer, u64) {
                T::binding(self, needs)
            }

            fn elements(&self) -> (&Buffer, Range<u64>) {
                T::elements(self)
            }
        }
    };
}
for_pointers!(typed_buffer_behind);

/// [`TypedBufferField::elements`], for a buffer whose contents must be vertices.
pub fn typed_vertices<Buffer, T>(field: &T) -> (&Buffer, Range<u64>)
where
    T: TypedBufferField<Buffer, Contents: VertexBuffer>,
{
    field.elements()
}

/// A field for a `binding_array`.
#[diagnostic::on_unimplemented(
    message = "the shader's variable is a `binding_array`, but the field is `{Self}`",
    label = "make this a slice of the elements, such as `&[&wgpu::TextureView]`"
)]
pub trait ArrayField {
    /// What the field would be for a single variable.
    type Element;
    /// The number of elements, if the type fixes it.
    const LEN: Option<usize> = None;

    /// The elements.
    fn as_elements(&self) -> &[Self::Element];
}

#[diagnostic::do_not_recommend]
impl<T> ArrayField for [T] {
    type Element = T;

    fn as_elements(&self) -> &[T] {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> ArrayField for [T; N] {
    type Element = T;
    const LEN: Option<usize> = Some(N);

    fn as_elements(&self) -> &[T] {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T> ArrayField for Vec<T> {
    type Element = T;

    fn as_elements(&self) -> &[T] {
        self
    }
}

macro_rules! array_behind {
    ($pointer:ty) => {
        #[diagnostic::do_not_recommend]
        impl<T: ArrayField + ?Sized> ArrayField for $pointer {
            type Element = T::Element;
            const LEN: Option<usize> = T::LEN;

            fn as_elements(&self) -> &[T::Element] {
                T::as_elements(self)
            }
        }
    };
}
for_pointers!(array_behind);

/// What to bind for each element of a `binding_array`.
pub fn map_elements<'a, T, R>(elements: &'a [T], resource: impl FnMut(&'a T) -> R) -> Vec<R> {
    elements.iter().map(resource).collect()
}

/// Tells a constant what the field type `T` holds.
///
/// rustc prefers an inherent constant, but only if the bounds of its impl hold. Otherwise it takes
/// the one of the same name from [`UnknownField`].
#[derive(Debug)]
pub struct FieldProbe<T, Buffer>(PhantomData<(T, Buffer)>);

impl<T: TypedBufferField<Buffer, Contents: Block>, Buffer> FieldProbe<T, Buffer> {
    /// The contents of a typed buffer.
    pub const CONTENTS: Option<&'static StructInfo> = Some(block_info::<T::Contents>());
}

impl<T: TypedBufferField<Buffer, Contents: VertexBuffer>, Buffer> FieldProbe<T, Buffer> {
    /// The contents of a typed vertex buffer.
    pub const VERTICES: Option<&'static StructInfo> = Some(vertex_info::<T::Contents>());
}

impl<T: ArrayField<Element: TypedBufferField<Buffer, Contents: Block>>, Buffer>
    FieldProbe<T, Buffer>
{
    /// The contents of each typed buffer in an array.
    pub const ELEMENT_CONTENTS: Option<&'static StructInfo> =
        FieldProbe::<T::Element, Buffer>::CONTENTS;
}

impl<T: ArrayField, Buffer> FieldProbe<T, Buffer> {
    /// [`ArrayField::LEN`].
    pub const ARRAY_LEN: Option<Option<usize>> = Some(T::LEN);
}

/// The answers of [`FieldProbe`] for a field of the wrong type.
pub trait UnknownField {
    /// It is not a typed buffer.
    const CONTENTS: Option<&'static StructInfo> = None;
    /// It is not a typed vertex buffer.
    const VERTICES: Option<&'static StructInfo> = None;
    /// It is not an array of typed buffers.
    const ELEMENT_CONTENTS: Option<&'static StructInfo> = None;
    /// It is not an array.
    const ARRAY_LEN: Option<Option<usize>> = None;
}

impl<T, Buffer> UnknownField for FieldProbe<T, Buffer> {}

/// The layouts of a struct's vertex buffers, with a stand-in for each field of the wrong type.
pub const fn vertex_layouts<const N: usize>(
    fields: [Option<&'static StructInfo>; N],
) -> [&'static StructInfo; N] {
    let mut layouts = [vertex_info::<TightArray<f32>>(); N];
    let mut index = 0;
    while index < N {
        if let Some(known) = fields[index] {
            layouts[index] = known;
        }
        index += 1;
    }
    layouts
}
