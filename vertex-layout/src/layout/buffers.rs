//! Assigns locations across the vertex buffers of one pipeline.

use super::attribute::{locations, past_the_limit};
use super::{Attribute, Bare, FieldInfo, Spelling, StepMode, StructInfo};
use crate::message::{Message, message};

/// The vertex buffers of one pipeline, whose locations are known not to clash.
#[derive(Clone, Copy, Debug)]
pub struct Buffers {
    pub(crate) structs: &'static [&'static StructInfo],
    /// For a struct that derives `VertexBuffers`, its field for each buffer. Otherwise it is empty.
    fields: &'static [BufferField],
}

/// A field of a struct that derives `VertexBuffers`.
#[derive(Clone, Copy, Debug)]
pub struct BufferField {
    /// A stream has no name of its own, and takes this. A tuple struct has none to give.
    pub name: Option<&'static str>,
    /// The field has the option `instance`.
    pub is_instance: bool,
}

/// A field of one of the buffers, and a cursor over all of them.
#[derive(Clone, Copy)]
pub(crate) struct FieldCursor {
    buffers: Buffers,
    buffer: usize,
    index: usize,
    /// The location at which this buffer starts, unless it sets its own.
    base: u32,
}

/// An attribute of one of the buffers, and a cursor over all of them.
#[derive(Clone, Copy)]
pub(crate) struct AttributeCursor {
    placed: FieldCursor,
    index: usize,
}

impl Buffers {
    /// Rejects a location that is used twice, or that is past the limit.
    #[track_caller]
    pub const fn new(structs: &'static [&'static StructInfo]) -> Self {
        Self::of_fields(structs, &[])
    }

    /// The same, for a struct that derives `VertexBuffers`.
    #[track_caller]
    pub const fn of_fields(
        structs: &'static [&'static StructInfo],
        fields: &'static [BufferField],
    ) -> Self {
        let buffers = Self { structs, fields };
        let limit = buffers.limit();
        let mut locations_end = 0;
        let mut cursor = buffers.first();
        while let Some(this) = cursor {
            let first = this.first_location();
            if this.end_location() > limit {
                let count = this.field().attribute_count();
                past_the_limit(this.name(), first, count, limit).panic();
            }
            // Locations usually rise, and then no earlier field can have one of these.
            if first < locations_end {
                this.require_free_locations();
            }
            if this.end_location() > locations_end {
                locations_end = this.end_location();
            }
            cursor = this.next();
        }
        buffers
    }

    /// The step mode of one buffer.
    pub(crate) const fn step_mode(self, buffer: usize) -> Option<StepMode> {
        if buffer < self.fields.len() && self.fields[buffer].is_instance {
            return Some(StepMode::Instance);
        }
        self.structs[buffer].step_mode
    }

    /// The limit belongs to the device, so one struct that raises it raises it for all.
    const fn limit(self) -> u32 {
        let mut limit = 0;
        let mut structs = self.structs;
        while let [info, rest @ ..] = structs {
            if info.max_attributes > limit {
                limit = info.max_attributes;
            }
            structs = rest;
        }
        limit
    }

    pub(crate) const fn first(self) -> Option<FieldCursor> {
        if self.structs.is_empty() {
            None
        } else {
            Some(FieldCursor {
                buffers: self,
                buffer: 0,
                index: 0,
                base: 0,
            })
        }
    }

    pub(crate) const fn first_attribute(self) -> Option<AttributeCursor> {
        AttributeCursor::first_of(self.first())
    }

    pub(crate) const fn at_location(self, location: u32) -> Option<AttributeCursor> {
        let mut cursor = self.first();
        while let Some(placed) = cursor {
            if placed.first_location() <= location && location < placed.end_location() {
                return Some(AttributeCursor {
                    placed,
                    index: (location - placed.first_location()) as usize,
                });
            }
            cursor = placed.next();
        }
        None
    }

    /// The number of attributes in all buffers.
    pub const fn attribute_count(self) -> usize {
        self.attributes_before(self.structs.len())
    }

    /// The number of attributes in the first `buffers` buffers.
    pub(crate) const fn attributes_before(self, buffers: usize) -> usize {
        let mut count = 0;
        let (mut structs, _) = self.structs.split_at(buffers);
        while let [info, rest @ ..] = structs {
            count += info.as_type().attribute_count();
            structs = rest;
        }
        count
    }
}

