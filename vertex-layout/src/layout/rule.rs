//! What differs between the layout rules.

use core::fmt;

use super::{Extent, Scalar, max, min};

/// A way to place fields in memory, chosen with `#[layout(std140)]` and similar options.
///
/// [The manual](crate::manual::rules) has the numbers, and says which to choose.
///
/// ```
/// use vertex_layout::{BufferObject, Rule};
///
/// #[derive(BufferObject)]
/// #[layout(std140)]
/// struct Weights { values: [f32; 8] }
///
/// assert_eq!((Weights::INFO.rule, Weights::SIZE), (Rule::Std140, 128));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// GLSL's rule for uniform blocks: arrays and structs align to at least 16 bytes.
    Std140,
    /// GLSL's rule for storage blocks.
    Std430,
    /// WGSL's rule: std430's numbers, with only WGSL's types.
    Wgsl,
    /// Metal's rule: a three-component vector is as large as a four-component one.
    Metal,
    /// The least padding that WebGPU's vertex fetch allows.
    Packed,
    /// Vulkan's scalar block layout: everything has the alignment of its scalar.
    Scalar,
    /// The offsets and the size that the `#[repr(C)]` struct has itself.
    Host,
}

impl Rule {
    /// The rule as it is spelled in `#[layout(...)]`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Std140 => "std140",
            Self::Std430 => "std430",
            Self::Wgsl => "wgsl",
            Self::Metal => "metal",
            Self::Packed => "packed",
            Self::Scalar => "scalar",
            Self::Host => "host",
        }
    }

    /// Whether a vector may be at any multiple of its scalar.
    pub(crate) const fn has_scalar_alignment(self) -> bool {
        matches!(self, Self::Scalar | Self::Host)
    }

    /// The integer that stores a `bool`.
    pub(crate) const fn bool_scalar(self) -> Scalar {
        match self {
            Self::Std140 | Self::Std430 | Self::Wgsl | Self::Scalar => Scalar::U32,
            Self::Metal | Self::Packed | Self::Host => Scalar::U8,
        }
    }

    /// A vector, or with one component a scalar.
    pub(crate) const fn vector(self, scalar: Scalar, components: usize) -> Extent {
        let component = scalar.size();
        let tight = component * components;
        let whole = if components == 3 {
            component * 4
        } else {
            tight
        };
        match self {
            Self::Std140 | Self::Std430 | Self::Wgsl => Extent {
                size: tight,
                align: whole,
            },
            Self::Metal => Extent {
                size: whole,
                align: whole,
            },
            // Three narrow components are fetched as four, so the fourth must be inside the stride.
            Self::Packed => Extent {
                size: if component < 4 { whole } else { tight },
                align: min(whole, 4),
            },
            Self::Scalar | Self::Host => Extent {
                size: tight,
                align: component,
            },
        }
    }

    /// A vector under the field option `packed`.
    pub(crate) const fn packed_vector(self, scalar: Scalar, components: usize) -> Extent {
        Extent {
            size: scalar.size() * components,
            align: self.vector(scalar, 1).align,
        }
    }

    pub(crate) const fn array_align(self, element_align: usize) -> usize {
        match self {
            Self::Std140 => max(element_align, 16),
            _ => element_align,
        }
    }

    pub(crate) const fn least_struct_align(self) -> usize {
        match self {
            Self::Std140 => 16,
            Self::Packed => 4,
            _ => 1,
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
