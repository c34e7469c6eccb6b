//! What a buffer can hold.

use core::marker::PhantomData;

use super::writer::total_size;
use crate::codec::{GpuData, Placement};
use crate::error::Error;
use crate::layout::{GpuType, max};
use crate::object::BufferObject;

/// The GPU maps, copies and binds whole words.
pub(crate) const WORD: usize = 4;

/// The layout of a whole buffer: a [`trait@BufferObject`], of which it holds any number, a
/// [`TightArray`](super::TightArray), a [`StorageArray`](super::StorageArray) or a
/// [`HeaderAndArray`](super::HeaderAndArray).
///
/// Use it as a bound. Only this crate implements it.
///
/// ```
/// use vertex_layout::{Contents, TightArray};
///
/// fn element_size<C: Contents>() -> usize {
///     size_of::<C::Element>()
/// }
/// assert_eq!(element_size::<TightArray<u16>>(), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say how a buffer is laid out",
    label = "this needs a struct with `#[derive(BufferObject)]` or `#[derive(VertexObject)]`, or a `HeaderAndArray`",
    note = "for bare numbers, vectors or matrices, choose a stride: `TightArray<{Self}>` for vertices and indices, \
        or `StorageArray<{Self}>` for a shader's `array`"
)]
pub trait Contents: SealedContents {
    /// What the buffer holds any number of.
    type Element: GpuData;
    /// What comes before the elements, or `()`.
    type Header;
}

pub trait SealedContents {
    const __ARRANGEMENT: Arrangement;
}

#[diagnostic::do_not_recommend]
impl<T: BufferObject> Contents for T {
    type Element = T;
    type Header = ();
}

impl<T: BufferObject> SealedContents for T {
    const __ARRANGEMENT: Arrangement =
        Arrangement::plain(T::INFO.name, T::INFO.as_type(), T::INFO.size);
}

/// The positions of a buffer's elements.
#[derive(Clone, Copy, Debug)]
pub struct Arrangement {
    #[allow(dead_code, reason = "only a typed buffer has a label")]
    pub(crate) name: &'static str,
    pub(crate) header: Option<GpuType>,
    pub(crate) element: GpuType,
    /// The offset of the first element.
    pub(crate) offset: usize,
    pub(crate) stride: usize,
    pub(crate) min_binding_size: usize,
}

impl Arrangement {
    /// Elements with nothing before them.
    pub(super) const fn plain(name: &'static str, element: GpuType, stride: usize) -> Self {
        Self {
            name,
            header: None,
            element,
            offset: 0,
            stride,
            min_binding_size: stride,
        }
    }

    /// The bytes of a binding that covers `count` elements, if they are `stride` apart. It has room
    /// for at least one.
    pub(crate) fn binding_size(&self, count: usize, stride: usize) -> Result<usize, Error> {
        let size = total_size(self.offset, count.max(1), stride)?;
        Ok(max(size, self.min_binding_size).next_multiple_of(WORD))
    }
}

/// The placement of an element of `C`.
pub(crate) struct ItemPlacement<C>(PhantomData<C>);

impl<C: Contents> Placement for ItemPlacement<C> {
    const TYPE: GpuType = C::__ARRANGEMENT.element;
    const STRIDE: usize = C::__ARRANGEMENT.stride;
}
