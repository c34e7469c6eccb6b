//! What a vertex entry point reads.

use std::collections::BTreeSet;

use super::language::SourceLanguage;
use super::names::{input_name, unnamed, without_number};
use super::spec::class::INPUT;
use super::spec::decoration::{BUILT_IN, COMPONENT, LOCATION};
use super::{Id, Spirv, SpirvType, SpirvVector, Target};
use crate::data::{Cause, Input};
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;
use crate::slang::SlangWrapper;

/// The most variables, members, elements and columns in the inputs of one entry point. No device
/// has nearly as many locations.
const MOST_PARTS: usize = 1024;

/// A scalar or a vector that the shader reads from one location.
struct LocationRead {
    name: String,
    location: u32,
    /// The number of components up to the last one that it reads.
    components: usize,
    scalar: &'static str,
}

/// A matrix input that takes a row from each location, or that may.
pub(super) struct RowInput {
    pub(super) name: String,
    pub(super) location: u32,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// The source language is known.
    pub(super) is_certain: bool,
}

/// The inputs of one entry point.
pub(super) struct SpirvInputs<'a> {
    module: &'a Spirv,
    reads: Vec<LocationRead>,
    pub(super) row_inputs: Vec<RowInput>,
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
        let mut reads = SpirvInputs::of(self, name)?.reads;
        reads.sort_by_key(|read| (read.location, read.components));
        let input = |read| {
            let &LocationRead {
                ref name,
                location,
                scalar,
                ..
            } = read;
            // Inputs that share a location through `Component` read one attribute between them.
            let sharing = reads.iter().filter(|other| other.location == location);
            Input {
                name,
                location: Some(location),
                scalar,
                components: sharing.map(|other| other.components).fold(0, usize::max),
                source_line: self.source_line(),
            }
        };
        let inputs: Vec<_> = reads.iter().map(input).collect();
        Ok(reader(&inputs))
    }
}

impl<'a> SpirvInputs<'a> {
    pub(super) fn of(module: &'a Spirv, name: &str) -> Result<Self, Failure> {
        let vertex_entries = || module.entry_points.iter().filter(|entry| entry.is_vertex);
        let Some(entry) = vertex_entries().find(|entry| entry.name == name) else {
            let present = vertex_entries().map(|entry| entry.name.as_str());
            return Err(Failure::not_found(
                &module.file,
                "vertex entry point",
                name,
                present,
            ));
        };
        let mut inputs = Self {
            module,
            reads: Vec::new(),
            row_inputs: Vec::new(),
            location: None,
            component: 0,
            parts: 0,
        };
        let interface: BTreeSet<Id> = entry.interface.iter().copied().collect();
        for id in interface {
            let Some(variable) = module.variables.get(&id) else {
                let text = format!(
                    "invalid SPIR-V: the entry point `{name}` lists %{id}, which is not a variable"
                );
                return Err(module.failure(Cause::Syntax, text));
            };
            if let (INPUT, Some(ty)) = (variable.storage_class, variable.ty) {
                let name = module.name((id, None)).map(input_name);
                inputs.location = None;
                inputs.add_declaration((id, None), ty, name, DEEPEST_TYPE)?;
            }
        }
        Ok(inputs)
    }

    /// Adds a variable, or a member of a struct.
    fn add_declaration(
        &mut self,
        target: Target,
        ty: Id,
        name: Option<&str>,
        levels_left: usize,
    ) -> Result<(), Failure> {
        self.count_part(levels_left)?;
        if self.module.decoration(target, BUILT_IN).is_some() {
            return Ok(());
        }
        self.location = self.module.decoration(target, LOCATION).or(self.location);
        self.component = self.module.decoration(target, COMPONENT).unwrap_or(0);
        self.add_value(ty, name, levels_left)
    }

