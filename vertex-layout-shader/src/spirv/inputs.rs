//! What a vertex entry point reads.

use std::collections::BTreeSet;

use super::names::{input_name, unnamed};
use super::spec::class::INPUT;
use super::spec::decoration::{BUILT_IN, COMPONENT, LOCATION};
use super::{Id, Spirv, Target, Type, Vector};
use crate::data::{Cause, Input};
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;

/// The most variables, members, elements and columns in the inputs of one entry point. No device
/// has nearly as many locations.
const MOST_PARTS: usize = 1024;

/// A scalar or a vector that the shader reads from one location.
struct Read {
    name: Option<String>,
    location: u32,
    /// The number of components up to the last one that it reads.
    reach: usize,
    scalar: &'static str,
}

struct Walk<'a> {
    module: &'a Spirv,
    reads: Vec<Read>,
    /// The location of the next read, unless a decoration gives another.
    location: Option<u32>,
    /// The first component of the next read.
    component: u32,
    parts: usize,
}

impl Spirv {
    /// What the vertex entry point `name` reads from locations. A matrix or an array gives one
    /// input for each column or element, named like `model_0`.
    pub(crate) fn read_inputs<T>(
        &self,
        name: &str,
        reader: impl FnOnce(&[Input<'_>]) -> T,
    ) -> Result<T, Failure> {
        let Some(entry) = self.vertex_entries.iter().find(|entry| entry.name == name) else {
            let present = self.vertex_entries.iter().map(|entry| entry.name.as_str());
            return Err(Failure::not_found(
                &self.file,
                "vertex entry point",
                name,
                present,
            ));
        };
        let mut walk = Walk {
            module: self,
            reads: Vec::new(),
            location: None,
            component: 0,
            parts: 0,
        };
        for id in entry.interface.iter().collect::<BTreeSet<_>>() {
            let Some(variable) = self.variables.get(id) else {
                let text = format!(
                    "invalid SPIR-V: the entry point `{name}` lists %{id}, which is not a variable"
                );
                return Err(self.failure(Cause::Syntax, text));
            };
            if let (INPUT, Some(ty)) = (variable.storage_class, variable.ty) {
                walk.location = None;
                walk.declaration(
                    (*id, None),
                    ty,
                    self.name((*id, None)).map(input_name),
                    DEEPEST_TYPE,
                )?;
            }
        }

        let mut reads = walk.reads;
        reads.sort_by_key(|read| (read.location, read.reach));
        let names: Vec<_> = reads
            .iter()
            .map(|read| read.name.clone().unwrap_or(unnamed(read.location)))
            .collect();
        let inputs = reads.iter().zip(&names).map(
            |(
                &Read {
                    location,
                    scalar,
                    reach,
                    ..
                },
                name,
            )| {
                // Inputs that share a location through `Component` read one attribute between them.
                let sharing = reads.iter().filter(|other| other.location == location);
                let components = sharing.map(|other| other.reach).fold(reach, usize::max);
                Input {
                    name,
                    location: Some(location),
                    scalar,
                    components,
                    source_line: self.source_line(),
                }
            },
        );
        Ok(reader(&inputs.collect::<Vec<_>>()))
    }
}

impl Walk<'_> {
    /// A variable, or a member of a struct.
    fn declaration(
        &mut self,
        target: Target,
        ty: Id,
        name: Option<&str>,
        room: usize,
    ) -> Result<(), Failure> {
        self.count(room)?;
        if self.module.decoration(target, BUILT_IN).is_some() {
            return Ok(());
        }
        self.location = self.module.decoration(target, LOCATION).or(self.location);
        self.component = self.module.decoration(target, COMPONENT).unwrap_or(0);
        self.value(ty, name, room)
    }

    fn value(&mut self, ty: Id, name: Option<&str>, room: usize) -> Result<(), Failure> {
        let (module, label) = (self.module, name.unwrap_or("an input"));
        let (element, len) = match (module.ty(ty), module.vector(ty)) {
            (_, Some(vector)) => return self.read(vector, name),
            (&Type::Matrix { column, count }, _) => (column, count as usize),
            (
                &Type::Array {
                    element,
                    length: Some(length),
                },
                _,
            ) => (element, module.array_length(length, label)?),
            (Type::Struct(members), _) => {
                return (0..).zip(members).try_for_each(|(index, &member)| {
                    let target = (ty, Some(index));
                    self.declaration(target, member, module.name(target), room - 1)
                });
            }
            _ => {
                return Err(module.failure(
                    Cause::Type,
                    format!("`{label}` has a type that no attribute can feed"),
                ));
            }
        };
        (0..len).try_for_each(|index| {
            self.count(room - 1)?;
            self.value(
                element,
                name.map(|name| format!("{name:.100}_{index}")).as_deref(),
                room - 1,
            )
        })
    }

    fn read(
        &mut self,
        Vector {
            scalar,
            width,
            components,
        }: Vector,
        name: Option<&str>,
    ) -> Result<(), Failure> {
        let (Some(location), 0..4) = (self.location, self.component) else {
            let label = name.unwrap_or("an input");
            let text = format!("invalid SPIR-V: `{label}` has no valid `Location` and `Component`");
            return Err(self.module.failure(Cause::Syntax, text));
        };
        // `Component` counts 32-bit words, and a location has four of them.
        let words = width.div_ceil(4);
        let reach = self.component as usize / words + components;
        self.location = location.checked_add(if words * components > 4 { 2 } else { 1 });
        self.reads.push(Read {
            name: name.map(|name| format!("{name:.200}")),
            location,
            reach,
            scalar,
        });
        Ok(())
    }

    /// Accounts for one more part, which may nest `room` levels deep.
    fn count(&mut self, room: usize) -> Result<(), Failure> {
        self.parts += 1;
        if self.parts > MOST_PARTS || room == 0 {
            let text = format!(
                "the vertex inputs have over {MOST_PARTS} parts, or nest over {DEEPEST_TYPE} deep"
            );
            return Err(self.module.failure(Cause::TooLarge, text));
        }
        Ok(())
    }
}
