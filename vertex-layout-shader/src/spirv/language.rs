//! Finds the language that a module was written in, which decides what its matrices mean.
//!
//! HLSL and Slang write a `floatRxC` as a SPIR-V matrix whose R "columns" are its rows, and
//! exchange the operands of each product. So their column-major matrices have the `RowMajor`
//! decoration, and a matrix input takes a row from each location.

use super::Spirv;
use super::names::without_number;
use super::spec::generator;
use super::spec::language::{ESSL, GLSL, HLSL, SLANG};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum SourceLanguage {
    Glsl,
    Hlsl,
    Slang,
    /// The module does not say, and its compiler accepts both GLSL and HLSL.
    GlslOrHlsl,
    /// One without row-major matrices, as far as is known.
    #[default]
    Other,
}

impl SourceLanguage {
    /// Whether the columns of a SPIR-V matrix are the rows of the user's, if that is known.
    pub(super) fn transposes(self) -> Option<bool> {
        match self {
            Self::Glsl => Some(false),
            Self::Hlsl | Self::Slang => Some(true),
            Self::GlslOrHlsl | Self::Other => None,
        }
    }
}

impl Spirv {
    /// `stated` has the languages in `OpSource` and in the debug information. `tool` wrote the
    /// module.
    pub(super) fn find_language(&self, stated: &[u32], tool: u32) -> SourceLanguage {
        let has_glsl = stated.contains(&GLSL) || stated.contains(&ESSL);
        let has_slang = stated.contains(&SLANG) || tool == generator::SLANG;
        let has_hlsl = stated.contains(&HLSL) || tool == generator::DXC;
        if has_glsl && (has_hlsl || has_slang) {
            SourceLanguage::GlslOrHlsl
        } else if has_slang || (has_glsl && self.has_slang_block()) {
            SourceLanguage::Slang
        } else if has_hlsl {
            SourceLanguage::Hlsl
        } else if has_glsl {
            SourceLanguage::Glsl
        } else if matches!(tool, generator::GLSLANG | generator::SHADERC) {
            SourceLanguage::GlslOrHlsl
        } else {
            SourceLanguage::Other
        }
    }

    /// Slang can also write GLSL, and then only its names show that: `block_Camera_0 { view_0 }`.
    fn has_slang_block(&self) -> bool {
        let is_numbered = |name| without_number(name).is_some();
        let prefixes = ["block_", "StructuredBuffer_"];
        self.names.iter().any(|&((id, member), ref name)| {
            let is_block = member.is_none() && prefixes.iter().any(|it| name.starts_with(it));
            if !is_block || !is_numbered(name) {
                return false;
            }
            let first_member = self.name((id, Some(0)));
            first_member.is_some_and(|first| first == "_data" || is_numbered(first))
        })
    }
}
