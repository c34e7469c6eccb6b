//! Reads SPIR-V into the same plain data as WGSL.
//!
//! SPIR-V states every offset and stride in a decoration, so nothing here knows a layout rule.
//!
//! ```text
//! bytes -> decode -> tables -> find -> layout -> data
//!                           -> inputs ---------^
//! ```

mod constants;
mod decode;
mod find;
mod inputs;
mod layout;
mod names;
mod spec;

use std::collections::{BTreeMap, HashMap};

pub use decode::{LARGEST_SPIRV, check_spirv_size};

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;

/// The number by which SPIR-V refers to a type, a constant, a variable or a function.
type Id = u32;

/// What a name or a decoration belongs to: an id, or one member of a struct.
type Target = (Id, Option<u32>);

/// The declarations of a SPIR-V module.
#[derive(Default)]
pub struct Spirv {
    file: String,
    /// The operand of each `OpSource`.
    languages: Vec<u32>,
    /// No type in here contains itself, except through a pointer.
    types: BTreeMap<Id, Type>,
    /// The constants that could be the length of an array.
    constants: HashMap<Id, u32>,
    /// The global variables.
    variables: BTreeMap<Id, Variable>,
    vertex_entries: Vec<EntryPoint>,
    /// Sorted by target.
    names: Vec<(Target, String)>,
    /// The first operand of each decoration, or 0 if it has none. Sorted by target and decoration.
    decorations: Vec<((Target, u32), u32)>,
}

enum Type {
    /// `name` is the one that Rust and WGSL use.
    Scalar {
        name: &'static str,
        width: usize,
    },
    Vector {
        component: Id,
        count: u32,
    },
    Matrix {
        column: Id,
        count: u32,
    },
    /// A runtime-sized array has no `length`.
    Array {
        element: Id,
        length: Option<Id>,
    },
    Struct(Vec<Id>),
    Pointer {
        storage_class: u32,
        pointee: Option<Id>,
    },
    /// A type that no buffer can hold.
    Opaque,
}

struct Variable {
    /// The type of its contents. An untyped variable may have none.
    ty: Option<Id>,
    storage_class: u32,
}

struct EntryPoint {
    name: String,
    interface: Vec<Id>,
}

/// A scalar or a vector.
#[derive(Clone, Copy)]
struct Vector {
    scalar: &'static str,
    width: usize,
    components: usize,
}

impl Spirv {
    pub(crate) fn file(&self) -> &str {
        &self.file
    }

    fn source_line(&self) -> SourceLine<'_> {
        SourceLine::file(&self.file)
    }

    fn failure(&self, cause: Cause, text: impl Into<String>) -> Failure {
        Failure::new(cause, self.source_line(), text)
    }

    /// Types that the reader does not know, such as images, are opaque.
    fn ty(&self, id: Id) -> &Type {
        self.types.get(&id).unwrap_or(&Type::Opaque)
    }

    /// A block that has no instance name has an empty one, which counts as none.
    fn name(&self, target: Target) -> Option<&str> {
        look_up(&self.names, target)
            .map(String::as_str)
            .filter(|name| !name.is_empty())
    }

    fn decoration(&self, target: Target, decoration: u32) -> Option<u32> {
        look_up(&self.decorations, (target, decoration)).copied()
    }

    /// A buffer address counts as the `u64` that Rust writes for it.
    fn vector(&self, id: Id) -> Option<Vector> {
        let (component, components) = match *self.ty(id) {
            Type::Vector {
                component,
                count: count @ 2..=4,
            } => (component, count as usize),
            _ => (id, 1),
        };
        match *self.ty(component) {
            Type::Scalar { name, width } => Some(Vector {
                scalar: name,
                width,
                components,
            }),
            Type::Pointer {
                storage_class: spec::class::PHYSICAL_STORAGE_BUFFER,
                ..
            } => Some(Vector {
                scalar: "u64",
                width: 8,
                components,
            }),
            _ => None,
        }
    }

    /// `owner` names the array in a message.
    fn array_length(&self, constant: Id, owner: &str) -> Result<usize, Failure> {
        match self.constants.get(&constant) {
            Some(&length @ 1..) => Ok(length as usize),
            Some(0) => Err(self.failure(
                Cause::Syntax,
                format!("invalid SPIR-V: `{owner}` is an array of length 0"),
            )),
            None => {
                let text = format!(
                    "the length of `{owner}` cannot be computed; it must be a positive integer constant, or integer \
                     arithmetic on specialisation constants"
                );
                Err(self.failure(Cause::Unresolved, text))
            }
        }
    }
}

/// A module has many names and decorations, and a check needs few, so sorting them is cheaper than
/// hashing them.
fn look_up<K: Ord, V>(sorted: &[(K, V)], key: K) -> Option<&V> {
    sorted
        .binary_search_by(|(other, _)| other.cmp(&key))
        .ok()
        .map(|index| &sorted[index].1)
}
