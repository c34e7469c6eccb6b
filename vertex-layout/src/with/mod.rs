//! Adapters, for `#[layout(with = ...)]`: another crate's type as a field, or a field in another
//! encoding.
//!
//! Each adapter here takes the array that it names, and any field type that stands for that array,
//! such as glam's, mint's and nalgebra's.
//!
//! ```
//! use vertex_layout::VertexObject;
//! use vertex_layout::with::{ExtendOne, Octahedral};
//!
//! #[derive(VertexObject)]
//! #[layout(packed)]
//! struct Vertex {
//!     #[layout(with = Octahedral, format = Snorm16x2)]
//!     normal: [f32; 3],
//!     #[layout(with = ExtendOne, format = Unorm8x4)]
//!     color: [f32; 3],
//! }
//!
//! let twin = Vertex { normal: [0.6, 0.0, -0.8], color: [1.0, 0.0, 0.2] }.to_padded();
//! assert_eq!((twin.normal, twin.color), ([32767, 18724], [255, 0, 51, 255]));
//! ```

mod arrays;
#[cfg(feature = "bitflags-2")]
mod bits;
mod octahedral;
pub(crate) mod via;
mod weights;

pub use arrays::{ExtendOne, Rows};
#[cfg(feature = "bitflags-2")]
pub use bits::Bits;
pub use octahedral::Octahedral;
pub use weights::Weights;

use crate::codec::GpuData;

/// Converts a `T` to and from a type that the GPU can store.
///
/// The orphan rule stops you from implementing [`trait@crate::FieldType`] for another crate's type.
/// An adapter is a type of your own, so it does not.
///
/// ```
/// use std::time::Duration;
/// use vertex_layout::{BufferObject, with::Adapter};
///
/// struct Seconds;
///
/// impl Adapter<Duration> for Seconds {
///     type Repr = f32;
///     fn to_repr(value: &Duration) -> f32 { value.as_secs_f32() }
///     fn from_repr(seconds: f32) -> Option<Duration> { Duration::try_from_secs_f32(seconds).ok() }
/// }
///
/// #[derive(BufferObject)]
/// struct Frame { #[layout(with = Seconds)] elapsed: Duration }
///
/// assert_eq!(Frame { elapsed: Duration::from_millis(1500) }.to_padded().elapsed, 1.5);
/// ```
pub trait Adapter<T> {
    /// What the GPU sees. The field's other options apply to this.
    type Repr: GpuData;

    #[doc(hidden)]
    const __TRANSPOSES: bool = false;

    /// The value to send to the GPU.
    fn to_repr(value: &T) -> Self::Repr;

    /// The value that came back. `None` becomes an
    /// [`Error::InvalidValue`](crate::Error::InvalidValue).
    fn from_repr(repr: Self::Repr) -> Option<T>;
}
