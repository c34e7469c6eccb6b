//! The entry points for SPIR-V. The comparison is the one that WGSL uses.

use alloc::sync::Arc;

use super::{CheckError, Shader};
use vertex_layout_shader::{ParsedShader, Spirv};

impl Shader {
    /// Reads a SPIR-V module in either byte order. `file` is only a name for messages.
    ///
    /// [`check_binding`](Self::check_binding) then takes the name of a variable or of a block, a
    /// set and a binding such as `"(0, 2)"`, or `"push_constant"`. The manual has [more about
    /// SPIR-V](crate::manual::spirv).
    ///
    /// ```
    /// use vertex_layout::shader::Shader;
    ///
    /// #[derive(vertex_layout::BufferObject)]
    /// struct Light { position: [f32; 3], range: f32 }
    ///
    /// let shader = Shader::from_spirv("lit.vert.spv", &std::fs::read("docs/shaders/lit.vert.spv")?)?;
    /// shader.check_binding::<Light>("(0, 2)")?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Syntax`](super::CheckErrorKind::Syntax) if the bytes are not SPIR-V, or are truncated or
    /// damaged, and [`TooLarge`](super::CheckErrorKind::TooLarge) if there are more than 64 MiB of
    /// them.
    pub fn from_spirv(file: &str, bytes: &[u8]) -> Result<Self, CheckError> {
        let module = Spirv::parse(file, bytes).map_err(CheckError::unreadable)?;
        Ok(Self::new(ParsedShader::Spirv(Arc::new(module))))
    }
}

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
