//! Gives the fields of a `VertexObject` their locations.

use super::Plan;
use crate::layout::attribute::{locations, past_the_limit};
use crate::layout::{FieldInfo, Rule, Spelling, min};
use crate::message::{Message, check, message};

/// WebGPU's default `maxVertexAttributes`.
pub(crate) const DEFAULT_MAX_ATTRIBUTES: u32 = 16;
/// Far above any device, and low enough to keep the attribute tables quick to build.
pub(crate) const MOST_ATTRIBUTES: u32 = 1024;

impl Plan {
    /// `max_attributes = N` on the struct.
    pub(super) const fn max_attributes(&mut self, limit: u32) -> Result<(), Message> {
        if limit == 0 || limit > MOST_ATTRIBUTES {
            return Err(message!(
                "`max_attributes = {}` is out of range; write the device's limit, from 1 to {}",
                limit,
                MOST_ATTRIBUTES
            ));
        }
        self.info.max_attributes = limit;
        Ok(())
    }

    /// `location = N`, on the struct or on the current field.
    pub(super) const fn location(&mut self, location: u32) {
        self.next_location = location;
        self.has_fixed_location = true;
    }

    pub(super) const fn assign_locations(&mut self, index: usize) -> Result<(), Message> {
        let first = self.next_location;
        let limit = self.info.max_attributes;
        let field = &mut self.fields[index];
        let count = field.attributes;
        if first >= limit || count > (limit - first) as usize {
            return Err(past_the_limit(
                Message::new(field.name),
                first,
                count,
                limit,
            ));
        }
        field.location = Some(first);
        field.has_fixed_location = self.has_fixed_location;
        self.next_location = first + count as u32;

        let field = &self.fields[index];
        let mut earlier = 0;
        while first < self.locations_end && earlier < index {
            let other = &self.fields[earlier];
            if let Some(shared) = field.shared_location(0, other, 0) {
                return Err(message!(
                    "location {} is used twice: `{}` has {} and `{}` has {}; location {} and those after it are free",
                    shared,
                    other.name,
                    locations(other.first_location(0), other.attribute_count()),
                    field.name,
                    locations(first, count),
                    self.locations_end
                ));
            }
            earlier += 1;
        }
        if self.next_location > self.locations_end {
            self.locations_end = self.next_location;
        }

        // Most rules align every vector well enough. `scalar` and `host` may not, and neither may
        // the option `packed`, on this field or inside a nested struct.
        if !field.is_ordinary || self.info.rule.has_scalar_alignment() {
            check!(require_fetchable(field, count));
        }
        Ok(())
    }
}

/// wgpu wants each attribute at a multiple of `min(4, size)`, and inside the stride. The second
/// follows from the first: the stride is a multiple of 4, and an attribute reaches past its field
/// only to round three narrow components up to a multiple of 4.
const fn require_fetchable(field: &FieldInfo, count: usize) -> Result<(), Message> {
    let mut index = 0;
    while index < count {
        let attribute = field.attribute(index, 0);
        let align = min(attribute.format.size(), 4);
        if !attribute.offset.is_multiple_of(align) {
            let fix = match field.ty.rule {
                Rule::Host => message!("move it, or put a `#[layout(padding)]` field before it"),
                Rule::Scalar => message!("add `align = {}` to it", align),
                _ => message!("remove `packed` from it, or add `align = {}`", align),
            };
            return Err(message!(
                "`{}` is at offset {}, but the GPU fetches `{}` only from a multiple of {}; {}",
                field.attribute_name(index, Spelling::Rust),
                attribute.offset,
                attribute.format.name(),
                align,
                fix
            ));
        }
        index += 1;
    }
    Ok(())
}
