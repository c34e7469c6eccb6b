//! Bytes that are no value of their type, and the error that says where they are.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;

use super::Placement;
use super::stored_value::StoredValue;
use crate::error::Error;
use crate::layout::{Composition, GpuType};

/// The position of bytes that are no value of their type. A failed read returns only this, which
/// keeps its loops small. [`describe`](Self::describe) works out the field's name afterwards.
pub struct Invalid {
    address: usize,
    /// Tells an array or a struct from its first part, which has the same address.
    depth: usize,
}

/// How many arrays and structs start where a `ty` does.
const fn depth(ty: &GpuType) -> usize {
    match ty.composition() {
        Composition::Array { element, .. } => 1 + depth(&element),
        Composition::Struct(info) if info.fields[0].offset > 0 => 1,
        Composition::Struct(info) => 1 + depth(&info.fields[0].ty),
        Composition::Vector(_) => 0,
    }
}

impl Invalid {
    #[inline(always)]
    pub(super) fn at<P: Placement>(bytes: &[u8]) -> Self {
        Self {
            address: bytes.as_ptr().addr(),
            depth: const { depth(&P::TYPE) },
        }
    }

    /// The offset of the invalid bytes in `input`, which must be what was read or contain it.
    pub(crate) fn offset_in(&self, input: &[u8]) -> usize {
        self.address - input.as_ptr().addr()
    }

    /// The error for a `ty` that was being read from `bytes`, which start `start` bytes into the
    /// user's input.
    #[cold]
    pub(crate) fn describe(
        self,
        bytes: &[u8],
        start: usize,
        ty: GpuType,
        element: Option<usize>,
    ) -> Error {
        let offset = self.offset_in(bytes);
        let (field, ty) = part_at(ty, offset, self.depth);
        let value = StoredValue {
            ty,
            bytes: &bytes[offset..],
        };
        Error::InvalidValue {
            element,
            field,
            offset: start + offset,
            found: format!("{value:?}"),
        }
    }
}

/// The path, such as `lights[2].kind`, and the type of the part of a `ty` that starts at `offset`
/// and has the given [`depth`].
pub(super) fn part_at(mut ty: GpuType, mut offset: usize, part_depth: usize) -> (String, GpuType) {
    let mut path = String::new();
    while offset > 0 || depth(&ty) != part_depth {
        match ty.composition() {
            Composition::Array {
                element, stride, ..
            } => {
                let _ = write!(path, "[{}]", offset / stride);
                offset %= stride;
                ty = element;
            }
            Composition::Struct(info) => {
                let Some(field) = info.fields.iter().rfind(|field| field.offset <= offset) else {
                    break;
                };
                if !path.is_empty() {
                    path.push('.');
                }
                path.push_str(field.name);
                offset -= field.offset;
                ty = field.ty;
            }
            Composition::Vector(_) => break,
        }
    }
    (path, ty)
}
