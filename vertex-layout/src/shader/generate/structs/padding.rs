//! Chooses the types of padding members.

use alloc::vec::Vec;

use super::{Language, ShaderMember, ShaderType, StructWriter};
use crate::layout::{Extent, Rule, Scalar, round_up};

/// The bytes that padding has to cover, and the limits on its type.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) start: usize,
    pub(super) end: usize,
    /// A member with a larger alignment would raise that of its struct too far.
    pub(super) max_align: usize,
    pub(super) allows_arrays: bool,
}

impl Gap {
    /// Whether it has room for a value whose size and alignment are both `size`.
    fn fits(self, size: usize) -> bool {
        size <= self.max_align && round_up(self.start, size) + size <= self.end
    }
}

impl StructWriter {
    /// A type that covers the gap, or the start of it.
    pub(super) fn padding(&mut self, gap: Gap) -> ShaderType {
        // In a uniform, an array has gaps unless its elements have 16 bytes.
        let may_be_uniform = matches!(self.rule, Rule::Std140 | Rule::Wgsl);
        let (scalar, components) = match self.language {
            Language::Msl => (Scalar::U8, 1),
            _ if may_be_uniform && gap.fits(16) => (Scalar::U32, 4),
            _ if gap.fits(4) => (Scalar::U32, 1),
            Language::Wgsl => (Scalar::F16, 1),
            _ if gap.fits(2) => (Scalar::U16, 1),
            _ => (Scalar::U8, 1),
        };
        let unit = scalar.size() * components;
        let array_would_have_gaps = may_be_uniform && unit < 16;

        let len = gap.end - gap.start;
        if gap.allows_arrays && array_would_have_gaps && gap.start.is_multiple_of(16) && len > 64 {
            return self.long_padding(scalar, len / 16);
        }
        let mut count = 1;
        if gap.allows_arrays && !array_would_have_gaps {
            count = (gap.end - round_up(gap.start, unit)) / unit;
        }
        let extent = Extent {
            size: unit * count,
            align: unit,
        };
        let mut ty = ShaderType::new(self.vector(scalar, components), extent);
        if count > 1 {
            ty.lengths.push(count);
        }
        ty
    }

    /// `count` times 16 bytes with only a scalar's alignment, as an array of structs of scalars.
    fn long_padding(&mut self, scalar: Scalar, count: usize) -> ShaderType {
        let align = scalar.size();
        let mut members = Vec::new();
        for offset in (0..16).step_by(align) {
            let ty = ShaderType::new(self.vector(scalar, 1), Extent { size: align, align });
            members.push(ShaderMember::new("_pad", ty, offset));
        }
        let element = self.declare("Padding16", &members, Extent { size: 16, align }, align);
        ShaderType {
            lengths: [count].into(),
            extent: Extent {
                size: 16 * count,
                align,
            },
            ..element
        }
    }
}
