//! Compares a WGSL shader with structs.
//!
//! `reflect` turns a naga module into plain data. The macros do that while compiling and [`Shader`]
//! at run time; both then call the same `const fn`s, in `vertex` and `structs`.

mod error;
mod macros;
mod padding;
mod shader;
mod structs;
mod vertex;

pub use error::{CheckError, CheckErrorKind};
pub use shader::Shader;
pub use structs::Types;
pub use vertex_layout_wgsl as reflect;

use crate::message::{Message, message};

/// What the macros' output names.
pub(crate) mod private {
    pub use vertex_layout_derive::__reflect_wgsl as reflect_wgsl;

    pub use super::macros::{assert_struct, assert_vertex};
    pub use super::{Types, reflect};
}

/// Whether two names are the same but for underscores at their ends, which is how a reserved word
/// or a tuple index is spelled in a shader.
const fn same_name(a: &str, b: &str) -> bool {
    const fn trim(mut name: &[u8]) -> &[u8] {
        while let [b'_', rest @ ..] | [rest @ .., b'_'] = name {
            name = rest;
        }
        name
    }
    same_bytes(trim(a.as_bytes()), trim(b.as_bytes()))
}

const fn same_text(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

const fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    // From the end, where numbered names differ.
    let mut left = a.len();
    while left > 0 && a[left - 1] == b[left - 1] {
        left -= 1;
    }
    left == 0
}

const fn wgsl_vector(scalar: &str, lanes: usize) -> Message {
    if lanes == 1 { Message::new(scalar) } else { message!("vec{}<{}>", lanes, scalar) }
}
