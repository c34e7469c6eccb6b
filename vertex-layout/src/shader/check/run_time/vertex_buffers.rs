//! The method `check` of the derive `VertexBuffers`.

use alloc::vec::Vec;

use vertex_layout_shader::{Input, Stages};

use super::listed::{ListedShader, check_as_listed};
use super::{CheckError, Shader, verdict};
use crate::layout::Buffers;
use crate::shader::check::error::Mismatch;
use crate::shader::check::vertex;

/// Requires each vertex entry point that the struct is for to read `buffers` correctly.
///
/// # Errors
///
/// Returns the first mismatch.
pub fn check_vertex_buffers(
    shader: &Shader,
    listed: &[ListedShader<'_>],
    buffers: Buffers,
) -> Result<(), CheckError> {
    check_as_listed(shader, listed, &|shader, listed| {
        let compare = |inputs: &[Input<'_>]| {
            vertex::compare_inputs(inputs, buffers, listed.exceptions).map_err(Mismatch::into_error)
        };
        if !listed.entry_points.is_empty() {
            let mut names = listed.entry_points.iter();
            return names.try_for_each(|name| verdict(shader.source.read_inputs(name, compare)));
        }

        let all = shader
            .source
            .entry_points()
            .map_err(CheckError::unreadable)?;
        let vertex_entries = all.iter().filter(|entry| entry.stage == Stages::VERTEX);
        let mut names: Vec<_> = vertex_entries.map(|entry| entry.name.as_str()).collect();
        // `state` has the name of the first one that was compiled, so that must still be there.
        names.extend(listed.declared_entry_points.first());
        names
            .iter()
            .try_for_each(|name| verdict(shader.source.read_inputs(name, compare)))
    })
}
