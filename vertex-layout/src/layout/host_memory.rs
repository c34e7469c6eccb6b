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
    /// For a struct or an array of structs, the offset of each field in the derive's list.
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
        // Skipped fields have offsets but are not in the plan. Reading has to construct them.
        let mut memory = Self {
            offsets,
            takes_any_bits: offsets.len() == info.list_len && !info.has_markers_to_construct,
            ..Self::numbers(size)
        };
        let mut covered = 0;
        let mut list_index = 0;
        while list_index < info.list_len {
            if let Some(field) = info.listed_field(list_index) {
                if !field.memory.is_known {
                    memory.is_known = false;
                }
                if !field.memory.takes_any_bits {
                    memory.takes_any_bits = false;
                }
                let is_in_place = offsets[list_index] == field.offset;
                if !(field.memory.is_dense && is_in_place && field.ty.is_verbatim()) {
                    memory.is_dense = false;
                }
                covered += field.memory.size;
            }
            list_index += 1;
        }
        if covered != size || size != info.size {
            memory.is_dense = false;
        }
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
