//! Bytes that are no value of their type, and the error that says where they are.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;

use super::Placement;
use super::stored_value::StoredValue;
use crate::error::Error;
use crate::layout::{Composition, GpuType};

/// Bytes that are no value of their type. It is all that the fast path carries; the field's name is
/// worked out from it afterwards.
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

    /// The error for a `ty` that was being read from `input[start..]`.
    #[cold]
    pub(crate) fn describe(
        self,
        input: &[u8],
        start: usize,
        ty: GpuType,
        element: Option<usize>,
    ) -> Error {
        let mut value = StoredValue {
            ty,
            bytes: &input[start..],
        };
        let mut path = String::new();
        loop {
            let offset = self.offset_in(value.bytes);
            match value.ty.composition() {
                _ if offset == 0 && depth(&value.ty) == self.depth => break,
                Composition::Array {
                    element, stride, ..
                } => {
                    let _ = write!(path, "[{}]", offset / stride);
                    value = value.at(offset / stride * stride, element);
                }
                Composition::Struct(info) => {
                    let Some(field) = info.fields.iter().rfind(|field| field.offset <= offset)
                    else {
                        break;
                    };
                    let _ = write!(path, ".{}", field.name);
                    value = value.at(field.offset, field.ty);
                }
                Composition::Vector(_) => break,
            }
        }
        Error::InvalidValue {
            element,
            field: path.trim_start_matches('.').into(),
            offset: self.offset_in(input),
            found: format!("{value:?}"),
        }
    }
}
