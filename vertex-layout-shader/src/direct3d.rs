//! Computes where wgpu's Direct3D back end finds the members of a uniform or an immediate.
//!
//! naga declares a uniform to HLSL as a constant buffer, and before release 31 an immediate too.
//! HLSL starts a new 16-byte register for a struct, an array, a matrix, and a vector that would
//! cross into the next register.
//!
//! naga adds padding to reach WGSL's offsets, but not before a member with a `@location` or a
//! `@builtin`, nor at the end of a struct whose last member has one.

use crate::data::{Cause, Member, Node};
use crate::failure::Failure;
use crate::types::Types;

const REGISTER_SIZE: usize = 16;

/// The size of a type in a constant buffer.
#[derive(Clone, Copy, Default)]
struct HlslSize {
    size: usize,
    /// The padding at the type's end that naga counts, but did not write. The padding that naga
    /// writes before the next member is short by this much.
    missing_padding: usize,
}

/// Fails unless a constant buffer has each member where WGSL has it.
pub(crate) fn check(types: &Types<'_>) -> Result<(), Failure> {
    let mut sizes = Vec::<HlslSize>::new();
    for &node in &types.nodes {
        let size = match node {
            Node::Leaf {
                width, components, ..
            } => HlslSize {
                size: width * components,
                missing_padding: 0,
            },
            Node::Sequence {
                element,
                len,
                stride,
                ..
            } => {
                let last_offset = len.saturating_sub(1).saturating_mul(stride);
                HlslSize {
                    size: last_offset + sizes[element].size,
                    ..sizes[element]
                }
            }
            Node::Struct {
                name, size, first, ..
            } => {
                let members = types.members_of(node).iter().zip(&types.is_io[first..]);
                measure_struct(types, &sizes, name, size, members)?
            }
            Node::Opaque => return Ok(()),
        };
        sizes.push(size);
    }
    Ok(())
}

/// Each of `members` comes with whether it has a `@location` or a `@builtin`. `sizes` has the size
/// of each earlier node.
fn measure_struct<'a>(
    types: &Types<'_>,
    sizes: &[HlslSize],
    name: &str,
    size_in_wgsl: usize,
    members: impl Iterator<Item = (&'a Member<'a>, &'a bool)>,
) -> Result<HlslSize, Failure> {
    let mut end = 0;
    let mut missing_padding = 0;
    let mut ends_with_io = false;
    for (member, &is_io) in members {
        let own = sizes[member.node];
        let mut offset = if is_io {
            end
        } else {
            member.offset.saturating_sub(missing_padding)
        };
        let starts_a_register = match types.nodes[member.node] {
            Node::Leaf { .. } => offset % REGISTER_SIZE + own.size > REGISTER_SIZE,
            // naga splits a matrix with two rows into vectors.
            Node::Sequence {
                is_matrix: true,
                stride: 8,
                ..
            } => is_io,
            _ => true,
        };
        if starts_a_register {
            offset = offset.next_multiple_of(REGISTER_SIZE);
        }
        if offset != member.offset {
            return Err(moved(name, member, offset));
        }
        end = offset + own.size;
        missing_padding = own.missing_padding;
        ends_with_io = is_io;
    }
    let size = if ends_with_io { end } else { size_in_wgsl };
    Ok(HlslSize {
        size,
        missing_padding: size_in_wgsl.saturating_sub(size),
    })
}

/// The error for a member of the struct `owner` that Direct3D finds at `offset`.
fn moved(owner: &str, member: &Member<'_>, offset: usize) -> Failure {
    let reason = if offset < member.offset {
        "naga adds no padding around members that have a `@location` or a `@builtin`; declare a \
         separate struct without them for the buffer"
    } else {
        "wgpu 29 and 30 start a struct in an immediate at a multiple of 16; move it there on both \
         sides"
    };
    let text = format!(
        "`{owner}.{}` is at offset {}, but on Direct3D at {offset}, because {reason}",
        member.name, member.offset
    );
    Failure::new(Cause::Offset, member.source_line, text)
}