    fn add_value(&mut self, ty: Id, name: Option<&str>, levels_left: usize) -> Result<(), Failure> {
        let module = self.module;
        if let Some(vector) = module.vector(ty) {
            return self.add_read(vector, name);
        }
        let label = name.unwrap_or("an input");
        match module.ty(ty) {
            &SpirvType::Matrix { column, count } => {
                let first = self.reads.len();
                self.add_elements(column, count, name, levels_left)?;
                // Slang numbers its names when it writes GLSL, and may leave no other sign.
                let may_be_slang = name.and_then(without_number).is_some();
                match module.language {
                    SourceLanguage::Hlsl | SourceLanguage::Slang => {
                        self.note_rows(first, name, true)
                    }
                    SourceLanguage::GlslOrHlsl => self.note_rows(first, name, false),
                    SourceLanguage::Glsl if may_be_slang => self.note_rows(first, name, false),
                    SourceLanguage::Glsl | SourceLanguage::Other => {}
                }
                Ok(())
            }
            &SpirvType::Array {
                element,
                length: Some(length),
            } => {
                let len = module.array_length(length, label)?.value;
                self.add_elements(element, len, name, levels_left)
            }
            SpirvType::Struct(members) => self.add_struct(ty, members, name, levels_left),
            _ => {
                let text = format!("`{label}` has a type that no attribute can feed");
                Err(module.failure(Cause::Type, text))
            }
        }
    }

    fn add_elements(
        &mut self,
        element: Id,
        len: u32,
        name: Option<&str>,
        levels_left: usize,
    ) -> Result<(), Failure> {
        for index in 0..len {
            self.count_part(levels_left - 1)?;
            let name = name.map(|name| format!("{name:.100}_{index}"));
            self.add_value(element, name.as_deref(), levels_left - 1)?;
        }
        Ok(())
    }

    fn add_struct(
        &mut self,
        id: Id,
        members: &[Id],
        name: Option<&str>,
        levels_left: usize,
    ) -> Result<(), Failure> {
        let module = self.module;
        let wrapper = module.name((id, None)).and_then(SlangWrapper::of);
        let first = self.reads.len();
        for (index, &member) in (0..).zip(members) {
            let target = (id, Some(index));
            // A wrapper's member is always called `data`.
            let name = if wrapper.is_some() {
                name
            } else {
                module.name(target)
            };
            self.add_declaration(target, member, name, levels_left - 1)?;
        }
        if wrapper == Some(SlangWrapper::RowMajorMatrix) {
            self.note_rows(first, name, true);
        }
        Ok(())
    }

    fn add_read(&mut self, vector: SpirvVector, name: Option<&str>) -> Result<(), Failure> {
        let Some(location) = self.location.filter(|_| self.component < 4) else {
            let label = name.unwrap_or("an input");
            return Err(self
                .module
                .invalid(label, "has no valid `Location` and `Component`"));
        };
        // `Component` counts 32-bit words, and a location has four of them.
        let words_per_component = vector.width.div_ceil(4);
        let skipped = self.component as usize / words_per_component;
        let locations = if words_per_component * vector.components > 4 {
            2
        } else {
            1
        };
        self.location = location.checked_add(locations);
        self.reads.push(LocationRead {
            name: name.map_or_else(|| unnamed(location), |name| format!("{name:.200}")),
            location,
            components: skipped + vector.components,
            scalar: vector.scalar,
        });
        Ok(())
    }

    /// Notes that the reads from the index `first` on are the rows of a matrix.
    fn note_rows(&mut self, first: usize, name: Option<&str>, is_certain: bool) {
        let rows = &self.reads[first..];
        let Some(row) = rows.first() else {
            return;
        };
        self.row_inputs.push(RowInput {
            name: format!("{:.200}", name.unwrap_or(&row.name)),
            location: row.location,
            rows: rows.len(),
            columns: row.components,
            is_certain,
        });
    }

    /// Counts one more variable, member, element or column, and fails past a limit.
    fn count_part(&mut self, levels_left: usize) -> Result<(), Failure> {
        self.parts += 1;
        if self.parts > MOST_PARTS || levels_left == 0 {
            let text = format!(
                "the vertex inputs have over {MOST_PARTS} parts, or nest over {DEEPEST_TYPE} deep"
            );
            return Err(self.module.failure(Cause::TooLarge, text));
        }
        Ok(())
    }
}
