//! How each language spells a type, and how it lays one out.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::layout::{Rule, Scalar, StoredVector};

/// A shader language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// WebGPU's language, with naga's 64-bit types.
    Wgsl,
    /// GLSL 4.50. Types beyond `int`, `uint`, `float` and `double` bring in an extension.
    Glsl,
    /// Metal's shading language.
    Msl,
}

/// Which `enable` and `#extension` lines a text starts with.
#[derive(Clone, Copy, Debug)]
pub(super) struct Directives {
    pub(super) are_wanted: bool,
    /// The release of wgpu that reads the text.
    pub(super) wgpu: u32,
}

impl Directives {
    pub(super) const DEFAULT: Self = Self {
        are_wanted: true,
        wgpu: 31,
    };
}

/// How GLSL and MSL spell a scalar.
#[derive(Clone, Copy)]
pub(super) struct ScalarSpelling {
    pub(super) glsl: &'static str,
    /// What comes before `vec` and `mat` in GLSL.
    pub(super) glsl_prefix: &'static str,
    pub(super) msl: &'static str,
}

const fn spelling(
    glsl: &'static str,
    glsl_prefix: &'static str,
    msl: &'static str,
) -> ScalarSpelling {
    ScalarSpelling {
        glsl,
        glsl_prefix,
        msl,
    }
}

/// In the order of the variants of [`Scalar`].
pub(super) const SPELLINGS: [ScalarSpelling; 12] = [
    spelling("bool", "b", "bool"),
    spelling("int8_t", "i8", "char"),
    spelling("uint8_t", "u8", "uchar"),
    spelling("int16_t", "i16", "short"),
    spelling("uint16_t", "u16", "ushort"),
    spelling("int", "i", "int"),
    spelling("uint", "u", "uint"),
    spelling("int64_t", "i64", "long"),
    spelling("uint64_t", "u64", "ulong"),
    spelling("float16_t", "f16", "half"),
    spelling("float", "", "float"),
    spelling("double", "d", "double"),
];

impl Language {
    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Wgsl => "WGSL",
            Self::Glsl => "GLSL",
            Self::Msl => "MSL",
        }
    }

    /// The rule by which the language reads a struct that has `rust_rule` in Rust.
    pub(super) const fn rule(self, rust_rule: Rule) -> Rule {
        match (self, rust_rule) {
            (Self::Wgsl, _) => Rule::Wgsl,
            (Self::Glsl, Rule::Std140 | Rule::Scalar) => rust_rule,
            (Self::Glsl, _) => Rule::Std430,
            (Self::Msl, _) => Rule::Metal,
        }
    }

    /// The scalar and the components of a member.
    pub(super) const fn member(self, vector: StoredVector) -> (Scalar, usize) {
        if matches!(self, Self::Msl) {
            (vector.scalar, vector.components)
        } else {
            vector.as_block_member()
        }
    }

    /// Whether the language's own `bool` is as large as `stored`.
    pub(super) fn has_bool(self, stored: Scalar) -> bool {
        matches!(
            (self, stored),
            (Self::Glsl, Scalar::U32) | (Self::Msl, Scalar::U8)
        )
    }

    /// A vector, or with one component a scalar.
    pub(super) fn vector(self, scalar: Scalar, components: usize) -> String {
        let ScalarSpelling {
            glsl,
            glsl_prefix,
            msl,
        } = SPELLINGS[scalar as usize];
        match (self, components) {
            (Self::Wgsl, 1) => scalar.name().into(),
            (Self::Glsl, 1) => glsl.into(),
            (Self::Msl, 1) => msl.into(),
            (Self::Wgsl, _) => format!("vec{components}<{}>", scalar.name()),
            (Self::Glsl, _) => format!("{glsl_prefix}vec{components}"),
            (Self::Msl, _) => format!("{msl}{components}"),
        }
    }

    pub(super) fn matrix(self, scalar: Scalar, columns: usize, rows: usize) -> String {
        let ScalarSpelling {
            glsl_prefix, msl, ..
        } = SPELLINGS[scalar as usize];
        match self {
            Self::Wgsl => format!("mat{columns}x{rows}<{}>", scalar.name()),
            Self::Glsl => format!("{glsl_prefix}mat{columns}x{rows}"),
            Self::Msl => format!("{msl}{columns}x{rows}"),
        }
    }

    /// Writes the lines that have to come before any use of `scalars`, each once.
    pub(super) fn write_directives(
        self,
        scalars: impl Iterator<Item = Scalar>,
        directives: Directives,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let lines: BTreeSet<&str> = scalars
            .filter_map(|scalar| self.directive(scalar, directives))
            .collect();
        if lines.is_empty() {
            return Ok(());
        }
        for line in lines {
            writeln!(f, "{line}")?;
        }
        writeln!(f)
    }

    fn directive(self, scalar: Scalar, directives: Directives) -> Option<&'static str> {
        match (self, scalar) {
            _ if !directives.are_wanted => None,
            (Self::Wgsl, Scalar::F16) => Some("enable f16;"),
            (Self::Wgsl, Scalar::F64) if directives.wgpu >= 31 => Some("enable wgpu_f64;"),
            (Self::Glsl, Scalar::Bool | Scalar::I32 | Scalar::U32 | Scalar::F32 | Scalar::F64) => {
                None
            }
            (Self::Glsl, _) => Some("#extension GL_EXT_shader_explicit_arithmetic_types : require"),
            _ => None,
        }
    }
}
