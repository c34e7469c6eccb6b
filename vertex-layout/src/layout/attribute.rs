//! Splits fields into vertex attributes.

use super::{Composition, FieldInfo, Format, GpuType};
use crate::message::{Message, message};

/// One vertex attribute: a scalar or a vector that the GPU fetches.
///
/// ```
/// use vertex_layout::{Format, VertexObject};
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// let uv = Vertex::INFO.attributes().last().unwrap();
/// assert_eq!((uv.location, uv.offset, uv.format), (1, 16, Format::Float32x2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Attribute {
    /// The shader location.
    pub location: u32,
    /// The offset in bytes from the start of the struct.
    pub offset: usize,
    /// What is in memory, and how the shader reads it.
    pub format: Format,
    /// The number of components that a shader declares: 3 if a three-component field has a
    /// four-component format.
    pub lanes: usize,
}

/// How to spell the path to an attribute.
#[derive(Clone, Copy)]
pub(crate) enum Spelling {
    /// `lights[1].color`
    Rust,
    /// `lights_1_color`
    Identifier,
}

impl GpuType {
    pub(crate) const fn attribute_count(&self) -> usize {
        match self.composition() {
            Composition::Vector(vector) if vector.is_split() => vector.components,
            Composition::Vector(_) => 1,
            Composition::Array { element, len, .. } => {
                element.attribute_count().saturating_mul(len)
            }
            Composition::Struct(info) => {
                let mut count = 0;
                let mut fields = info.fields;
                while let [field, rest @ ..] = fields {
                    count += field.attributes;
                    fields = rest;
                }
                count
            }
        }
    }
}

impl FieldInfo {
    pub(crate) const fn attribute_count(&self) -> usize {
        if self.location.is_some() {
            self.attributes
        } else {
            0
        }
    }

    /// The first location, if the fields without a fixed location start at `base`.
    pub(crate) const fn first_location(&self, base: u32) -> u32 {
        match self.location {
            Some(location) if self.has_fixed_location => location,
            Some(location) => location + base,
            None => base,
        }
    }

    /// One past the last location.
    pub(crate) const fn end_location(&self, base: u32) -> u32 {
        self.first_location(base) + self.attribute_count() as u32
    }

    pub(crate) const fn attribute(&self, index: usize, base: u32) -> Attribute {
        self.descend(index, base, &mut None)
    }

    pub(crate) const fn attribute_name(&self, index: usize, spelling: Spelling) -> Message {
        let mut name = Message::new(self.name);
        self.descend(index, 0, &mut Some((&mut name, spelling)));
        name
    }

    /// Walks down to attribute `index`, and notes each step in `path` if there is one.
    const fn descend(
        &self,
        mut index: usize,
        base: u32,
        path: &mut Option<(&mut Message, Spelling)>,
    ) -> Attribute {
        let location = self.first_location(base) + index as u32;
        let mut ty = self.ty;
        let mut offset = self.offset;
        loop {
            match ty.composition() {
                Composition::Vector(vector) => {
                    if vector.is_split() && vector.components > 1 {
                        note_index(path, index);
                    }
                    let (format, components) = vector.fetch();
                    return Attribute {
                        location,
                        offset: offset + index * format.size(),
                        format,
                        lanes: components,
                    };
                }
                Composition::Array {
                    element, stride, ..
                } => {
                    let per_element = element.attribute_count();
                    let element_index = index / per_element;
                    note_index(path, element_index);
                    ty = element;
                    offset += element_index * stride;
                    index %= per_element;
                }
                Composition::Struct(info) => {
                    let mut member = 0;
                    while index >= info.fields[member].attributes {
                        index -= info.fields[member].attributes;
                        member += 1;
                    }
                    let member = &info.fields[member];
                    note_field(path, member.name);
                    ty = member.ty;
                    offset += member.offset;
                }
            }
        }
    }

    /// The lowest location that both fields take, if any.
    pub(crate) const fn shared_location(
        &self,
        base: u32,
        other: &Self,
        other_base: u32,
    ) -> Option<u32> {
        let mine = self.first_location(base);
        let theirs = other.first_location(other_base);
        let first = if mine > theirs { mine } else { theirs };
        if first < self.end_location(base) && first < other.end_location(other_base) {
            Some(first)
        } else {
            None
        }
    }
}

const fn note_field(path: &mut Option<(&mut Message, Spelling)>, field: &str) {
    let Some((name, spelling)) = path else { return };
    match spelling {
        Spelling::Rust => name.push("."),
        Spelling::Identifier => name.push("_"),
    }
    name.push(field);
}

const fn note_index(path: &mut Option<(&mut Message, Spelling)>, index: usize) {
    match path {
        Some((name, Spelling::Rust)) => name.push(message!("[{}]", index).as_str()),
        Some((name, Spelling::Identifier)) => name.push(message!("_{}", index).as_str()),
        None => {}
    }
}

/// "location 3" or "locations 3 to 6".
pub(crate) const fn locations(first: u32, count: usize) -> Message {
    if count == 1 {
        message!("location {}", first)
    } else {
        message!(
            "locations {} to {}",
            first,
            (first as usize).saturating_add(count - 1)
        )
    }
}

/// The error for a field whose locations are not all below `limit`.
pub(crate) const fn past_the_limit(
    field: Message,
    first: u32,
    count: usize,
    limit: u32,
) -> Message {
    message!(
        "`{}` takes {}, but locations must be below {}; \
         use fewer or lower locations, or write `#[layout(max_attributes = {})]` on the struct if the device allows it",
        field,
        locations(first, count),
        limit,
        (first as usize).saturating_add(count)
    )
}
