//! The features and limits that a struct needs from a device.

use super::{Buffers, Composition, GpuType, Scalar, max};

/// The device features and limits that some structs need, independent of any graphics API.
///
/// Each wgpu module turns this into that release's `Features` and `Limits`.
///
/// ```
/// # use ::wgpu_31 as wgpu;
/// use vertex_layout::{VertexObject, wgpu_31};
///
/// #[derive(VertexObject)]
/// #[layout(max_attributes = 32, location = 20)]
/// struct Survey { position: [f32; 2] }
///
/// let descriptor = wgpu::DeviceDescriptor {
///     required_features: wgpu_31::features(Survey::REQUIREMENTS),
///     required_limits: wgpu_31::limits(Survey::REQUIREMENTS, wgpu::Limits::default()),
///     ..Default::default()
/// };
/// assert_eq!(descriptor.required_features, wgpu::Features::empty());
/// assert_eq!(descriptor.required_limits.max_vertex_attributes, 21);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Requirements {
    /// An attribute has a `Float64` format. No back end of wgpu 29 to 31 offers that; convert the
    /// `f64` field with a format such as `format = Float32x3`.
    pub vertex_attribute_64bit: bool,
    /// A shader that declares the struct uses `f16`.
    pub shader_f16: bool,
    /// A shader that declares the struct, or its vertex inputs, uses `f64`.
    pub shader_f64: bool,
    /// A shader that declares the struct uses `i16` or `u16`.
    pub shader_i16: bool,
    /// A shader that declares the struct uses `i64` or `u64`.
    pub shader_int64: bool,
    /// One past the highest location.
    pub vertex_attributes: usize,
    /// The number of vertex buffers.
    pub vertex_buffers: usize,
    /// The largest vertex stride.
    pub vertex_stride: usize,
    /// The largest uniform binding, in bytes.
    pub uniform_binding_size: usize,
    /// The largest storage binding, in bytes, for one element.
    pub storage_binding_size: usize,
}

impl Requirements {
    /// No requirements beyond what every device offers.
    pub const NONE: Self = Self {
        vertex_attribute_64bit: false,
        shader_f16: false,
        shader_f64: false,
        shader_i16: false,
        shader_int64: false,
        vertex_attributes: 0,
        vertex_buffers: 0,
        vertex_stride: 0,
        uniform_binding_size: 0,
        storage_binding_size: 0,
    };

    /// The requirements of both `self` and `other`.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self {
            vertex_attribute_64bit: self.vertex_attribute_64bit || other.vertex_attribute_64bit,
            shader_f16: self.shader_f16 || other.shader_f16,
            shader_f64: self.shader_f64 || other.shader_f64,
            shader_i16: self.shader_i16 || other.shader_i16,
            shader_int64: self.shader_int64 || other.shader_int64,
            vertex_attributes: max(self.vertex_attributes, other.vertex_attributes),
            vertex_buffers: max(self.vertex_buffers, other.vertex_buffers),
            vertex_stride: max(self.vertex_stride, other.vertex_stride),
            uniform_binding_size: max(self.uniform_binding_size, other.uniform_binding_size),
            storage_binding_size: max(self.storage_binding_size, other.storage_binding_size),
        }
    }

    pub(crate) const fn of_buffers(buffers: Buffers) -> Self {
        let mut needs = Self {
            vertex_buffers: buffers.structs.len(),
            ..Self::NONE
        };
        let mut cursor = buffers.first();
        while let Some(placed) = cursor {
            let has_doubles = declares(&placed.field().ty, Scalar::F64);
            needs = needs.union(Self {
                vertex_attribute_64bit: has_doubles,
                shader_f64: has_doubles,
                vertex_attributes: placed.end_location() as usize,
                vertex_stride: placed.owner().size,
                ..Self::NONE
            });
            cursor = placed.next();
        }
        needs
    }

    pub(crate) const fn of_member(ty: &GpuType) -> Self {
        Self {
            shader_f16: declares(ty, Scalar::F16),
            shader_f64: declares(ty, Scalar::F64),
            shader_i16: declares(ty, Scalar::I16) || declares(ty, Scalar::U16),
            shader_int64: declares(ty, Scalar::I64) || declares(ty, Scalar::U64),
            ..Self::NONE
        }
    }
}

/// Whether a shader would declare a `scalar` for it. Narrow components that a format packs into
/// words are `u32`s there.
const fn declares(ty: &GpuType, scalar: Scalar) -> bool {
    match ty.composition() {
        Composition::Vector(vector) => vector.as_block_member().0.is(scalar),
        Composition::Array { element, .. } => declares(&element, scalar),
        Composition::Struct(info) => {
            let mut fields = info.fields;
            while let [field, rest @ ..] = fields {
                if declares(&field.ty, scalar) {
                    return true;
                }
                fields = rest;
            }
            false
        }
    }
}
