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
mod instructions;
mod language;
mod layout;
mod names;
mod spec;
mod warnings;

use std::collections::{BTreeMap, BTreeSet};

use constants::Constants;
pub use decode::{LARGEST_SPIRV, check_spirv_size};
use language::SourceLanguage;
pub use warnings::{SpirvWarning, WarningCondition};

use crate::data::{Cause, Node, SourceLine};
use crate::failure::Failure;

/// The number by which SPIR-V refers to a type, a constant, a variable or a function.
type Id = u32;

/// What a name or a decoration belongs to: an id, or one member of a struct.
type Target = (Id, Option<u32>);

/// The declarations of a SPIR-V module.
#[derive(Clone, Default)]
pub struct Spirv {
    file: String,
    language: SourceLanguage,
    /// No type in here contains itself, except through a pointer.
    types: BTreeMap<Id, SpirvType>,
    constants: Constants,
    /// The global variables.
    variables: BTreeMap<Id, GlobalVariable>,
    entry_points: Vec<SpirvEntryPoint>,
    /// Each function, paired with each function that it calls and each block that it reads.
    function_uses: BTreeSet<(Id, Id)>,
    /// The types of the buffer addresses that functions use, each with whether one is indexed.
    used_pointers: BTreeMap<Id, bool>,
    /// Sorted by target.
    names: Vec<(Target, String)>,
    /// The first operand of each decoration, or 0 if it has none. Sorted by target and decoration.
    decorations: Vec<((Target, u32), u32)>,
}

#[derive(Clone)]
enum SpirvType {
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

#[derive(Clone)]
struct GlobalVariable {
    /// The type of its contents. An untyped variable may have none.
    ty: Option<Id>,
    storage_class: u32,
}

#[derive(Clone)]
struct SpirvEntryPoint {
    name: String,
    is_vertex: bool,
    function: Id,
    interface: Vec<Id>,
}

/// A scalar or a vector.
#[derive(Clone, Copy)]
struct SpirvVector {
    scalar: &'static str,
    width: usize,
    components: usize,
}

impl SpirvVector {
    fn node(self) -> Node<'static> {
        Node::Leaf {
            scalar: self.scalar,
            width: self.width,
            components: self.components,
        }
    }
}

impl SpirvType {
    /// Whether it is a pointer that a buffer can hold.
    fn is_buffer_address(&self) -> bool {
        matches!(self, Self::Pointer { storage_class, .. }
            if *storage_class == spec::class::PHYSICAL_STORAGE_BUFFER)
    }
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

    /// `fault` continues a sentence that starts with `path`.
    fn invalid(&self, path: &str, fault: &str) -> Failure {
        self.failure(Cause::Syntax, format!("invalid SPIR-V: `{path}` {fault}"))
    }

    /// Types that the reader does not know, such as images, are opaque.
    fn ty(&self, id: Id) -> &SpirvType {
        self.types.get(&id).unwrap_or(&SpirvType::Opaque)
    }

    /// A block that has no instance name has an empty one, which counts as none.
    fn name(&self, target: Target) -> Option<&str> {
        let name = look_up(&self.names, target)?;
        (!name.is_empty()).then_some(name)
    }

    fn decoration(&self, target: Target, decoration: u32) -> Option<u32> {
        look_up(&self.decorations, (target, decoration)).copied()
    }

    /// A buffer address counts as the `u64` that Rust writes for it.
    fn vector(&self, id: Id) -> Option<SpirvVector> {
        if let SpirvType::Vector {
            component,
            count: count @ 2..=4,
        } = *self.ty(id)
        {
            let scalar = self.scalar(component)?;
            return Some(SpirvVector {
                components: count as usize,
                ..scalar
            });
        }
        self.scalar(id)
    }

    fn scalar(&self, id: Id) -> Option<SpirvVector> {
        let scalar = |scalar, width| SpirvVector {
            scalar,
            width,
            components: 1,
        };
        match self.ty(id) {
            &SpirvType::Scalar { name, width } => Some(scalar(name, width)),
            ty if ty.is_buffer_address() => Some(scalar("u64", 8)),
            _ => None,
        }
    }
}

/// A module has many names and decorations, and a check needs few, so sorting them is cheaper than
/// hashing them.
fn look_up<K: Ord, V>(sorted: &[(K, V)], key: K) -> Option<&V> {
    let index = sorted.binary_search_by(|(other, _)| other.cmp(&key)).ok()?;
    Some(&sorted[index].1)
}
