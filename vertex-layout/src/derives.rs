//! The derives' pages. They are here because their examples and links need this crate. rustdoc
//! appends each one's table of options, from the derive crate.

/// Lays a struct out as uniform or storage data. The default rule is `wgsl`.
///
/// The struct needs no `repr`, `Copy` or `Pod`, and no padding fields. Its fields can be numbers,
/// `bool`s, arrays, other derived structs and the [types of maths libraries](crate::manual::types).
///
/// ```
/// use vertex_layout::{BufferObject, from_bytes, to_bytes};
///
/// // struct Light { range: f32, color: vec3f }
/// #[derive(BufferObject, Debug, PartialEq)]
/// #[layout(uniform)]
/// struct Light { range: f32, color: [f32; 3] }
///
/// assert_eq!((Light::SIZE, Light::FIELDS[1].offset), (32, 16));
///
/// let lights = [Light { range: 10.0, color: [1.0, 0.9, 0.8] }];
/// let bytes = to_bytes(&lights);
/// assert_eq!(from_bytes::<Light>(&bytes)?, lights);
/// # Ok::<(), vertex_layout::Error>(())
/// ```
///
/// This struct is rejected, because an array in a WGSL uniform needs a stride of 16 bytes:
///
/// ```compile_fail,E0080
/// #[derive(vertex_layout::BufferObject)]
/// #[layout(uniform)]
/// struct Blur { weights: [f32; 9] }
/// ```
///
/// # What it generates
///
/// For a struct `Name`:
///
/// - The trait [`BufferObject`](trait@crate::BufferObject), which has `SIZE`, `ALIGN`, `FIELDS`,
///   `INFO`, `to_padded` and `from_padded`. With it, `Name` can also be a field of another struct.
/// - [`Readable`](crate::Readable), if each skipped field has a `Default`.
/// - `NamePadded`, the padded twin. It is a `#[repr(C)]`, `Pod` struct whose memory is the GPU's
///   bytes.
///
/// [The manual](crate::manual::options) describes the twin and generic structs.
///
pub use vertex_layout_derive::BufferObject;
/// Lets an enum or a newtype be a field.
///
/// An enum whose variants have no data is stored as the integer of its `repr`. With `#[repr(C)]` it
/// is stored as four bytes. A newtype is stored as the type inside it, which must be `Clone`.
///
/// ```
/// use vertex_layout::{BufferObject, FieldType};
///
/// #[derive(FieldType)]
/// #[repr(u32)]
/// enum Shape { Point, Spot = 5 }
///
/// #[derive(FieldType)]
/// struct Meters(f32);
///
/// #[derive(BufferObject)]
/// struct Light { shape: Shape, range: Meters }
///
/// let padded = Light { shape: Shape::Spot, range: Meters(2.0) }.to_padded();
/// assert_eq!((padded.shape, padded.range), (5, 2.0));
/// ```
///
/// This enum is rejected, because without a `repr` its integer has no fixed width:
///
/// ```compile_fail
/// #[derive(vertex_layout::FieldType)]
/// enum Shape { Point, Spot }
/// ```
///
/// # What it generates
///
/// It implements the trait [`FieldType`](trait@crate::FieldType). Reading back an integer that is
/// not one of the enum's variants gives [`Error::InvalidValue`](crate::Error::InvalidValue).
///
pub use vertex_layout_derive::FieldType;
/// Lays a struct out as vertex or instance data. The default rule is `std140`, and `packed` gives
/// the least padding.
///
/// Each field gets the next free location. A matrix takes one for each column.
///
/// ```
/// use vertex_layout::VertexObject;
///
/// #[derive(VertexObject)]
/// #[layout(packed)]
/// struct Vertex {
///     position: [f32; 3],
///     #[layout(format = Unorm8x4)]
///     color: [f32; 4],
/// }
///
/// assert_eq!(Vertex::LAYOUT.array_stride, 16);
/// assert_eq!(Vertex::LAYOUT.attributes[1].shader_location, 1);
///
/// let vertices = [Vertex { position: [0.0; 3], color: [1.0, 0.0, 0.2, 1.0] }];
/// assert_eq!(vertex_layout::to_bytes(&vertices)[12..], [255, 0, 51, 255]);
/// ```
///
/// This struct is rejected, because the matrix takes locations 0 to 3, and so location 2 is used
/// twice:
///
/// ```compile_fail,E0080
/// #[derive(vertex_layout::VertexObject)]
/// struct Instance {
///     model: [[f32; 4]; 4],
///     #[layout(location = 2)]
///     tint: [f32; 4],
/// }
/// ```
///
/// # What it generates
///
/// - All that [`derive@BufferObject`] generates, so derive only one of the two.
/// - The trait [`VertexObject`](trait@crate::VertexObject), which has `LAYOUT` and `REQUIREMENTS`.
///   For several buffers or an older wgpu, use [`wgpu_layouts!`](crate::wgpu_layouts).
/// - `SIZE`, `ALIGN`, `FIELDS`, `INFO`, `to_padded` and `from_padded` as inherent items, so that
///   one import is enough.
///
pub use vertex_layout_derive::VertexObject;
