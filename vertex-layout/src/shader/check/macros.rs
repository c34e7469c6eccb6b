//! The checks at compile time.

use super::error::Mismatch;
use super::reflect::Input;
use super::{Types, structs, vertex};
use crate::layout::{Buffers, StructInfo};
use crate::message::message;

/// Fails the build unless a vertex entry point reads what the buffers feed.
///
/// It catches a location that no buffer feeds, a wrong scalar kind or lane count, and swapped names.
///
/// ```text
/// vertex_layout::assert_wgsl_vertex!("shaders/mesh.wgsl", "vs_main", [Vertex, Instance]);
/// ```
///
/// The path is relative to the crate's `Cargo.toml`, and the list is that of `vertex_buffers!`. To
/// accept inputs whose lane count differs on purpose, add their names in the shader:
/// `any_lanes = ["position"]`.
#[macro_export]
macro_rules! assert_wgsl_vertex {
    ($file:expr, $entry:expr, [$($buffer:ty $(as $step:ident)?),* $(,)?] $(, any_lanes = [$($input:expr),* $(,)?])? $(,)?) => {
        const _: () = $crate::__private::assert_vertex(
            $file,
            $crate::__private::reflect_wgsl!($crate, inputs, $file, $entry),
            $crate::__private::Buffers::new(&[$(<$buffer as $crate::VertexObject>::__VERTEX_INFO),*]),
            &[$($($input),*)?],
        );
    };
}

/// Fails the build unless a struct in a WGSL file has the layout of a Rust type.
///
/// It catches a wrong offset, size, type, member count, array length or stride, and swapped names.
///
/// ```text
/// vertex_layout::assert_wgsl_struct!("shaders/mesh.wgsl", "Globals", Globals);
/// ```
///
/// The path is relative to the crate's `Cargo.toml`, and the type is a
/// [`Block`](crate::shader::Block).
#[macro_export]
macro_rules! assert_wgsl_struct {
    ($file:expr, $name:expr, $block:ty $(,)?) => {
        const _: () = $crate::__private::assert_struct(
            $file,
            $crate::__private::reflect_wgsl!($crate, types, $file, $name),
            <$block as $crate::shader::Block>::__INFO,
        );
    };
}

/// The body of `assert_wgsl_vertex!`.
#[track_caller]
pub const fn assert_vertex(file: &str, inputs: &[Input<'_>], buffers: Buffers, any_lanes: &[&str]) {
    require(file, vertex::compare(inputs, buffers, any_lanes));
}

/// The body of `assert_wgsl_struct!`.
#[track_caller]
pub const fn assert_struct(file: &str, types: Types<'_>, info: &StructInfo) {
    require(file, structs::compare(types, info));
}

#[track_caller]
const fn require(file: &str, result: Result<(), Mismatch>) {
    match result {
        Ok(()) => {}
        Err(Mismatch { line: 0, text, .. }) => message!("{}: {}", file, text).refuse(),
        Err(Mismatch { line, text, .. }) => message!("{}:{}: {}", file, line, text).refuse(),
    }
}
