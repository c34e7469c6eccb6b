//! Finds what one of wgpu's back ends would reject in a block, or would not lay out as WGSL
//! specifies.
//!
//! naga's SPIR-V writer states every offset, and its MSL writer pads to the byte, so only OpenGL,
//! Direct3D and browsers need rules. Direct3D reads storage buffers by explicit offsets.

use crate::data::{Cause, Node, SourceLine, Usage};
use crate::failure::Failure;
use crate::opengl;
use crate::types::Types;

pub(crate) fn check<'a>(
    types: &Types<'a>,
    name: &'a str,
    source_line: SourceLine<'a>,
    usage: Usage,
) -> Result<(), Failure> {
    if let Some(member) = types.find(name, source_line, |node| {
        matches!(node, Node::Leaf { width: 2 | 8, .. })
    }) {
        let text = format!(
            "`{}` has 16-bit or 64-bit scalars, which OpenGL and many browsers do not support; declare 32-bit ones",
            member.name
        );
        return Err(Failure::new(Cause::Type, member.source_line, text));
    }
    opengl::check(types, name, source_line, usage == Usage::Uniform)?;
    check_nested_align(types)?;
    if usage == Usage::Immediate && !matches!(types.nodes.last(), Some(Node::Struct { .. })) {
        let text = format!(
            "`{name}` is not a struct, which wgpu 29 and 30 require of immediates on Direct3D; wrap it in one"
        );
        return Err(Failure::new(Cause::Type, source_line, text));
    }
    if matches!(usage, Usage::Uniform | Usage::Immediate) {
        check_constant_buffer(types)
    } else {
        Ok(())
    }
}

/// In WGSL, a member's `@align` raises the alignment of its struct. naga ignores that when it
/// places the struct in another, but on WebGPU the browser compiles the shader.
fn check_nested_align(types: &Types<'_>) -> Result<(), Failure> {
    for &node in &types.nodes {
        let Node::Struct { name, size, .. } = node else {
            continue;
        };
        for member in types.members_of(node) {
            let align = types.declared_aligns[member.node];
            if !member.offset.is_multiple_of(align) || !size.is_multiple_of(align) {
                let text = format!(
                    "naga ignores the `@align({align})` inside `{name}.{}` when it lays out `{name}`, and the WGSL \
                     specification that browsers follow does not; remove the `@align`, and use padding members instead",
                    member.name
                );
                return Err(Failure::new(Cause::Offset, member.source_line, text));
            }
        }
    }
    Ok(())
}

/// naga declares a uniform to HLSL as a constant buffer, and before release 31 an immediate too.
/// HLSL starts a new 16-byte register for a struct, an array, a matrix, and a vector that would
/// cross into the next register.
///
/// naga adds padding to reach WGSL's offsets, but not before a member with a `@location` or a
/// `@builtin`, nor at the end of a struct whose last member has one.
fn check_constant_buffer(types: &Types<'_>) -> Result<(), Failure> {
    // For each node, its size in HLSL, and how much larger naga takes it to be.
    let mut sizes = Vec::<(usize, usize)>::new();
    for &node in &types.nodes {
        let (name, size, first) = match node {
            Node::Struct {
                name, size, first, ..
            } => (name, size, first),
            Node::Leaf {
                width, components, ..
            } => {
                sizes.push((width * components, 0));
                continue;
            }
            Node::Sequence {
                element,
                len,
                stride,
                ..
            } => {
                sizes.push((
                    len.saturating_sub(1).saturating_mul(stride) + sizes[element].0,
                    sizes[element].1,
                ));
                continue;
            }
            Node::Opaque => return Ok(()),
        };
        let (mut end, mut excess, mut is_padded) = (0, 0, true);
        for (member, &is_io) in types.members_of(node).iter().zip(&types.is_io[first..]) {
            let start = if is_io {
                end
            } else {
                member.offset.saturating_sub(excess)
            };
            let starts_a_register = match types.nodes[member.node] {
                Node::Leaf { .. } => start % 16 + sizes[member.node].0 > 16,
                // naga splits a matrix with two rows into vectors.
                Node::Sequence {
                    is_matrix: true,
                    stride: 8,
                    ..
                } => is_io,
                _ => true,
            };
            let offset = if starts_a_register {
                start.next_multiple_of(16)
            } else {
                start
            };
            if offset != member.offset {
                let fix = if offset < member.offset {
                    "naga adds no padding around members that have a `@location` or a `@builtin`; declare a separate \
                     struct without them for the buffer"
                } else {
                    "wgpu 29 and 30 start a struct in an immediate at a multiple of 16; move it there on both sides"
                };
                let text = format!(
                    "`{name}.{}` is at offset {}, but on Direct3D at {offset}, because {fix}",
                    member.name, member.offset
                );
                return Err(Failure::new(Cause::Offset, member.source_line, text));
            }
            (end, excess, is_padded) =
                (offset + sizes[member.node].0, sizes[member.node].1, !is_io);
        }
        sizes.push(if is_padded {
            (size, 0)
        } else {
            (end, size.saturating_sub(end))
        });
    }
    Ok(())
}
