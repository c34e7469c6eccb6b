//! What is known of a field from its type and the rule alone.

use super::{Extent, FieldInfo, Kind, Rule, Shape, Type, wgsl};

/// A field with no name, place or options yet. Const evaluation is slow, so this is worked out once
/// for each type, and not once for each field.
#[derive(Clone, Copy)]
pub struct Measured {
    pub(super) field: FieldInfo,
    /// Only numbers that every rule accepts, so that nothing about the type needs checking.
    pub(super) is_ordinary: bool,
}

impl Measured {
    pub(crate) const fn new(shape: Shape, rule: Rule) -> Self {
        let mut field = FieldInfo::unplaced("", Type::new(shape.kind, rule));
        field.dense = shape.dense;
        field.measure();
        let is_numbers =
            !shape.kind.is_empty_array() && !matches!(shape.kind.innermost(), Kind::Struct(_) | Kind::Marker);
        Self { field, is_ordinary: is_numbers && wgsl::check_wgsl_scalars(&field).is_ok() }
    }
}

impl FieldInfo {
    /// Takes the size, the alignment and the number of attributes from the type as it now is.
    pub(super) const fn measure(&mut self) {
        Extent { size: self.size, align: self.align } = self.ty.extent();
        self.attributes = self.ty.attribute_count();
    }
}
