//! The checks at compile time.

use super::error::Mismatch;
use super::reflect::{Block, Input, Place};
use super::{block, vertex};
use crate::layout::{Buffers, StructInfo};
use crate::message::message;

/// Fails the build unless a vertex entry point reads what the buffers feed.
///
/// It catches a location that no buffer feeds, a wrong scalar kind or component count, and swapped names.
///
/// ```text
/// assert_wgsl_vertex!("shaders/mesh.wgsl", "vs_main", [Vertex, Instance]);
/// assert_wgsl_vertex!(["mesh.wesl", "common.wesl"], "vertex", [Vertex], defs = ["SKINNED"]);
/// ```
///
/// The shader and `defs` are as in [`assert_wgsl_struct!`](crate::assert_wgsl_struct), and the list
/// is that of `vertex_buffers!`. To accept inputs whose component count differs on purpose, add their
/// names in the shader: `any_lanes = ["position"]`.
#[macro_export]
macro_rules! assert_wgsl_vertex {
    (
        $shader:expr, $entry:expr, [$($buffer:ty $(as $step:ident)?),* $(,)?]
        $(, defs = $defs:expr)? $(, any_lanes = [$($input:expr),* $(,)?])? $(,)?
    ) => {
        const _: () = $crate::__private::assert_vertex(
            $crate::__private::reflect_wgsl!($crate, inputs, $shader, $entry $(, $defs)?),
            $crate::__private::Buffers::new(&[$($crate::__private::vertex_info::<$buffer>()),*]),
            &[$($($input),*)?],
        );
    };
    ($shader:expr, $entry:expr, $buffers:tt, any_lanes = $inputs:tt, defs = $defs:expr $(,)?) => {
        $crate::assert_wgsl_vertex!($shader, $entry, $buffers, defs = $defs, any_lanes = $inputs);
    };
}

/// Fails the build unless a struct in a shader has the bytes of a Rust type.
///
/// It catches a wrong offset, size, type, array length or stride, a missing or extra member, and
/// swapped names. The type is a [`Block`](crate::shader::Block).
///
/// ```text
/// assert_wgsl_struct!("shaders/mesh.wgsl", "Globals", Globals);
/// assert_wgsl_struct!(["mesh.wesl", "common.wesl"], "Globals", Globals, defs = ["MAX_LIGHTS=8"]);
/// ```
///
/// One path means a whole, valid WGSL file. A list means parts, as in
/// [`Shader::from_parts`](crate::shader::Shader::from_parts), and `defs` decides their conditions. A
/// path is relative to the crate's `Cargo.toml`, and may be built by `concat!` and `env!`.
#[macro_export]
macro_rules! assert_wgsl_struct {
    ($shader:expr, $name:expr, $block:ty $(, defs = $defs:expr)? $(,)?) => {
        const _: () = $crate::__private::assert_block(
            &$crate::__private::reflect_wgsl!($crate, structure, $shader, $name $(, $defs)?),
            $crate::__private::block_info::<$block>(),
        );
    };
}

/// Fails the build unless a `uniform`, `storage` or immediate variable has the bytes of a Rust type.
///
/// ```text
/// assert_wgsl_binding!("shaders/mesh.wgsl", "globals", Globals);
/// ```
///
/// It takes what [`assert_wgsl_struct!`](crate::assert_wgsl_struct) takes, with the variable's name.
/// A bare matrix or vector matches a struct of that one field, and an array the struct that is its
/// element. A `uniform` must also keep to WGSL's restrictions on uniforms.
#[macro_export]
macro_rules! assert_wgsl_binding {
    ($shader:expr, $name:expr, $block:ty $(, defs = $defs:expr)? $(,)?) => {
        const _: () = $crate::__private::assert_block(
            &$crate::__private::reflect_wgsl!($crate, binding, $shader, $name $(, $defs)?),
            $crate::__private::block_info::<$block>(),
        );
    };
}

/// The body of `assert_wgsl_vertex!`.
#[track_caller]
pub const fn assert_vertex((file, inputs): (&str, &[Input<'_>]), buffers: Buffers, any_lanes: &[&str]) {
    require(vertex::compare(file, inputs, buffers, any_lanes));
}

/// The body of `assert_wgsl_struct!` and `assert_wgsl_binding!`.
#[track_caller]
pub const fn assert_block(block: &Block<'_>, info: &'static StructInfo) {
    require(block::compare(block, info));
}

#[track_caller]
const fn require(result: Result<(), Mismatch<'_>>) {
    match result {
        Ok(()) => {}
        Err(Mismatch { place: Place { file, line: 0 }, text, .. }) => message!("{}: {}", file, text).refuse(),
        Err(Mismatch { place: Place { file, line }, text, .. }) => message!("{}:{}: {}", file, line, text).refuse(),
    }
}
