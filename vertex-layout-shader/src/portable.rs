//! Finds what one of wgpu's back ends would reject in a block, or would not lay out as WGSL
//! specifies.
//!
//! naga's SPIR-V writer states every offset, and its MSL writer pads to the byte, so only OpenGL,
//! Direct3D and browsers need rules. Direct3D reads storage buffers by explicit offsets.

use crate::data::{Cause, Node, Usage};
use crate::failure::Failure;
use crate::types::{Types, is_array};
use crate::{direct3d, opengl};

/// Fails unless the root of `types` is portable where `usage` puts it.
pub(crate) fn check(types: &Types<'_>, usage: Usage) -> Result<(), Failure> {
    check_scalars(types)?;
    opengl::check(types, usage == Usage::Uniform)?;
    check_nested_align(types)?;
    if usage == Usage::Immediate {
        check_immediate(types)?;
    }
    if matches!(usage, Usage::Uniform | Usage::Immediate) {
        direct3d::check(types)?;
    }
    Ok(())
}

fn check_scalars(types: &Types<'_>) -> Result<(), Failure> {
    let is_16_or_64_bit = |node: Node<'_>| matches!(node, Node::Leaf { width: 2 | 8, .. });
    let Some(member) = types.find_member(is_16_or_64_bit) else {
        return Ok(());
    };
    let text = format!(
        "`{}` has 16-bit or 64-bit scalars, which OpenGL and many browsers do not support; \
         declare 32-bit ones",
        member.name
    );
    Err(Failure::new(Cause::Type, member.source_line, text))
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
                    "naga ignores the `@align({align})` inside `{name}.{}` when it lays out \
                     `{name}`, and the WGSL specification that browsers follow does not; remove \
                     the `@align`, and use padding members instead",
                    member.name
                );
                return Err(Failure::new(Cause::Offset, member.source_line, text));
            }
        }
    }
    Ok(())
}

fn check_immediate(types: &Types<'_>) -> Result<(), Failure> {
    if let Some(member) = types.find_member(is_array) {
        let text = format!(
            "`{}` is an array, which `var<immediate>` does not allow in wgpu 31; declare vectors \
             or separate members, or use a buffer",
            member.name
        );
        return Err(Failure::new(Cause::Type, member.source_line, text));
    }
    let root = types.root;
    if !matches!(types.nodes[root.node], Node::Struct { .. }) {
        let text = format!(
            "`{}` is not a struct, which wgpu 29 and 30 require of immediates on Direct3D; wrap \
             it in one",
            root.name
        );
        return Err(Failure::new(Cause::Type, root.source_line, text));
    }
    Ok(())
}
