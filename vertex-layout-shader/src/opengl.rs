//! Computes where wgpu's OpenGL back end finds the members of a block.
//!
//! It declares them to GLSL without their `@size` and `@align`, under std140 for a uniform and
//! std430 for storage, so the driver lays them out again.

use crate::data::{Cause, Node, SourceLine};
use crate::failure::Failure;
use crate::types::Types;

/// The size of a uniform binding that every WebGL2 device allows.
const LARGEST_UNIFORM: usize = 16 << 10;

#[derive(Clone, Copy)]
struct Extent {
    size: usize,
    align: usize,
}

/// Fails unless OpenGL and WebGL2 accept the block `name`, and place everything where WGSL does.
pub(crate) fn check(
    types: &Types<'_>,
    name: &str,
    source_line: SourceLine<'_>,
    is_uniform: bool,
) -> Result<(), Failure> {
    let mut placer = Placer {
        types,
        least_align: if is_uniform { 16 } else { 1 },
        extents: Vec::new(),
    };
    let mut unrounded = Extent { size: 0, align: 1 };
    for &node in &types.nodes {
        unrounded = placer.measure(node)?;
        placer.extents.push(match node {
            Node::Struct { .. } => placer.round(unrounded),
            _ => unrounded,
        });
    }
    let root = types.nodes.len() - 1;
    placer.check_strides(root, name, source_line)?;
    if is_uniform {
        check_nesting(types, name, source_line)?;
        if unrounded.size > LARGEST_UNIFORM {
            let text = format!(
                "`{name}` has {} bytes, and WebGL2 guarantees only {LARGEST_UNIFORM} for a uniform; make it smaller",
                unrounded.size
            );
            return Err(Failure::new(Cause::Size, source_line, text));
        }
    }

    let own_size = unrounded.size.next_multiple_of(unrounded.align);
    match types.nodes[root] {
        Node::Struct {
            name,
            size,
            source_line,
            ..
        } if size > own_size => {
            let text = format!(
                "`{name}` has {size} bytes only because of `@size` or `@align`, which OpenGL ignores; \
                 end it with padding members instead"
            );
            Err(Failure::new(Cause::Size, source_line, text))
        }
        _ => Ok(()),
    }
}

/// WebGL2's GLSL has no arrays of arrays, and allows four levels of structs, of which wgpu takes
/// one.
fn check_nesting(
    types: &Types<'_>,
    name: &str,
    source_line: SourceLine<'_>,
) -> Result<(), Failure> {
    let is_array = |node: usize| {
        matches!(
            types.nodes[node],
            Node::Sequence {
                is_matrix: false,
                ..
            }
        )
    };
    let reject_nested = |node: usize, name: &str, source_line| match types.nodes[node] {
        Node::Sequence { element, .. } if is_array(element) => {
            let text = format!(
                "`{name}` is an array of arrays, which WebGL2 does not have; declare one array of all the elements"
            );
            Err(Failure::new(Cause::Type, source_line, text))
        }
        _ => Ok(()),
    };
    for member in &types.members {
        reject_nested(member.node, member.name, member.source_line)?;
    }
    reject_nested(types.nodes.len() - 1, name, source_line)?;

    let mut levels = Vec::<usize>::new();
    for &node in &types.nodes {
        levels.push(match node {
            Node::Sequence { element, .. } => levels[element],
            _ => types
                .members_of(node)
                .iter()
                .map(|member| levels[member.node] + 1)
                .max()
                .unwrap_or(0),
        });
    }
    match levels.pop() {
        Some(levels @ 4..) => {
            let text = format!(
                "`{name}` is {levels} structs deep, and WebGL2 allows at most 3 levels in a uniform; \
                 declare the members of an inner struct in the struct that holds it"
            );
            Err(Failure::new(Cause::Type, source_line, text))
        }
        _ => Ok(()),
    }
}

struct Placer<'a> {
    types: &'a Types<'a>,
    /// Of a struct, and of the elements of an array or a matrix.
    least_align: usize,
    /// Of the nodes so far.
    extents: Vec<Extent>,
}

impl Placer<'_> {
    fn round(&self, Extent { size, align }: Extent) -> Extent {
        let align = align.max(self.least_align);
        Extent {
            size: size.next_multiple_of(align),
            align,
        }
    }

    /// A struct ends with its last member here.
    fn measure(&self, node: Node<'_>) -> Result<Extent, Failure> {
        let mut whole = Extent { size: 0, align: 1 };
        match node {
            Node::Leaf {
                width, components, ..
            } => {
                whole = Extent {
                    size: width * components,
                    align: width * components.next_power_of_two(),
                };
            }
            Node::Sequence { element, len, .. } => {
                let Extent {
                    size: stride,
                    align,
                } = self.round(self.extents[element]);
                whole = Extent {
                    size: stride.saturating_mul(len.max(1)).min(i32::MAX as usize),
                    align,
                };
            }
            Node::Struct { name, .. } => {
                for member in self.types.members_of(node) {
                    let (path, Extent { size, align }) =
                        (format!("{name}.{}", member.name), self.extents[member.node]);
                    self.check_strides(member.node, &path, member.source_line)?;
                    let offset = whole.size.next_multiple_of(align);
                    if offset != member.offset {
                        let fix = if offset < member.offset {
                            "it ignores `@size` and `@align`; put padding members before it instead"
                        } else {
                            "a uniform rounds structs and arrays to 16 bytes; move it there on both sides"
                        };
                        let text = format!(
                            "`{path}` is at offset {}, but on OpenGL at {offset}, because {fix}",
                            member.offset
                        );
                        return Err(Failure::new(Cause::Offset, member.source_line, text));
                    }
                    whole = Extent {
                        size: offset + size,
                        align: whole.align.max(align),
                    };
                }
            }
            Node::Opaque => {}
        }
        Ok(whole)
    }

    fn check_strides(
        &self,
        mut node: usize,
        path: &str,
        source_line: SourceLine<'_>,
    ) -> Result<(), Failure> {
        while let Node::Sequence {
            element,
            stride,
            is_matrix,
            ..
        } = self.types.nodes[node]
        {
            let on_gl = self.round(self.extents[element]).size;
            if on_gl != stride {
                let fix = if on_gl < stride {
                    "it ignores `@size` and `@align`; end the element with padding members instead"
                } else if is_matrix {
                    "a uniform rounds each column to 16 bytes; declare vectors, and build the matrix from them"
                } else {
                    "a uniform rounds each element to 16 bytes; use elements of such a size on both sides"
                };
                let text = format!(
                    "`{path}` has a stride of {stride} bytes, but on OpenGL of {on_gl}, because {fix}"
                );
                return Err(Failure::new(Cause::Stride, source_line, text));
            }
            node = element;
        }
        Ok(())
    }
}
