//! A hash of everything that the shader check can see of a struct.
//!
//! A struct with two fields of a struct with two fields, and so on, doubles in size at each level.
//! The check stays fast only if it compares each pair of structs once. A `const fn` cannot compare
//! two pointers, so it recognises a struct by this hash.

use super::{Composition, FieldInfo, GpuType, StructInfo, mix};

impl StructInfo {
    pub(super) const fn compute_fingerprint(&self) -> u64 {
        let mut hash = mix(self.size as u64, self.nested_size as u64);
        hash = mix_fields(hash, self.fields);
        mix_fields(hash, self.paddings)
    }
}

const fn mix_fields(mut hash: u64, mut fields: &[FieldInfo]) -> u64 {
    hash = mix(hash, fields.len() as u64);
    while let [field, later @ ..] = fields {
        hash = mix(hash, field.name.len() as u64);
        let mut name = field.name.as_bytes();
        while let [letter, rest @ ..] = name {
            hash = mix(hash, *letter as u64);
            name = rest;
        }
        hash = mix(hash, field.offset as u64);
        hash = mix_type(hash, &field.ty);
        fields = later;
    }
    hash
}

const fn mix_type(mut hash: u64, ty: &GpuType) -> u64 {
    match ty.composition() {
        Composition::Vector(vector) => {
            hash = mix(hash, vector.components as u64);
            mix(hash, vector.scalar as u64)
        }
        Composition::Array {
            element,
            len,
            stride,
        } => {
            // No vector has so many components.
            hash = mix(hash, if ty.is_matrix() { 5 } else { 6 });
            hash = mix(hash, len as u64);
            hash = mix(hash, stride as u64);
            mix_type(hash, &element)
        }
        Composition::Struct(info) => match info.fingerprint {
            Some(known) => mix(hash, known),
            None => mix(hash, info.compute_fingerprint()),
        },
    }
}
