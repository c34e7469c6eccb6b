//! A struct's members, with the attributes or the padding that put each at its offset.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, Member, Names, Native, Writer};
use crate::Rule;
use crate::layout::{Extent, Scalar, round_up};

/// A declaration, as the text before the struct's name and the text after it.
#[derive(PartialEq)]
pub(super) struct Body {
    pub(super) head: String,
    pub(super) members: String,
}

impl Writer {
    /// The body of a struct of `extent`, and the alignment that the language gives it.
    pub(super) fn body(&mut self, members: &[Member<'_>], extent: Extent) -> (Body, usize) {
        let mut names = Names::new(self.language);
        if self.language != Language::Wgsl {
            // There a member would hide a type of the same name.
            names.avoid(members.iter().map(|member| member.ty.base.as_str()));
        }
        let claimed = names.claim_all(&members.iter().map(|member| member.name).collect::<Vec<_>>());
        match self.language {
            Language::Wgsl => (with_attributes(members, &claimed, extent), extent.align),
            Language::Glsl | Language::Msl => self.with_padding(members, &claimed, extent, names),
        }
    }

    fn with_padding(
        &mut self,
        members: &[Member<'_>],
        claimed: &[String],
        extent: Extent,
        mut names: Names,
    ) -> (Body, usize) {
        let mut align =
            members.iter().map(|member| member.ty.extent.align).fold(self.rule.least_struct_align(), usize::max);
        let head = match self.language {
            Language::Glsl => format!("// For a {} block.\nstruct ", self.rule),
            _ if align < extent.align => format!("struct alignas({}) ", extent.align),
            _ => "struct ".into(),
        };
        if self.language == Language::Msl {
            align = extent.align;
        }

        let (mut text, mut end) = (String::from("{\n"), 0);
        for next in members.iter().zip(claimed).map(Some).chain([None]) {
            let (offset, next_align) =
                next.map_or((extent.size, align), |(member, _)| (member.offset, member.ty.extent.align));
            while round_up(end, next_align) != offset {
                let filler = self.filler(end, offset, extent.align);
                text += &c_member(&filler, &names.claim("_pad"));
                end = round_up(end, filler.extent.align) + filler.extent.size;
                align = align.max(filler.extent.align);
            }
            if let Some((member, name)) = next {
                text += &c_member(&member.ty, name);
                end = offset + member.ty.extent.size;
            }
        }
        (Body { head, members: text + "};\n" }, align)
    }

    /// A member that covers all or the start of `from..to`, in a struct aligned to at most `most`.
    fn filler(&mut self, from: usize, to: usize, most: usize) -> Native {
        let is_std140 = self.rule == Rule::Std140;
        let fits = |unit: usize| unit <= most && round_up(from, unit) + unit <= to;
        let (scalar, lanes) = match self.language {
            Language::Glsl if is_std140 && fits(16) => (Scalar::U32, 4),
            Language::Glsl if fits(4) => (Scalar::U32, 1),
            Language::Glsl if fits(2) => (Scalar::U16, 1),
            _ => (Scalar::U8, 1),
        };
        let unit = scalar.size() * lanes;
        // std140 would spread out an array of anything smaller.
        let count = if is_std140 && unit < 16 { 1 } else { (to - round_up(from, unit)) / unit };
        let lengths = if count > 1 { [count].into() } else { Vec::new() };
        Native { base: self.vector(scalar, lanes), lengths, extent: Extent { size: unit * count, align: unit } }
    }
}

/// MSL spells a runtime-sized array with a length of 1.
fn c_member(ty: &Native, name: &str) -> String {
    let lengths: String = ty.lengths.iter().map(|&len| format!("[{}]", len.max(1))).collect();
    format!("    {} {name}{lengths};\n", ty.base)
}

fn with_attributes(members: &[Member<'_>], names: &[String], extent: Extent) -> Body {
    let mut aligns: Vec<usize> =
        members.iter().map(|member| member.raised_align.unwrap_or(member.ty.extent.align)).collect();
    if !aligns.contains(&extent.align) {
        aligns[0] = extent.align;
    }
    let mut text = String::from("{\n");
    for (index, (Member { ty, offset, .. }, name)) in members.iter().zip(names).enumerate() {
        text += "    ";
        if aligns[index] != ty.extent.align {
            text += &format!("@align({}) ", aligns[index]);
        }
        let (next, next_align) =
            members.get(index + 1).map_or((extent.size, extent.align), |next| (next.offset, aligns[index + 1]));
        if round_up(offset + ty.extent.size, next_align) != next {
            text += &format!("@size({}) ", next - offset);
        }
        let spelled = ty.lengths.iter().rfold(ty.base.clone(), |inner, len| match len {
            0 => format!("array<{inner}>"),
            _ => format!("array<{inner}, {len}>"),
        });
        text += &format!("{name}: {spelled},\n");
    }
    Body { head: "struct ".into(), members: text + "}\n" }
}
