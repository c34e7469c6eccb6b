//! The restrictions that an address space puts on the type of a variable.

use crate::data::{Cause, Node, SourceLine, Usage};
use crate::failure::Failure;
use crate::module::ImportedStructs;
use crate::types::{Types, is_array};

/// Fails unless the root of `types` is allowed where `usage` puts it.
pub(crate) fn check(types: &Types<'_>, usage: Usage) -> Result<(), Failure> {
    match usage {
        Usage::Uniform | Usage::Immediate if types.has_atomics => {
            let text = format!(
                "`{}` contains an atomic, which only a `storage` variable may; use a plain integer",
                types.root.name
            );
            Err(Failure::new(Cause::Type, types.root.source_line, text))
        }
        Usage::Uniform => check_uniform(types),
        Usage::Immediate => check_immediate(types),
        _ => Ok(()),
    }
}

fn check_immediate(types: &Types<'_>) -> Result<(), Failure> {
    let is_runtime_sized = |node: Node<'_>| matches!(node, Node::Sequence { len: 0, .. });
    if let Some(member) = types.find_member(is_runtime_sized) {
        let text = format!(
            "`{}` is runtime-sized, which immediate data cannot be; bind it as `storage`",
            member.name
        );
        return Err(Failure::new(Cause::Type, member.source_line, text));
    }
    let is_16_bit_integer = |node: Node<'_>| match node {
        Node::Leaf { scalar, .. } => scalar == "u16" || scalar == "i16",
        _ => false,
    };
    if let Some(member) = types.find_member(is_16_bit_integer) {
        let text = format!(
            "`{}` has 16-bit integers, which `var<immediate>` does not allow; declare a `u32` for \
             each two of them, or use a buffer",
            member.name
        );
        return Err(Failure::new(Cause::Type, member.source_line, text));
    }
    Ok(())
}

fn check_uniform(types: &Types<'_>) -> Result<(), Failure> {
    let root = types.root;
    for &node in &types.nodes {
        let Node::Struct { name: owner, .. } = node else {
            continue;
        };
        // Where the previous member ends if it is a struct, whose size a uniform rounds up.
        let mut reserved_until = 0;
        for member in types.members_of(node) {
            let path = format!("{owner}.{}", member.name);
            let offset = member.offset;
            check_uniform_arrays(types, member.node, &path, member.source_line)?;

            let mut first_allowed = offset.max(reserved_until);
            match types.nodes[member.node] {
                Node::Struct { size, .. } => {
                    first_allowed = first_allowed.next_multiple_of(16);
                    reserved_until = offset + size.next_multiple_of(16);
                }
                other if is_array(other) => first_allowed = first_allowed.next_multiple_of(16),
                _ => {}
            }
            if offset != first_allowed {
                let means = if types.module.imported_structs != ImportedStructs::None {
                    "with padding members, since naga_oil ignores `@align` in an imported struct"
                } else {
                    "with `@align(16)` and `#[layout(align = 16)]`"
                };
                let text = format!(
                    "`{path}` is at offset {offset}, but in the uniform `{}` a struct, an array \
                     and the member after a struct must start at a multiple of 16; move it to \
                     offset {first_allowed} on both sides, {means}, or bind it as `storage`",
                    root.name
                );
                return Err(Failure::new(Cause::Offset, member.source_line, text));
            }
        }
    }
    check_uniform_arrays(types, root.node, root.name, root.source_line)
}

/// Checks the length and the stride of `node` if it is an array, and of any arrays directly in it.
fn check_uniform_arrays(
    types: &Types<'_>,
    mut node: usize,
    path: &str,
    source_line: SourceLine<'_>,
) -> Result<(), Failure> {
    while let Node::Sequence {
        element,
        len,
        stride,
        is_matrix: false,
    } = types.nodes[node]
    {
        if len == 0 {
            let text = format!(
                "`{path}` is runtime-sized, which a uniform cannot be; bind it as `storage`"
            );
            return Err(Failure::new(Cause::Type, source_line, text));
        }
        if !stride.is_multiple_of(16) {
            let text = format!(
                "`{path}` has a stride of {stride} bytes, but a uniform needs a multiple of 16; \
                 use elements of such a size on both sides, or bind it as `storage`"
            );
            return Err(Failure::new(Cause::Stride, source_line, text));
        }
        node = element;
    }
    Ok(())
}
