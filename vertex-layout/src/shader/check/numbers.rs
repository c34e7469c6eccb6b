//! The macros that read bindings, constants and workgroup sizes from WGSL.

/// Reads a `uniform` or `storage` variable from a shader, and gives it as a constant
/// [`Binding`](crate::shader::Binding).
///
/// The build fails unless the variable's type matches the Rust type. The arguments, the options and
/// the check are those of [`assert_wgsl_binding!`](crate::assert_wgsl_binding). For an array, name
/// the type of its elements.
///
/// ```
/// use vertex_layout::shader::{Access, Binding};
///
/// #[derive(vertex_layout::BufferObject)]
/// struct Gain { factor: f32 }
///
/// // @group(0) @binding(1) var<uniform> gain: Gain;
/// const GAIN: Binding<Gain> = vertex_layout::wgsl_binding!("docs/shaders/sum.wgsl", "gain", Gain);
/// assert_eq!((GAIN.group(), GAIN.binding(), GAIN.access()), (0, 1, Access::Read));
/// ```
///
/// The check runs in a `const` item, so that `cargo check` reports a mismatch. The type therefore
/// cannot be `Self` or use a generic parameter. The manual has [more about
/// bindings](crate::manual::bindings).
#[macro_export]
macro_rules! wgsl_binding {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro!($crate, wgsl_binding, $($arguments)*)
    };
}

/// Reads a scalar `const` from a shader, and gives its value as a Rust constant.
///
/// The shader and `defs` are as in [`assert_wgsl_struct!`](crate::assert_wgsl_struct). The value
/// has the constant's own type. An abstract integer or float becomes a literal with no suffix, so
/// it takes the type that its place needs.
///
/// ```
/// // const MAX_LIGHTS: u32 = 4;
/// const MAX_LIGHTS: usize = vertex_layout::wgsl_const!("docs/shaders/sum.wgsl", "MAX_LIGHTS") as usize;
/// assert_eq!(MAX_LIGHTS, 4);
/// ```
///
/// The build fails if the name is missing, is an `override`, or is not a scalar.
#[macro_export]
macro_rules! wgsl_const {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro!($crate, wgsl_const, $($arguments)*)
    };
}

/// Reads the `@workgroup_size` of an entry point from a shader, and gives it as a constant
/// `[u32; 3]`.
///
/// The shader and `defs` are as in [`assert_wgsl_struct!`](crate::assert_wgsl_struct). A dimension
/// that the shader leaves out is 1.
///
/// ```
/// // @compute @workgroup_size(64) fn main() {}
/// const SIZE: [u32; 3] = vertex_layout::wgsl_workgroup_size!("docs/shaders/sum.wgsl", "main");
/// assert_eq!(1000_u32.div_ceil(SIZE[0]), 16);
/// ```
///
/// The build fails if the entry point is missing, or if its size depends on an `override`.
#[macro_export]
macro_rules! wgsl_workgroup_size {
    ($($arguments:tt)*) => {
        $crate::__private::shader_macro!($crate, wgsl_workgroup_size, $($arguments)*)
    };
}
