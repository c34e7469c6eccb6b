//! The derives' pages. They are here because their examples and links need this crate. rustdoc
//! appends each one's table of options, from the derive crate.

/// Makes a struct of one bind group's resources, and takes its layout from the shaders that use it.
///
/// Each field has the name of a shader's variable. The group, the binding number, the kind and the
/// stages that see it all come from the shader, and a buffer's contents are checked. It needs the
/// feature `shader-macros`, and works with your own wgpu, from release 22 on.
///
/// ```
/// # #[cfg(feature = "shader-macros")] {
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{BindGroup, BufferObject};
///
/// #[derive(BufferObject)]
/// struct Fog { color: [f32; 3], near: f32, far: f32 }
///
/// // @group(0) @binding(0) var<uniform> fog: Fog;
/// #[derive(BindGroup)]
/// #[wgsl("docs/shaders/fog.wgsl")]
/// struct Frame<'a> {
///     #[layout(holds = Fog)]
///     fog: &'a wgpu::Buffer,
/// }
///
/// fn bind(device: &wgpu::Device, pass: &mut wgpu::RenderPass, fog: &wgpu::Buffer) {
///     let group = Frame { fog }.create(device, &Frame::layout(device));
///     pass.set_bind_group(Frame::GROUP, &group, &[]);
/// }
/// assert_eq!(Frame::ENTRIES[0].binding, 0);
/// # }
/// ```
///
/// # What it generates
///
/// | Item | What it is |
/// |---|---|
/// | `Frame::GROUP` | The number in `@group` |
/// | `Frame::ENTRIES` | Each `wgpu::BindGroupLayoutEntry`, in the order of their binding numbers |
/// | `Frame::layout(&device)` | The `wgpu::BindGroupLayout`, labelled with the struct's name |
/// | `frame.create(&device, &layout)` | The `wgpu::BindGroup` |
/// | `Frame::check(&shader)` | Checks a reloaded shader. It needs the feature `shader-check` |
///
/// The manual has [the details](crate::manual::pipelines).
///
pub use vertex_layout_derive::BindGroup;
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
/// Makes a struct of a pipeline's vertex buffers, and checks them against the shader.
///
/// Each field is one buffer, and its position is its slot. So the list that is checked is the list
/// that the pipeline and the render pass use. It works with your own wgpu, from release 22 on.
///
/// ```
/// # #[cfg(feature = "shader-macros")] {
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{VertexBuffers, VertexObject};
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// // @vertex fn vs_main(@location(0) position: vec3f, @location(1) uv: vec2f)
/// #[derive(VertexBuffers)]
/// #[wgsl("docs/shaders/fog.wgsl", "vs_main")]
/// struct Mesh<'a> {
///     #[layout(holds = Vertex)]
///     vertices: &'a wgpu::Buffer,
/// }
///
/// fn draw(pass: &mut wgpu::RenderPass, vertices: &wgpu::Buffer) {
///     Mesh { vertices }.set(pass);
///     pass.draw(0..3, 0..1);
/// }
/// assert_eq!(Mesh::LAYOUTS[0].array_stride, 32);
/// # }
/// ```
///
/// # What it generates
///
/// | Item | What it is |
/// |---|---|
/// | `Mesh::LAYOUTS` | An array with each buffer's `wgpu::VertexBufferLayout` |
/// | `Mesh::state(&module)` | The pipeline's `wgpu::VertexState`, with the first listed entry point |
/// | `mesh.set(&mut pass)` | Sets each buffer in its slot |
/// | `Mesh::check(&shader)` | Checks a reloaded shader. It needs the feature `shader-check` |
///
/// It also implements [the trait](trait@crate::VertexBuffers). `#[wgsl]` needs the feature
/// `shader-macros`. Without that attribute nothing is checked, and there is no `state`. The manual
/// has [the details](crate::manual::pipelines).
///
pub use vertex_layout_derive::VertexBuffers;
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
///   For several buffers, an older wgpu or a check, use [`derive@VertexBuffers`].
/// - `SIZE`, `ALIGN`, `FIELDS`, `INFO`, `to_padded` and `from_padded` as inherent items, so that
///   one import is enough.
///
pub use vertex_layout_derive::VertexObject;
