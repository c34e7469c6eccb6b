//! Recognises the structs that Slang wraps around an array or a matrix, in SPIR-V and in WGSL.

use crate::data::Node;

/// What a struct of Slang's stands for. Its only member is an array.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SlangWrapper {
    Array,
    ColumnMajorMatrix,
    RowMajorMatrix,
}

impl SlangWrapper {
    /// Tells a wrapper by its name, such as `_MatrixStorage_float4x4_ColMajorstd140`.
    pub(crate) fn of(name: &str) -> Option<Self> {
        if name.starts_with("_Array_") {
            Some(Self::Array)
        } else if !name.starts_with("_MatrixStorage_") {
            None
        } else if name.contains("_ColMajor") {
            Some(Self::ColumnMajorMatrix)
        } else {
            Some(Self::RowMajorMatrix)
        }
    }
}

/// The node `array` as a matrix, if it is an array of two to four vectors.
pub(crate) fn as_matrix<'a>(nodes: &[Node<'a>], array: usize) -> Option<Node<'a>> {
    let Node::Sequence {
        element,
        len: len @ 2..=4,
        stride,
        ..
    } = nodes[array]
    else {
        return None;
    };
    let has_vectors = matches!(
        nodes[element],
        Node::Leaf {
            components: 2..,
            ..
        }
    );
    has_vectors.then_some(Node::Sequence {
        element,
        len,
        stride,
        is_matrix: true,
    })
}
