//! The one reader behind every function that makes a `Vec` of values.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::codec::{self, Invalid, Placement, ReadData, ReadResult};
use crate::error::Error;
use crate::layout::GpuType;

/// Where the values are in the input.
#[derive(Clone, Copy)]
pub(crate) struct Spacing {
    /// The offset of the first value.
    start: usize,
    stride: usize,
    /// The least that the input must have of its last stride.
    last_len: usize,
}

impl Spacing {
    /// A whole number of strides, from `start` to the end of the input.
    #[inline]
    pub(crate) fn whole_strides(start: usize, stride: usize) -> Self {
        Self {
            start,
            stride,
            last_len: stride,
        }
    }

    /// A stride of the user's choice. The input may end anywhere in the gap after the last value.
    pub(super) fn strided<P: Placement>(stride: usize) -> Result<Self, Error> {
        let size = P::SIZE;
        if stride < size {
            return Err(Error::StrideTooSmall { stride, size });
        }
        Ok(Self {
            start: 0,
            stride,
            last_len: size,
        })
    }

    /// The number of values in `input`.
    #[inline]
    pub(super) fn count(self, input: &[u8]) -> Result<usize, Error> {
        let len = input.len() - self.start;
        let remainder = len % self.stride;
        if remainder > 0 && remainder < self.last_len {
            return Err(Error::PartialElement {
                offset: input.len() - remainder,
                remainder,
                stride: self.last_len,
            });
        }
        Ok(len.div_ceil(self.stride))
    }

    #[cold]
    fn describe(self, invalid: Invalid, input: &[u8], ty: GpuType) -> Error {
        let index = (invalid.offset_in(input) - self.start) / self.stride;
        let start = self.start + index * self.stride;
        invalid.describe(&input[start..], start, ty, Some(index))
    }
}

/// The values in `input`, in a new vector.
#[inline]
pub(crate) fn read_values<T: ReadData, P: Placement>(
    input: &[u8],
    spacing: Spacing,
) -> Result<Vec<T>, Error> {
    let mut values = Vec::new();
    append_values::<T, P>(&mut values, input, spacing)?;
    Ok(values)
}

/// Appends the values in `input`. If their stride is `P::STRIDE`, an error appends none.
#[inline]
pub(super) fn append_values<T: ReadData, P: Placement>(
    values: &mut Vec<T>,
    input: &[u8],
    spacing: Spacing,
) -> Result<(), Error> {
    let count = spacing.count(input)?;
    // A large skipped field can make the values far larger than their bytes.
    if values.try_reserve(count).is_err() {
        let stride = size_of::<T>();
        return Err(Error::Overflow { count, stride });
    }
    let bytes = &input[spacing.start..];
    let result = if spacing.stride == P::STRIDE && bytes.len() == count * P::STRIDE {
        codec::append::<T, P>(values, bytes)
    } else {
        append_one_by_one::<T, P>(values, bytes, spacing.stride)
    };
    result.map_err(|invalid| spacing.describe(invalid, input, P::TYPE))
}

fn append_one_by_one<T: ReadData, P: Placement>(
    values: &mut Vec<T>,
    bytes: &[u8],
    stride: usize,
) -> ReadResult {
    // A struct's size is its stride, so it needs no second copy of its code.
    let append: fn(&mut Vec<T>, &[u8]) -> ReadResult = const {
        if P::SIZE == P::STRIDE {
            codec::append::<T, P>
        } else {
            codec::append::<T, WithoutGap<P>>
        }
    };
    for chunk in bytes.chunks(stride) {
        append(values, &chunk[..P::SIZE])?;
    }
    Ok(())
}

/// `P` without the padding that follows it in an array.
struct WithoutGap<P>(PhantomData<P>);

impl<P: Placement> Placement for WithoutGap<P> {
    const TYPE: GpuType = P::TYPE;
    const SIZE: usize = P::SIZE;
}
