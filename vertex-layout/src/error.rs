//! The errors that can happen at run time.

use alloc::string::String;
use core::fmt;

/// The reason that bytes could not be written or read. A function that returns one has written
/// nothing, unless the error is [`WrongLength`](Self::WrongLength).
///
/// ```
/// use vertex_layout::{BufferObject, Error, write_bytes};
///
/// #[derive(BufferObject)]
/// struct Tint([f32; 4]);
///
/// let error = write_bytes(&[Tint([1.0; 4])], &mut [0; 12]).unwrap_err();
/// assert!(matches!(error, Error::OutputTooShort { needed: 16, available: 12, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The output slice cannot hold the values.
    #[non_exhaustive]
    OutputTooShort {
        /// The bytes that the values take.
        needed: usize,
        /// The slice's length.
        available: usize,
    },
    /// The input ends inside a header.
    #[non_exhaustive]
    InputTooShort {
        /// The bytes before the array.
        needed: usize,
        /// The input's length.
        available: usize,
    },
    /// The input ends inside an element.
    #[non_exhaustive]
    PartialElement {
        /// Where the incomplete element starts.
        offset: usize,
        /// The bytes that it has.
        remainder: usize,
        /// The bytes that it should have.
        stride: usize,
    },
    /// The stride is so small that elements would overlap.
    #[non_exhaustive]
    StrideTooSmall {
        /// The stride that was given.
        stride: usize,
        /// The bytes of one element.
        size: usize,
    },
    /// An iterator gave more or fewer values than its `len` promised. The bytes meant for them are
    /// zero.
    #[non_exhaustive]
    WrongLength {
        /// The length that the iterator reported.
        promised: usize,
        /// The values that it gave. Counting stops at the first one too many.
        seen: usize,
    },
    /// The bytes are not a valid value of their field's type, such as an unknown enum discriminant.
    #[non_exhaustive]
    InvalidValue {
        /// The element's index, or `None` in a header.
        element: Option<usize>,
        /// The path to the field, such as `lights[2].kind`; empty if the element is the value.
        field: String,
        /// Where the value starts in the input.
        offset: usize,
        /// What is stored there, as text.
        found: String,
    },
    /// A field's `format` cannot hold a value. Only [`check_ranges`](crate::check_ranges) reports
    /// this.
    #[non_exhaustive]
    OutOfRange {
        /// The element's index.
        element: usize,
        /// The path to the scalar, the vector or the column, such as `lights[2].color`.
        field: String,
        /// The index of the component, or `None` for a scalar.
        component: Option<usize>,
        /// The value after any adapter, as text.
        found: String,
        /// The name of the format.
        format: &'static str,
        /// What the format holds, as text such as `0 to 1`.
        range: &'static str,
    },
    /// A size or an offset does not fit its integer type.
    #[non_exhaustive]
    Overflow {
        /// The number of elements.
        count: usize,
        /// The bytes for each.
        stride: usize,
    },
    /// The alignment is not a power of two.
    #[non_exhaustive]
    InvalidAlignment {
        /// The alignment that was given.
        alignment: u32,
    },
    /// The range of elements is not inside the buffer.
    #[non_exhaustive]
    OutOfBounds {
        /// The first element.
        start: usize,
        /// One past the last element.
        end: usize,
        /// The elements in the buffer.
        len: usize,
    },
    /// The update starts or ends inside a 4-byte word that it shares with other data.
    #[non_exhaustive]
    UnalignedUpdate {
        /// The first byte.
        start: usize,
        /// One past the last byte.
        end: usize,
        /// The elements are bare values, such as `u16` indices, which take no layout options.
        is_bare: bool,
    },
    /// A dynamic offset was requested, but the buffer's elements are not at the alignment that the
    /// device requires.
    #[non_exhaustive]
    UnalignedStride {
        /// The distance between elements.
        stride: usize,
        /// The alignment that the device requires of a dynamic offset.
        alignment: u32,
    },
    /// A typed buffer was requested with a `MAP_` usage.
    MappedUsage,
    /// The buffer would be larger than the device allows.
    #[non_exhaustive]
    BufferTooLarge {
        /// The bytes that the values take.
        size: u64,
        /// The device's `max_buffer_size`, or its limit on the size of a binding if the buffer is
        /// growing past that.
        limit: u64,
    },
    /// A storage buffer from `with_capacity` was bound and then read, but it was never given a
    /// length. The result would be empty whatever a shader wrote.
    #[non_exhaustive]
    NoLength {
        /// The number of elements that it has room for.
        capacity: usize,
    },
    /// The graphics API reported an error.
    #[non_exhaustive]
    Device {
        /// Its message.
        reason: String,
    },
}

