//! Bytes that are no value of their type, and the error that says where they are.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;

use super::{Site, Value};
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
    pub(crate) const NONE: Self = Self { address: 0, depth: 0 };

    #[inline(always)]
    pub(crate) fn at<S: Site>(bytes: &[u8]) -> Self {
        Self { address: bytes.as_ptr().addr(), depth: const { depth(&S::TYPE) } }
    }

    /// `chunk` is the part of `input` that was being read as a `ty`.
    #[cold]
    pub(crate) fn describe(self, input: &[u8], chunk: &[u8], ty: GpuType, element: Option<usize>) -> Error {
        let mut value = Value { ty, bytes: chunk };
        let mut path = String::new();
        loop {
            let offset = self.address - value.bytes.as_ptr().addr();
            match value.ty.composition() {
                _ if offset == 0 && depth(&value.ty) == self.depth => break,
                Composition::Array { element, stride, .. } => {
                    let _ = write!(path, "[{}]", offset / stride);
                    value = value.at(offset / stride * stride, element);
                }
                Composition::Struct(info)
                    if let Some(field) = info.fields.iter().rfind(|field| field.offset <= offset) =>
                {
                    let _ = write!(path, ".{}", field.name);
                    value = value.at(field.offset, field.ty);
                }
                _ => break,
            }
        }
        Error::InvalidValue {
            element,
            field: path.trim_start_matches('.').into(),
            offset: self.address - input.as_ptr().addr(),
            found: format!("{value:?}"),
        }
    }
}
