//! Layouts for data that is not a struct.

use super::plan::DEFAULT_MAX_ATTRIBUTES;
use super::{
    Bare, FieldInfo, GpuType, HostMemory, StepMode, StructInfo, Twin, TypeKind, max, round_up,
};
use crate::message::message;

impl FieldInfo {
    /// The only field of a bare layout. Generated shader source uses its name.
    pub(crate) const fn bare(name: &'static str, ty: GpuType) -> Self {
        let mut field = Self::unplaced(name, ty);
        field.measure();
        field
    }

    /// The only field of a vertex stream, whose elements are `element`.
    pub(crate) const fn of_stream(element: GpuType) -> Self {
        Self {
            location: Some(0),
            memory: HostMemory::numbers(0),
            ..Self::bare("value", element)
        }
    }
}

impl StructInfo {
    const fn bare(name: &'static str, bare: Bare, field: &FieldInfo, size: usize) -> Self {
        Self {
            name,
            rule: field.ty.rule,
            size,
            align: field.align,
            fields: &[],
            step_mode: None,
            max_attributes: DEFAULT_MAX_ATTRIBUTES,
            nested_size: size,
            paddings: &[],
            is_uniform: false,
            is_portable: false,
            has_markers_to_construct: false,
            list_len: 0,
            twin: Twin::None,
            fingerprint: None,
            bare: Some(bare),
            tail: None,
        }
    }

    /// One value. Its size is its stride in an array, which is what `StorageArray` writes for it.
    #[track_caller]
    pub(crate) const fn of_value(name: &'static str, field: &'static [FieldInfo; 1]) -> Self {
        let [value] = field;
        if matches!(value.ty.kind, TypeKind::Marker) || value.ty.kind.is_empty_array() {
            message!("`{}` has no bytes, so no shader can declare it", name).panic();
        }
        let size = round_up(value.size, max(value.align, 1));
        Self {
            fields: field,
            ..Self::bare(name, Bare::Value, value, size)
        }
    }

    /// A runtime-sized array. The layout is that of a struct whose only member is the array.
    pub(crate) const fn of_array(
        name: &'static str,
        bare: Bare,
        items: &'static FieldInfo,
        stride: usize,
    ) -> Self {
        Self {
            tail: Some(items),
            ..Self::bare(name, bare, items, stride)
        }
    }

    /// A vertex buffer with one attribute, or with one for each column or element.
    #[track_caller]
    pub(crate) const fn of_stream(
        name: &'static str,
        field: &'static [FieldInfo; 1],
        stride: usize,
    ) -> Self {
        let [value] = field;
        if !stride.is_multiple_of(4) {
            message!(
                "`{}` has a stride of {} bytes, but that of a vertex buffer must be a multiple of \
                 4; use a wider element, or a struct that derives `VertexObject`",
                name,
                stride
            )
            .panic();
        }
        Self {
            fields: field,
            step_mode: Some(StepMode::Vertex),
            ..Self::bare(name, Bare::Stream, value, stride)
        }
    }
}
