//! Computes where wgpu's OpenGL back end finds the members of a block.
//!
//! It declares them to GLSL without their `@size` and `@align`, under std140 for a uniform and
//! std430 for storage, so the driver lays them out again.

use crate::data::{Cause, Node, SourceLine};
use crate::failure::Failure;
use crate::types::{Types, is_array};

/// The size of a uniform binding that every WebGL2 device allows.
const LARGEST_UNIFORM: usize = 16 << 10;
/// WebGL2's GLSL allows four levels of structs, and wgpu uses one of them.
const MOST_STRUCT_LEVELS: usize = 3;

/// The size and the alignment of a type on OpenGL.
#[derive(Clone, Copy)]
struct GlExtent {
    size: usize,
    align: usize,
}

impl GlExtent {
    const EMPTY: Self = Self { size: 0, align: 1 };
}

/// Fails unless OpenGL and WebGL2 accept the block, and place everything where WGSL does.
pub(crate) fn check(types: &Types<'_>, is_uniform: bool) -> Result<(), Failure> {
    let root = types.root;
    let mut layout = GlLayout {
        types,
        least_align: if is_uniform { 16 } else { 1 },
        extents: Vec::new(),
    };
    // The root is the last node, so after the loop this is its extent, before any rounding.
    let mut extent = GlExtent::EMPTY;
    for &node in &types.nodes {
        extent = layout.measure(node)?;
        layout.extents.push(match node {
            Node::Struct { .. } => layout.round(extent),
            _ => extent,
        });
    }
    layout.check_strides(root.node, root.name, root.source_line)?;

    if is_uniform {
        check_arrays_of_arrays(types)?;
        check_struct_levels(types)?;
        if extent.size > LARGEST_UNIFORM {
            let text = format!(
                "`{}` has {} bytes, and WebGL2 guarantees only {LARGEST_UNIFORM} for a uniform; \
                 make it smaller",
                root.name, extent.size
            );
            return Err(Failure::new(Cause::Size, root.source_line, text));
        }
    }

    let size_on_gl = extent.size.next_multiple_of(extent.align);
    match types.nodes[root.node] {
        Node::Struct {
            name,
            size,
            source_line,
            ..
        } if size > size_on_gl => {
            let text = format!(
                "`{name}` has {size} bytes only because of `@size` or `@align`, which OpenGL \
                 ignores; end it with padding members instead"
            );
            Err(Failure::new(Cause::Size, source_line, text))
        }
        _ => Ok(()),
    }
}

fn check_arrays_of_arrays(types: &Types<'_>) -> Result<(), Failure> {
    let holds_arrays = |node: Node<'_>| match node {
        Node::Sequence { element, .. } => is_array(types.nodes[element]),
        _ => false,
    };
    let Some(member) = types.find_member(holds_arrays) else {
        return Ok(());
    };
    let text = format!(
        "`{}` is an array of arrays, which WebGL2 does not have; declare one array of all the \
         elements",
        member.name
    );
    Err(Failure::new(Cause::Type, member.source_line, text))
}

fn check_struct_levels(types: &Types<'_>) -> Result<(), Failure> {
    // For each node, how many structs deep it goes.
    let mut levels = Vec::<usize>::new();
    for &node in &types.nodes {
        let level = if let Node::Sequence { element, .. } = node {
            levels[element]
        } else {
            let members = types.members_of(node).iter();
            let deepest = members.map(|member| levels[member.node] + 1).max();
            deepest.unwrap_or(0)
        };
        levels.push(level);
    }
    let root = types.root;
    if levels[root.node] <= MOST_STRUCT_LEVELS {
        return Ok(());
    }
    let text = format!(
        "`{}` is {} structs deep, and WebGL2 allows at most {MOST_STRUCT_LEVELS} levels in a \
         uniform; declare the members of an inner struct in the struct that holds it",
        root.name, levels[root.node]
    );
    Err(Failure::new(Cause::Type, root.source_line, text))
}

/// Lays the nodes out by std140 or std430, one after another.
struct GlLayout<'a> {
    types: &'a Types<'a>,
    /// The least alignment of a struct, and of the elements of an array or a matrix. It is the only
    /// difference between the two rules.
    least_align: usize,
    /// The extent of each node that has been measured.
    extents: Vec<GlExtent>,
}

impl GlLayout<'_> {
    /// The extent that a type has as a struct or as an element.
    fn round(&self, extent: GlExtent) -> GlExtent {
        let align = extent.align.max(self.least_align);
        GlExtent {
            size: extent.size.next_multiple_of(align),
            align,
        }
    }

    /// The extent of a node, without any padding at the end of a struct.
    fn measure(&self, node: Node<'_>) -> Result<GlExtent, Failure> {
        Ok(match node {
            Node::Leaf {
                width, components, ..
            } => GlExtent {
                size: width * components,
                align: width * components.next_power_of_two(),
            },
            Node::Sequence { element, len, .. } => {
                let element = self.round(self.extents[element]);
                let size = element.size.saturating_mul(len.max(1));
                GlExtent {
                    // Later sums must not overflow on a 32-bit target.
                    size: size.min(i32::MAX as usize),
                    align: element.align,
                }
            }
            Node::Struct { name, .. } => self.measure_struct(node, name)?,
            Node::Opaque => GlExtent::EMPTY,
        })
    }

    /// Fails if OpenGL puts a member at another offset than WGSL does.
    fn measure_struct(&self, node: Node<'_>, name: &str) -> Result<GlExtent, Failure> {
        let mut whole = GlExtent::EMPTY;
        for member in self.types.members_of(node) {
            let path = format!("{name}.{}", member.name);
            self.check_strides(member.node, &path, member.source_line)?;

            let extent = self.extents[member.node];
            let offset = whole.size.next_multiple_of(extent.align);
            if offset != member.offset {
                let reason = if offset < member.offset {
                    "it ignores `@size` and `@align`; put padding members before it instead"
                } else {
                    "a uniform rounds structs and arrays to 16 bytes; move it there on both sides"
                };
                let text = format!(
                    "`{path}` is at offset {}, but on OpenGL at {offset}, because {reason}",
                    member.offset
                );
                return Err(Failure::new(Cause::Offset, member.source_line, text));
            }
            whole.size = offset + extent.size;
            whole.align = whole.align.max(extent.align);
        }
        Ok(whole)
    }

    /// Fails if OpenGL gives an array or a matrix another stride than WGSL does.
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
                let reason = if on_gl < stride {
                    "it ignores `@size` and `@align`; end the element with padding members instead"
                } else if is_matrix {
                    "a uniform rounds each column to 16 bytes; declare vectors, and build the \
                     matrix from them"
                } else {
                    "a uniform rounds each element to 16 bytes; use elements of such a size on \
                     both sides"
                };
                let text = format!(
                    "`{path}` has a stride of {stride} bytes, but on OpenGL of {on_gl}, because \
                     {reason}"
                );
                return Err(Failure::new(Cause::Stride, source_line, text));
            }
            node = element;
        }
        Ok(())
    }
}