impl FieldCursor {
    pub(crate) const fn owner(&self) -> &'static StructInfo {
        self.buffers.structs[self.buffer]
    }

    pub(crate) const fn field(&self) -> &'static FieldInfo {
        &self.owner().fields[self.index]
    }

    /// Whether the buffer is a stream of bare values, of which this is the only field.
    pub(crate) const fn is_stream(&self) -> bool {
        matches!(self.owner().bare, Some(Bare::Stream))
    }

    /// The name that a struct of vertex buffers gives to this stream.
    const fn stream_name(&self) -> Option<&'static str> {
        if self.is_stream() && self.buffer < self.buffers.fields.len() {
            return self.buffers.fields[self.buffer].name;
        }
        None
    }

    pub(crate) const fn field_name(&self) -> &'static str {
        match self.stream_name() {
            Some(name) => name,
            None => self.field().name,
        }
    }

    pub(crate) const fn first_location(&self) -> u32 {
        self.field().first_location(self.base)
    }

    pub(crate) const fn end_location(&self) -> u32 {
        self.field().end_location(self.base)
    }

    /// Rejects a location of this field that an earlier field has too.
    #[track_caller]
    const fn require_free_locations(&self) {
        let mut earlier = self.buffers.first();
        while let Some(other) = earlier {
            if other.buffer == self.buffer && other.index == self.index {
                return;
            }
            let field = self.field();
            if let Some(shared) = field.shared_location(self.base, other.field(), other.base) {
                message!(
                    "location {} is used twice: `{}` has {} and `{}` has {}; \
                     change a `location = N`, or remove it so that the struct continues after the one before it",
                    shared,
                    other.name(),
                    locations(other.first_location(), other.field().attribute_count()),
                    self.name(),
                    locations(self.first_location(), field.attribute_count())
                )
                .panic();
            }
            earlier = other.next();
        }
    }

    const fn name(&self) -> Message {
        message!("{}.{}", self.owner().name, self.field_name())
    }

    pub(crate) const fn next(&self) -> Option<Self> {
        if self.index + 1 < self.owner().fields.len() {
            return Some(Self {
                index: self.index + 1,
                ..*self
            });
        }
        if self.buffer + 1 == self.buffers.structs.len() {
            return None;
        }
        // The next struct continues after the highest location of this one.
        let mut base = 0;
        let mut fields = self.owner().fields;
        while let [field, rest @ ..] = fields {
            if field.end_location(self.base) > base {
                base = field.end_location(self.base);
            }
            fields = rest;
        }
        Some(Self {
            buffers: self.buffers,
            buffer: self.buffer + 1,
            index: 0,
            base,
        })
    }
}

impl AttributeCursor {
    const fn first_of(placed: Option<FieldCursor>) -> Option<Self> {
        match placed {
            Some(placed) => Some(Self { placed, index: 0 }),
            None => None,
        }
    }

    pub(crate) const fn owner(&self) -> &'static StructInfo {
        self.placed.owner()
    }

    #[cfg(feature = "shader-macros")]
    pub(crate) const fn buffer(&self) -> usize {
        self.placed.buffer
    }

    /// The field that the attribute is, or is a part of.
    #[cfg(feature = "shader-macros")]
    pub(crate) const fn field(&self) -> FieldCursor {
        self.placed
    }

    /// Whether it is in a stream of bare values, and so has no name of the user's.
    #[cfg(feature = "shader-macros")]
    pub(crate) const fn is_unnamed(&self) -> bool {
        self.placed.is_stream() && self.placed.stream_name().is_none()
    }

    pub(crate) const fn attribute(&self) -> Attribute {
        self.placed.field().attribute(self.index, self.placed.base)
    }

    pub(crate) const fn name(&self, spelling: Spelling) -> Message {
        let field = FieldInfo {
            name: self.placed.field_name(),
            ..*self.placed.field()
        };
        field.attribute_name(self.index, spelling)
    }

    pub(crate) const fn next(&self) -> Option<Self> {
        if self.index + 1 < self.placed.field().attribute_count() {
            Some(Self {
                index: self.index + 1,
                ..*self
            })
        } else {
            Self::first_of(self.placed.next())
        }
    }
}
