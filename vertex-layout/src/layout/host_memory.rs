//! What is known of a type's memory on the CPU. Unsafe code relies on all of it.

use super::{Composition, GpuType, StructInfo};

#[derive(Clone, Copy, Debug)]
pub(crate) struct HostMemory {
    /// `size_of` the type.
    pub(crate) size: usize,
    /// Each scalar is where the kind's strides and `offsets` say, and cannot change behind a shared
    /// reference. A type whose values come from a function, such as `to_repr`, is not known.
    pub(crate) is_known: bool,
    /// It is known, it has no gap, and each struct in it has the GPU's bytes.
    pub(crate) is_dense: bool,
    /// It is known, and any bits in its scalars, with zero between them, are the value that reading
    /// gives.
    pub(crate) takes_any_bits: bool,
    /// The offset of each slot in the struct that the type is, or is an array of.
    pub(crate) offsets: &'static [usize],
}

impl HostMemory {
    pub(crate) const fn numbers(size: usize) -> Self {
        Self {
            size,
            is_known: true,
            is_dense: true,
            takes_any_bits: true,
            offsets: &[],
        }
    }

    pub(crate) const fn unknown(size: usize) -> Self {
        Self {
            size,
            is_known: false,
            is_dense: false,
            takes_any_bits: false,
            offsets: &[],
        }
    }

    pub(super) const fn of_struct(
        info: &StructInfo,
        size: usize,
        offsets: &'static [usize],
    ) -> Self {
        // The slots that the plan does not count are skipped fields, which reading has to make.
        let mut memory = Self {
            offsets,
            takes_any_bits: offsets.len() == info.list_len && !info.has_markers_to_construct,
            ..Self::numbers(size)
        };
        let (mut covered, mut list_index) = (0, 0);
        while list_index < info.list_len {
            if let Some(field) = info.listed_field(list_index) {
                memory.is_known &= field.memory.is_known;
                memory.takes_any_bits &= field.memory.takes_any_bits;
                memory.is_dense &= field.memory.is_dense
                    && offsets[list_index] == field.offset
                    && field.ty.is_verbatim();
                covered += field.memory.size;
            }
            list_index += 1;
        }
        memory.is_dense &= covered == size && size == info.size;
        memory
    }
}

/// Whether each scalar of a known type has the same offset in its memory as on the GPU.
pub(crate) const fn has_same_offsets(ty: &GpuType, offsets: &[usize]) -> bool {
    match ty.composition() {
        Composition::Vector(vector) => vector.is_verbatim(),
        Composition::Array {
            element,
            len,
            stride,
        } => (len == 1 || stride == ty.kind.host_stride()) && has_same_offsets(&element, offsets),
        Composition::Struct(info) => {
            let mut fields = info.fields;
            while let [field, rest @ ..] = fields {
                if offsets[field.list_index] != field.offset
                    || !has_same_offsets(&field.ty, field.memory.offsets)
                {
                    return false;
                }
                fields = rest;
            }
            true
        }
    }
}
