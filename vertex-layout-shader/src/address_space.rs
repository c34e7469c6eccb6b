//! The restrictions that an address space puts on the type of a variable.

use crate::data::{Cause, Node, SourceLine, Usage};
use crate::failure::Failure;
use crate::types::Types;

/// Checks the variable `name`, whose type is the last of `types`.
pub(crate) fn check<'a>(
    types: &Types<'a>,
    name: &'a str,
    source_line: SourceLine<'a>,
    usage: Usage,
) -> Result<(), Failure> {
    match usage {
        Usage::Uniform | Usage::Immediate if types.has_atomics => {
            let text = format!(
                "`{name}` contains an atomic, which only a `storage` variable may; use a plain integer"
            );
            Err(Failure::new(Cause::Type, source_line, text))
        }
        Usage::Uniform => check_uniform(types, name, source_line),
        Usage::Immediate => check_immediate(types, name, source_line),
        _ => Ok(()),
    }
}

fn check_immediate<'a>(
    types: &Types<'a>,
    name: &'a str,
    source_line: SourceLine<'a>,
) -> Result<(), Failure> {
    let array = types.find(name, source_line, |node| {
        matches!(
            node,
            Node::Sequence {
                is_matrix: false,
                ..
            }
        )
    });
    let narrow = types.find(name, source_line, |node| {
        matches!(
            node,
            Node::Leaf {
                scalar: "u16" | "i16",
                ..
            }
        )
    });
    let (member, what, fix) = match (array, narrow) {
        (Some(member), _) => (member, "is an array", "declare vectors or separate members"),
        (_, Some(member)) => (
            member,
            "has 16-bit integers",
            "declare a `u32` for each two of them",
        ),
        _ => return Ok(()),
    };
    let text = format!(
        "`{}` {what}, which `var<immediate>` does not allow; {fix}, or use a buffer",
        member.name
    );
    Err(Failure::new(Cause::Type, member.source_line, text))
}

fn check_uniform(
    types: &Types<'_>,
    name: &str,
    source_line: SourceLine<'_>,
) -> Result<(), Failure> {
    for &node in &types.nodes {
        let Node::Struct { name: owner, .. } = node else {
            continue;
        };
        let mut free_from = 0;
        for member in types.members_of(node) {
            let (path, offset) = (format!("{owner}.{}", member.name), member.offset);
            check_arrays(types, member.node, &path, member.source_line)?;
            let (align, size) = match types.nodes[member.node] {
                Node::Struct { size, .. } => (16, size.next_multiple_of(16)),
                Node::Sequence {
                    is_matrix: false, ..
                } => (16, 0),
                _ => (1, 0),
            };
            let least = offset.max(free_from).next_multiple_of(align);
            if offset != least {
                let text = format!(
                    "`{path}` is at offset {offset}, but in the uniform `{name}` a struct, an array and the \
                     member after a struct must start at a multiple of 16; move it to offset {least} on both sides, \
                     with `@align(16)` and `#[layout(align = 16)]`, or bind it as `storage`"
                );
                return Err(Failure::new(Cause::Offset, member.source_line, text));
            }
            free_from = offset + size;
        }
    }
    check_arrays(types, types.nodes.len() - 1, name, source_line)
}

fn check_arrays(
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
