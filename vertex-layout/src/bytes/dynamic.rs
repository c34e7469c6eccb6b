//! Values that are bound one at a time, at dynamic offsets.

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use super::reader::{Spacing, read_values};
use super::writer::{first_bytes, total_size, write_slice};
use crate::codec::Out;
use crate::error::Error;
use crate::layout::round_up;
use crate::object::{BufferObject, Readable, StructPlacement};

/// Lays values out at a device's dynamic-offset alignment, which is known only at run time.
///
/// ```
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{BufferObject, DynamicOffsets};
///
/// #[derive(BufferObject)]
/// #[layout(uniform)]
/// struct Object { tint: [f32; 4] }
///
/// let limits = wgpu::Limits::default();
/// let offsets = DynamicOffsets::new(limits.min_uniform_buffer_offset_alignment)?;
/// let bytes = offsets.to_bytes(&[Object { tint: [0.0; 4] }, Object { tint: [1.0; 4] }])?;
/// assert_eq!((bytes.len(), offsets.offset::<Object>(1)?), (512, 256));
/// # Ok::<(), vertex_layout::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DynamicOffsets {
    alignment: usize,
}

impl DynamicOffsets {
    /// Takes the device's `min_uniform_buffer_offset_alignment`, or its storage counterpart.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidAlignment`] unless it is a power of two.
    pub const fn new(alignment: u32) -> Result<Self, Error> {
        if alignment.is_power_of_two() {
            Ok(Self {
                alignment: alignment as usize,
            })
        } else {
            Err(Error::InvalidAlignment { alignment })
        }
    }

    /// The distance between two values of `T`.
    #[must_use]
    pub const fn stride<T: BufferObject>(self) -> usize {
        round_up(T::SIZE, self.alignment)
    }

    /// The offset of value number `index`, for `set_bind_group`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if it does not fit a `u32`.
    pub fn offset<T: BufferObject>(self, index: usize) -> Result<u32, Error> {
        dynamic_offset(index, self.stride::<T>())
    }

    /// Like [`crate::to_bytes`], with one value every [`stride`](Self::stride) bytes.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`].
    pub fn to_bytes<T: BufferObject>(self, values: &[T]) -> Result<Vec<u8>, Error> {
        let size = total_size(0, values.len(), self.stride::<T>())?;
        let mut bytes = vec![0; size];
        self.write_bytes(values, &mut bytes)?;
        Ok(bytes)
    }

    /// Like [`crate::write_bytes`], with one value every [`stride`](Self::stride) bytes.
    ///
    /// # Errors
    ///
    /// [`Error::OutputTooShort`] or [`Error::Overflow`]. `out` is then untouched.
    pub fn write_bytes<T: BufferObject>(
        self,
        values: &[T],
        out: &mut [u8],
    ) -> Result<usize, Error> {
        let stride = self.stride::<T>();
        let size = total_size(0, values.len(), stride)?;
        let out = first_bytes(Out::new(out), size)?;
        write_slice::<T, StructPlacement<T>>(values, stride, out);
        Ok(size)
    }

    /// Appends one value at the next aligned offset, and returns that offset. The values in one
    /// buffer may differ in type.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the offset does not fit a `u32`. `bytes` is then untouched.
    pub fn push<T: BufferObject>(self, bytes: &mut Vec<u8>, value: &T) -> Result<u32, Error> {
        let index = bytes.len().div_ceil(self.alignment);
        let offset = dynamic_offset(index, self.alignment)?;
        let start = offset as usize;
        let end = total_size(start, 1, self.stride::<T>())?;
        bytes.resize(end, 0);
        self.write_bytes(slice::from_ref(value), &mut bytes[start..])?;
        Ok(offset)
    }

    /// Like [`crate::from_bytes`], with one value every [`stride`](Self::stride) bytes.
    ///
    /// # Errors
    ///
    /// [`Error::PartialElement`] or [`Error::InvalidValue`].
    pub fn from_bytes<T: Readable>(self, bytes: &[u8]) -> Result<Vec<T>, Error> {
        let spacing = Spacing::whole_strides(0, self.stride::<T>());
        read_values::<T, StructPlacement<T>>(bytes, spacing)
    }
}

pub(crate) fn dynamic_offset(count: usize, stride: usize) -> Result<u32, Error> {
    let offset = total_size(0, count, stride)?;
    u32::try_from(offset).map_err(|_| Error::Overflow { count, stride })
}
