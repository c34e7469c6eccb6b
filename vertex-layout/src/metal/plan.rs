//! The contents of a vertex descriptor as plain data, which is tested on every platform.

use alloc::vec::Vec;
use core::{fmt, iter};

use super::formats::FORMATS;
use crate::{Attribute, Format, StepMode, VertexBuffers};

/// Metal's vertex stage has this many buffer indices, and as many attribute indices.
const INDICES: usize = 31;

/// The reason why Metal cannot describe some vertex structs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DescriptorError {
    /// An attribute has a format that Metal lacks, such as `Float64`.
    #[non_exhaustive]
    UnsupportedFormat {
        /// The name of the struct.
        buffer: &'static str,
        /// The attribute's location.
        location: u32,
        /// The attribute's format.
        format: Format,
    },
    /// A struct would have a buffer index above 30.
    #[non_exhaustive]
    BufferIndex {
        /// The name of the struct.
        buffer: &'static str,
        /// The index that it would have.
        index: usize,
    },
    /// An attribute has a location above 30.
    #[non_exhaustive]
    AttributeIndex {
        /// The name of the struct.
        buffer: &'static str,
        /// The attribute's location.
        location: u32,
    },
}

impl fmt::Display for DescriptorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnsupportedFormat {
                buffer,
                location,
                format,
            } => write!(
                f,
                "`{buffer}` has the format `{format}` at location {location}, but Metal has no such vertex format; \
                 store the field as `f32`"
            ),
            Self::BufferIndex { buffer, index } => {
                write!(
                    f,
                    "`{buffer}` would have the buffer index {index}, but Metal's must be below {INDICES}"
                )
            }
            Self::AttributeIndex { buffer, location } => {
                write!(
                    f,
                    "`{buffer}` uses location {location}, but Metal's attribute indices must be below {INDICES}"
                )
            }
        }
    }
}

impl core::error::Error for DescriptorError {}

/// One vertex buffer.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct BufferPlan {
    /// Below [`INDICES`].
    pub(super) index: usize,
    pub(super) stride: usize,
    pub(super) is_per_instance: bool,
    pub(super) attributes: Vec<AttributePlan>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct AttributePlan {
    /// Below [`INDICES`].
    pub(super) index: usize,
    /// A value of `MTLVertexFormat`.
    pub(super) format: usize,
    pub(super) offset: usize,
}

pub(super) fn plan<B: VertexBuffers>(
    first_buffer: usize,
) -> Result<Vec<BufferPlan>, DescriptorError> {
    // Locations continue from one struct to the next, so they come from the list as a whole.
    let mut all = iter::successors(B::__BUFFERS.first_attribute(), |cursor| cursor.next());
    let buffers = B::__BUFFERS
        .structs
        .iter()
        .enumerate()
        .map(|(position, info)| {
            let buffer = info.name;
            let index = first_buffer.saturating_add(position);
            if index >= INDICES {
                return Err(DescriptorError::BufferIndex { buffer, index });
            }
            let own = all.by_ref().take(info.attributes().count());
            Ok(BufferPlan {
                index,
                stride: info.size,
                is_per_instance: B::__BUFFERS.step_mode(position) == Some(StepMode::Instance),
                attributes: own
                    .map(|cursor| attribute(buffer, cursor.attribute()))
                    .collect::<Result<_, _>>()?,
            })
        });
    buffers.collect()
}

fn attribute(buffer: &'static str, attribute: Attribute) -> Result<AttributePlan, DescriptorError> {
    let Attribute {
        location,
        offset,
        format,
        ..
    } = attribute;
    match FORMATS.iter().find(|&&(ours, _)| ours == format) {
        None => Err(DescriptorError::UnsupportedFormat {
            buffer,
            location,
            format,
        }),
        Some(_) if location as usize >= INDICES => {
            Err(DescriptorError::AttributeIndex { buffer, location })
        }
        Some(&(_, format)) => Ok(AttributePlan {
            index: location as usize,
            format,
            offset,
        }),
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;
    use alloc::vec;

    use super::*;
    use crate::VertexObject;

    #[derive(VertexObject)]
    #[layout(metal, crate = crate)]
    struct Vertex {
        position: [f32; 3],
        #[layout(format = Unorm8x4)]
        color: [f32; 4],
    }

    #[derive(VertexObject)]
    #[layout(metal, instance, max_attributes = 31, crate = crate)]
    struct Sprite {
        turn: [[f32; 2]; 2],
        #[layout(location = 30)]
        layer: u16,
    }

    fn error<B: VertexBuffers>(first_buffer: usize) -> alloc::string::String {
        plan::<B>(first_buffer).unwrap_err().to_string()
    }

    #[test]
    fn each_struct_gets_the_next_buffer_index_and_the_next_locations() {
        // In `MTLVertexFormat`, 30 is `float3`, 9 is `uchar4Normalized`, 29 is `float2` and 49 is
        // `ushort`.
        let at = |index, format, offset| AttributePlan {
            index,
            format,
            offset,
        };
        let vertex = vec![at(0, 30, 0), at(1, 9, 16)];
        let sprite = vec![at(2, 29, 0), at(3, 29, 8), at(30, 49, 16)];
        let expected = vec![
            BufferPlan {
                index: 29,
                stride: 32,
                is_per_instance: false,
                attributes: vertex,
            },
            BufferPlan {
                index: 30,
                stride: 24,
                is_per_instance: true,
                attributes: sprite,
            },
        ];
        assert_eq!(plan::<(Vertex, Sprite)>(29), Ok(expected));
    }

    #[test]
    fn an_index_past_the_limit_is_an_error() {
        #[derive(VertexObject)]
        #[layout(location = 31, max_attributes = 32, crate = crate)]
        struct Far(f32);

        let expected = "`Sprite` would have the buffer index 31, but Metal's must be below 31";
        assert_eq!(error::<(Vertex, Sprite)>(30), expected);
        assert!(matches!(
            plan::<Vertex>(usize::MAX),
            Err(DescriptorError::BufferIndex {
                index: usize::MAX,
                ..
            })
        ));
        assert_eq!(
            error::<Far>(0),
            "`Far` uses location 31, but Metal's attribute indices must be below 31"
        );
    }

    #[test]
    fn a_64_bit_float_is_an_error() {
        #[derive(VertexObject)]
        #[layout(crate = crate)]
        struct Precise([f64; 2]);

        assert!(
            error::<(Vertex, Precise)>(0)
                .starts_with("`Precise` has the format `Float64x2` at location 2")
        );
    }
}
