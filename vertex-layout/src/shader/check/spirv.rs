//! The macros for SPIR-V. The comparison is the one that WGSL uses.

/// Fails the build unless a vertex entry point in a SPIR-V file reads what the vertex buffers
/// provide.
///
/// It checks what [`assert_wgsl_vertex!`](crate::assert_wgsl_vertex) checks, and accepts the
/// options `names`, `any_lanes` and `any_names`. The path is relative to the crate's `Cargo.toml`.
///
/// ```
/// #[derive(vertex_layout::VertexObject)]
/// struct Vertex { position: [f32; 3] }
///
/// // layout(location = 0) in vec3 position;
/// vertex_layout::assert_spirv_vertex!("docs/shaders/lit.vert.spv", "main", [Vertex]);
/// ```
#[macro_export]
macro_rules! assert_spirv_vertex {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro! { $crate, assert_spirv_vertex, $($arguments)* }
    };
}

/// Fails the build unless a struct in a SPIR-V file has the same layout as a Rust type.
///
/// It checks what [`assert_wgsl_struct!`](crate::assert_wgsl_struct) checks, and accepts the
/// options `names`, `unread` and `any_names`. Its `defs` set specialisation constants, as in
/// `"LIGHTS=8"`. A buffer must use the struct, because SPIR-V gives no other struct a layout.
///
/// ```
/// #[derive(vertex_layout::BufferObject)]
/// struct Light { position: [f32; 3], range: f32 }
///
/// // struct Light { vec3 position; float range; };
/// vertex_layout::assert_spirv_struct!("docs/shaders/lit.vert.spv", "Light", Light);
/// ```
#[macro_export]
macro_rules! assert_spirv_struct {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro! { $crate, assert_spirv_struct, $($arguments)* }
    };
}

/// Fails the build unless a uniform block, a storage block or the push constants in a SPIR-V file
/// have the same layout as a Rust type.
///
/// Name the variable or the block. If the file has no names, give the set and the binding, or
/// `"push_constant"`. The options are those of
/// [`assert_spirv_struct!`](crate::assert_spirv_struct).
///
/// ```
/// #[derive(vertex_layout::BufferObject)]
/// struct Light { position: [f32; 3], range: f32 }
///
/// // layout(set = 0, binding = 2) readonly buffer Lights { Light lights[]; };
/// vertex_layout::assert_spirv_binding!("docs/shaders/lit.vert.spv", "Lights", Light);
/// vertex_layout::assert_spirv_binding!("docs/shaders/lit.vert.spv", (0, 2), Light);
/// ```
#[macro_export]
macro_rules! assert_spirv_binding {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro! { $crate, assert_spirv_binding, $($arguments)* }
    };
}
