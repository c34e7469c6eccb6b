//! One interface to a whole WGSL file, a shader in parts, and a SPIR-V module.

use std::sync::Arc;

use crate::block::BlockDeclaration;
use crate::data::{BlockLayout, Cause, Input, SourceLine, Usage};
use crate::failure::Failure;
use crate::inputs::inputs;
use crate::module::Module;
use crate::parts::{Category, Extra, Part, Parts};
use crate::spirv::Spirv;

/// A shader. Each method lends what it finds to a `reader`, and returns what that returns.
#[derive(Clone)]
pub enum ParsedShader {
    /// One whole, valid file.
    Whole(Arc<Module>),
    /// Several texts, of which only what is asked for has to be valid.
    Parts(Arc<Parts>),
    /// A compiled module.
    Spirv(Arc<Spirv>),
}

impl ParsedShader {
    /// Parses one complete file. `file` is only used in error messages.
    ///
    /// A file that is too large for naga to resolve quickly is read as a list of one part, once its
    /// syntax is checked.
    pub fn parse(file: &str, text: &str) -> Result<Self, Failure> {
        if let Some(module) = Module::parse(file, text)? {
            return Ok(Self::Whole(Arc::new(module)));
        }
        let part = Arc::new(Part::new(file, text)?);
        let parts = Parts::new(vec![part], Some(&[]))?;
        Ok(Self::Parts(Arc::new(parts)))
    }

    /// The same shader under other `defs`. They have no effect on a whole file.
    #[must_use]
    pub fn with_defs(&self, defs: &[&str]) -> Self {
        match self {
            Self::Whole(_) => self.clone(),
            Self::Parts(parts) => Self::Parts(Arc::new(parts.with_defs(defs))),
            Self::Spirv(module) => Self::Spirv(Arc::new(module.with_defs(defs))),
        }
    }

    /// What the vertex entry point `name` reads from locations.
    pub fn read_inputs<T>(
        &self,
        name: &str,
        reader: impl FnOnce(&[Input<'_>]) -> T,
    ) -> Result<T, Failure> {
        if let Self::Spirv(module) = self {
            return module.read_inputs(name, reader);
        }
        let module = self.module(Category::VertexEntry, name, Extra::Nothing)?;
        Ok(reader(&inputs(&module, name)?))
    }

    /// The struct `name`.
    pub fn read_struct<T>(
        &self,
        name: &str,
        reader: impl FnOnce(&BlockLayout<'_>) -> T,
    ) -> Result<T, Failure> {
        if let Self::Spirv(module) = self {
            return Ok(module.struct_layout(name)?.read(reader));
        }
        let module = self.module(Category::Struct, name, Extra::Nothing)?;
        let mut block = BlockDeclaration::of_struct(&module, name)?;
        if matches!(self, Self::Parts(parts) if parts.is_held(name)) {
            block.usage = Usage::Held;
        }
        block.read(reader)
    }

    /// The `uniform`, `storage` or immediate variable `name`. An invalid uniform is a failure.
    pub fn read_binding<T>(
        &self,
        name: &str,
        reader: impl FnOnce(&BlockLayout<'_>) -> T,
    ) -> Result<T, Failure> {
        if let Self::Spirv(module) = self {
            return Ok(module.binding_layout(name)?.read(reader));
        }
        let module = self.module(Category::Binding, name, Extra::Nothing)?;
        BlockDeclaration::of_binding(&module, name)?.read(reader)
    }

    /// The name for a message that is about no one declaration.
    #[must_use]
    pub fn file(&self) -> &str {
        match self {
            Self::Whole(module) => module.file(),
            Self::Parts(parts) => parts.first_file(),
            Self::Spirv(module) => module.file(),
        }
    }

    /// A module that has the declaration `name`, if the shader has it.
    pub(crate) fn module(
        &self,
        category: Category,
        name: &str,
        extra: Extra<'_>,
    ) -> Result<Arc<Module>, Failure> {
        match self {
            Self::Parts(parts) => parts.extract(category, name, extra).map(Arc::new),
            _ => self.whole().cloned(),
        }
    }

    /// The module of a shader that is not in parts.
    pub(crate) fn whole(&self) -> Result<&Arc<Module>, Failure> {
        let Self::Whole(module) = self else {
            let source_line = SourceLine::file(self.file());
            return Err(Failure::new(
                Cause::Syntax,
                source_line,
                "this is SPIR-V, not WGSL",
            ));
        };
        Ok(module)
    }
}