impl Error {
    /// The same error, for input that had `elements` and `bytes` before the part that was read.
    #[allow(dead_code, reason = "only a typed buffer reads a range")]
    pub(crate) fn after(mut self, elements: usize, bytes: usize) -> Self {
        if let Self::InvalidValue {
            element: Some(index),
            offset,
            ..
        } = &mut self
        {
            *index += elements;
            *offset += bytes;
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutputTooShort { needed, available } => {
                write!(f, "the values take {needed} bytes, but the output has only {available}")
            }
            Self::InputTooShort { needed, available } => {
                write!(f, "the header takes {needed} bytes, but the input has only {available}")
            }
            Self::PartialElement { offset, remainder, stride } => write!(
                f,
                "the input is not a whole number of elements: the one at offset {offset} has {remainder} of \
                 its {stride} bytes"
            ),
            Self::StrideTooSmall { stride, size } => {
                write!(f, "the stride is {stride} bytes, but an element takes {size}")
            }
            Self::WrongLength { promised, seen } if seen > promised => {
                write!(f, "the iterator's `len` was {promised}, but it gave more values")
            }
            Self::WrongLength { promised, seen } => {
                write!(f, "the iterator's `len` was {promised}, but it ended after {seen}")
            }
            Self::InvalidValue { element, field, offset, found } => {
                if !field.is_empty() {
                    write!(f, "`{field}` of ")?;
                }
                match element {
                    Some(index) => write!(f, "element {index}")?,
                    None => f.write_str("the header")?,
                }
                write!(f, ", at offset {offset}, holds {found}, which is not a valid value of its type")
            }
            Self::OutOfRange { element, field, component, found, format, range } => {
                write!(f, "`{field}` of element {element} has {found}")?;
                if let Some(component) = component {
                    write!(f, " in component {component}")?;
                }
                write!(f, ", but the range of `{format}` is {range}")
            }
            Self::Overflow { count, stride } => {
                write!(f, "the size of {count} elements of {stride} bytes overflows")
            }
            Self::InvalidAlignment { alignment } => {
                write!(f, "the alignment {alignment} is not a power of two")
            }
            Self::OutOfBounds { start, end, len } => {
                write!(f, "elements {start}..{end} are not inside a buffer of {len} elements")
            }
            Self::UnalignedUpdate { start, end, is_bare } => {
                let advice = if *is_bare {
                    "so that the range starts and ends at a multiple of 4 bytes, as an even index \
                     of `u16`s does; or call `set`, or store 32-bit values"
                } else {
                    "or write `#[layout(align = 4)]` on what shares the word"
                };
                write!(
                    f,
                    "bytes {start}..{end} cannot be updated alone, since the GPU copies whole \
                     4-byte words; update their neighbours too, {advice}"
                )
            }
            Self::UnalignedStride { stride, alignment } => write!(
                f,
                "the elements are {stride} bytes apart, but a dynamic offset must be a multiple of {alignment}; \
                 create the buffer with `with_dynamic_offsets`"
            ),
            Self::MappedUsage => {
                f.write_str("a typed buffer cannot be mapped; remove the `MAP_` usage, and call `read` and `write`")
            }
            Self::BufferTooLarge { size, limit } => {
                write!(
                    f,
                    "the values take {size} bytes, but the device allows at most {limit} in a buffer of this usage"
                )
            }
            Self::NoLength { capacity } => write!(
                f,
                "the buffer has a capacity of {capacity} but a length of 0, which a shader cannot change; \
                 create it with `zeroed` instead of `with_capacity`, or call `set` first"
            ),
            Self::Device { reason } => write!(f, "the device reported an error: {reason}"),
        }
    }
}

impl core::error::Error for Error {}
