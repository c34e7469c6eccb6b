//! The checks at compile time.

use super::error::require;
use super::exceptions::Exceptions;
use super::{block, vertex};
use crate::layout::{Buffers, StructInfo};
use vertex_layout_shader::{BlockLayout, Input};

/// Fails the build unless a vertex entry point in a WGSL shader matches the given vertex buffers.
///
/// The arguments are the shader, the name of the entry point, and the buffers' structs in the order
/// of their slots. The check rejects a location that no buffer feeds, a wrong scalar type or number
/// of components, and names that suggest that two inputs were swapped. If no input has a
/// `@location`, inputs are matched to fields by name.
///
/// ```
/// #[derive(vertex_layout::VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// // @vertex fn vs_main(@location(0) position: vec3f, @location(1) uv: vec2f)
/// vertex_layout::assert_wgsl_vertex!("docs/shaders/fog.wgsl", "vs_main", [Vertex]);
/// ```
///
/// The options come last, in any order:
///
/// | Option | Meaning |
/// |---|---|
/// | `names = [("uv", "tex_coords")]` | Names must be [exact](crate::manual::shaders), apart from these. |
/// | `any_lanes = ["position"]` | These inputs may have more or fewer components than their attributes. |
/// | `any_names = ["uv"]` | The names of these inputs are not compared with the names of the fields. |
/// | `defs = ["SKINNED"]` | The conditions that are on, as in [`assert_wgsl_struct!`](crate::assert_wgsl_struct). |
#[macro_export]
macro_rules! assert_wgsl_vertex {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro! { $crate, assert_wgsl_vertex, $($arguments)* }
    };
}

/// Fails the build unless a struct in a WGSL shader has the same layout as a Rust type.
///
/// The arguments are the shader, the name of its struct, and a [`Block`](crate::shader::Block). The
/// check rejects a wrong offset, size, type, array length or stride, a missing or extra member, and
/// names that suggest a swap.
///
/// ```
/// #[derive(vertex_layout::BufferObject)]
/// struct Fog { color: [f32; 3], near: f32, far: f32 }
///
/// // struct Fog { color: vec3f, near: f32, far: f32 }
/// vertex_layout::assert_wgsl_struct!("docs/shaders/fog.wgsl", "Fog", Fog);
/// ```
///
/// This does not compile, because two fields are swapped:
///
/// ```compile_fail,E0080
/// #[derive(vertex_layout::BufferObject)]
/// struct Fog { color: [f32; 3], far: f32, near: f32 }
///
/// vertex_layout::assert_wgsl_struct!("docs/shaders/fog.wgsl", "Fog", Fog);
/// ```
///
/// A path is relative to the crate's `Cargo.toml`, and may be built with `concat!` and `env!`. A
/// single path must name a complete, valid WGSL file. For a shader with imports or conditions,
/// write a list of paths, such as `["mesh.wesl", "common.wesl"]`; see
/// [`Shader::from_parts`](crate::shader::Shader::from_parts).
///
/// The options come last, in any order:
///
/// | Option | Meaning |
/// |---|---|
/// | `names = [("start", "near")]` | Names must be [exact](crate::manual::shaders), apart from these. |
/// | `unread = ["far"]` | The shader may leave out these Rust fields. |
/// | `any_names = ["near"]` | The names of these shader members are not compared with the names of the fields. |
/// | `defs = ["FOG", "LIGHTS=8"]` | For a list of paths: the conditions that are on, and the values of constants. |
#[macro_export]
macro_rules! assert_wgsl_struct {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro! { $crate, assert_wgsl_struct, $($arguments)* }
    };
}

/// Fails the build unless a `uniform`, `storage` or `immediate` variable has the same layout as a
/// Rust type.
///
/// It takes the arguments and options of [`assert_wgsl_struct!`](crate::assert_wgsl_struct), but
/// with the name of a variable. It also checks that the variable's address space allows its type.
///
/// ```
/// #[derive(vertex_layout::BufferObject)]
/// struct Fog { color: [f32; 3], near: f32, far: f32, frame: u32 }
///
/// // struct Fog { color: vec3f, near: f32, far: f32 }
/// // var<uniform> fog: Fog;
/// vertex_layout::assert_wgsl_binding!("docs/shaders/fog.wgsl", "fog", Fog, unread = ["frame"]);
/// ```
///
/// A variable that is a matrix or a vector matches a struct with that one field. An array matches
/// the struct that is its element, or a [`StorageArray`](crate::StorageArray) of its element.
#[macro_export]
macro_rules! assert_wgsl_binding {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro! { $crate, assert_wgsl_binding, $($arguments)* }
    };
}

/// The body of `assert_wgsl_vertex!`.
#[track_caller]
pub const fn assert_vertex(
    file: &str,
    inputs: &[Input<'_>],
    buffers: Buffers,
    exceptions: &Exceptions<'_>,
) {
    require(vertex::compare(file, inputs, buffers, exceptions));
}

/// The body of `assert_wgsl_struct!` and `assert_wgsl_binding!`.
#[track_caller]
pub const fn assert_block(
    block: &BlockLayout<'_>,
    info: &'static StructInfo,
    exceptions: &Exceptions<'_>,
) {
    require(block::compare(block, info, exceptions));
}
