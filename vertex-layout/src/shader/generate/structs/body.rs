//! A struct's members, with the padding that puts each at its offset.
//!
//! WGSL gets padding members too, where `@size` would be shorter: wgpu's OpenGL back end ignores
//! `@size` and `@align`, and so would read other bytes.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, Member, Names, Native, Writer};
use crate::layout::{Extent, Rule, Scalar, round_up};

/// The most bytes that wgpu 31 allows in a `var<immediate>`.
const LARGEST_IMMEDIATE: usize = 256;

/// A declaration, as the text before the struct's name and the text after it.
#[derive(Clone, PartialEq)]
pub(super) struct Body {
    pub(super) head: String,
    pub(super) members: String,
}

impl Writer {
    /// The body of a struct of `extent`, and the alignment that it can be relied on to have.
    pub(super) fn body(
        &mut self,
        members: &[Member<'_>],
        extent: Extent,
        most: usize,
    ) -> (Body, usize) {
        let mut names = Names::new(self.language);
        if self.language != Language::Wgsl {
            // There a member would hide a type of the same name.
            names.avoid(members.iter().map(|member| member.ty.base.as_str()));
        }
        let claimed =
            names.claim_all(&members.iter().map(|member| member.name).collect::<Vec<_>>());

        let natural = members
            .iter()
            .map(|member| member.ty.extent.align)
            .fold(self.rule.least_struct_align(), usize::max);
        let (head, mut text, mut align) = match self.language {
            Language::Glsl => (
                format!("// For a {} block.\nstruct ", self.rule),
                String::new(),
                natural,
            ),
            Language::Msl if natural < extent.align => (
                format!("struct alignas({}) ", extent.align),
                String::new(),
                extent.align,
            ),
            Language::Wgsl if natural < extent.align => (
                "struct ".into(),
                format!("@align({}) ", extent.align),
                natural,
            ),
            _ => ("struct ".into(), String::new(), natural),
        };

        // A `var<immediate>` cannot contain an array, so padding must not be what rules the struct
        // out.
        let may_be_immediate = self.language == Language::Wgsl
            && extent.size <= LARGEST_IMMEDIATE
            && members.iter().all(|member| member.ty.lengths.is_empty());

        // Each step pads up to a member and declares it. The last pads up to the struct's size.
        let (mut end, rounds_size) = (0, self.rule != Rule::Scalar);
        for step in members.iter().zip(&claimed).map(Some).chain([None]) {
            let next = step.map(|(member, _)| member);
            let goal = next.map_or(extent.size, |next| next.offset);
            while round_up(
                end,
                next.map_or(if rounds_size { align } else { 1 }, |next| {
                    next.ty.extent.align
                }),
            ) != goal
            {
                let filler = self.filler(end, goal, most, !may_be_immediate);
                text += &self.line(&filler, &names.claim("_pad"));
                end = round_up(end, filler.extent.align) + filler.extent.size;
                align = align.max(filler.extent.align);
            }
            let Some((
                Member {
                    ty,
                    offset,
                    has_size_attribute,
                    ..
                },
                name,
            )) = step
            else {
                break;
            };
            if *has_size_attribute {
                text += &format!("@size({}) ", ty.extent.size);
            }
            text += &self.line(ty, name);
            // Nothing follows a runtime-sized array.
            end = if ty.lengths.first() == Some(&0) {
                extent.size
            } else {
                offset + ty.extent.size
            };
        }
        let lines: String = text.lines().map(|line| format!("    {line}\n")).collect();
        let close = if self.language == Language::Wgsl {
            "}"
        } else {
            "};"
        };
        (
            Body {
                head,
                members: format!("{{\n{lines}{close}\n"),
            },
            align,
        )
    }

    /// A member that covers all or the start of `from..to`, in a struct aligned to at most `most`.
    fn filler(&mut self, from: usize, to: usize, most: usize, may_be_array: bool) -> Native {
        // Where a uniform's rules may apply, only an array of 16-byte elements is tight.
        let is_uniform = matches!(self.rule, Rule::Std140 | Rule::Wgsl);
        let fits = |unit: usize| unit <= most && round_up(from, unit) + unit <= to;
        let (scalar, components) = match self.language {
            Language::Msl => (Scalar::U8, 1),
            _ if is_uniform && fits(16) => (Scalar::U32, 4),
            _ if fits(4) => (Scalar::U32, 1),
            Language::Wgsl => (Scalar::F16, 1),
            _ if fits(2) => (Scalar::U16, 1),
            _ => (Scalar::U8, 1),
        };
        let unit = scalar.size() * components;
        if may_be_array && is_uniform && unit < 16 && from.is_multiple_of(16) && to - from > 64 {
            return self.long_filler(scalar, (to - from) / 16);
        }
        let count = if !may_be_array || (is_uniform && unit < 16) {
            1
        } else {
            (to - round_up(from, unit)) / unit
        };
        let lengths = if count > 1 {
            [count].into()
        } else {
            Vec::new()
        };
        Native {
            base: self.vector(scalar, components),
            lengths,
            extent: Extent {
                size: unit * count,
                align: unit,
            },
        }
    }

    /// `count` times 16 bytes with only a scalar's alignment, as an array of structs of scalars.
    fn long_filler(&mut self, scalar: Scalar, count: usize) -> Native {
        let unit = scalar.size();
        let member = |offset| {
            let extent = Extent {
                size: unit,
                align: unit,
            };
            Member::new(
                "_pad",
                Native {
                    base: self.vector(scalar, 1),
                    lengths: Vec::new(),
                    extent,
                },
                offset,
            )
        };
        let members: Vec<_> = (0..16).step_by(unit).map(member).collect();
        let element = self.declare(
            "Padding16",
            &members,
            Extent {
                size: 16,
                align: unit,
            },
            unit,
        );
        Native {
            lengths: [count].into(),
            extent: Extent {
                size: 16 * count,
                align: unit,
            },
            ..element
        }
    }

    fn line(&self, Native { base, lengths, .. }: &Native, name: &str) -> String {
        if self.language == Language::Wgsl {
            let ty = lengths.iter().rfold(base.clone(), |inner, len| match len {
                0 => format!("array<{inner}>"),
                _ => format!("array<{inner}, {len}>"),
            });
            format!("{name}: {ty},\n")
        } else {
            // MSL spells a runtime-sized array with a length of 1.
            let lengths: String = lengths
                .iter()
                .map(|&len| format!("[{}]", len.max(1)))
                .collect();
            format!("{base} {name}{lengths};\n")
        }
    }
}
