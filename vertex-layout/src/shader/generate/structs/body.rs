//! A struct's members, with the padding that puts each at its offset.
//!
//! WGSL gets padding members too, where `@size` would be shorter: wgpu's OpenGL back end ignores
//! `@size` and `@align`, and so would read other bytes.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::padding::Gap;
use super::{Identifiers, Language, ShaderMember, ShaderType, StructWriter};
use crate::layout::{Extent, Rule, round_up};

/// The max_align bytes that wgpu 31 allows in a `var<immediate>`.
const LARGEST_IMMEDIATE: usize = 256;

/// A declaration, as the text before the struct's name and the text after it.
#[derive(Clone, PartialEq)]
pub(super) struct StructBody {
    pub(super) head: String,
    pub(super) members: String,
}

/// The members of a struct that have been written so far.
struct MemberLines {
    text: String,
    names: Identifiers,
    /// The offset after the last member.
    end: usize,
    /// The alignment that the struct can be relied on to have.
    align: usize,
    max_align: usize,
    allows_arrays: bool,
}

impl StructWriter {
    /// The body of a struct of `extent`, and the alignment that it can be relied on to have.
    pub(super) fn body(
        &mut self,
        members: &[ShaderMember<'_>],
        extent: Extent,
        max_align: usize,
    ) -> (StructBody, usize) {
        let is_wgsl = self.language == Language::Wgsl;
        let mut names = Identifiers::new(self.language);
        if !is_wgsl {
            // In GLSL and MSL, a member would hide a type of the same name.
            names.avoid(members.iter().map(|member| member.ty.base.as_str()));
        }
        let wanted_names: Vec<_> = members.iter().map(|member| member.name).collect();
        let member_names = names.claim_all(&wanted_names);

        // wgpu 31 allows no array in a `var<immediate>`, so padding must not add the first one.
        let has_array = members.iter().any(|member| !member.ty.lengths.is_empty());
        let may_be_immediate = is_wgsl && extent.size <= LARGEST_IMMEDIATE && !has_array;
        let aligns = members.iter().map(|member| member.ty.extent.align);
        let mut lines = MemberLines {
            text: String::new(),
            names,
            end: 0,
            align: aligns.fold(self.rule.least_struct_align(), usize::max),
            max_align,
            allows_arrays: !may_be_immediate,
        };
        let head = self.head(&mut lines, extent.align);

        for (member, name) in members.iter().zip(&member_names) {
            let ty = &member.ty;
            while round_up(lines.end, ty.extent.align) != member.offset {
                self.add_padding(&mut lines, member.offset);
            }
            if member.has_size_attribute {
                lines.text += &format!("@size({}) ", ty.extent.size);
            }
            lines.text += &self.line(ty, name);
            lines.end = if ty.is_runtime_sized() {
                extent.size
            } else {
                member.offset + ty.extent.size
            };
        }
        while self.struct_size(&lines) != extent.size {
            self.add_padding(&mut lines, extent.size);
        }

        let mut members = String::from("{\n");
        for line in lines.text.lines() {
            members += &format!("    {line}\n");
        }
        members += if is_wgsl { "}\n" } else { "};\n" };
        (StructBody { head, members }, lines.align)
    }

    /// The text before the struct's name. It also states `align` if the members have less.
    fn head(&self, lines: &mut MemberLines, align: usize) -> String {
        match self.language {
            Language::Glsl => return format!("// For a {} block.\nstruct ", self.rule),
            Language::Msl if lines.align < align => {
                lines.align = align;
                return format!("struct alignas({align}) ");
            }
            // naga does not pass this on to the struct, so nothing may rely on it.
            Language::Wgsl if lines.align < align => lines.text += &format!("@align({align}) "),
            _ => {}
        }
        "struct ".into()
    }

    /// The size that the language gives a struct of these members.
    fn struct_size(&self, lines: &MemberLines) -> usize {
        if self.rule == Rule::Scalar {
            lines.end
        } else {
            round_up(lines.end, lines.align)
        }
    }

    /// Adds one padding member, which ends no later than `limit`.
    fn add_padding(&mut self, lines: &mut MemberLines, limit: usize) {
        let ty = self.padding(Gap {
            start: lines.end,
            end: limit,
            max_align: lines.max_align,
            allows_arrays: lines.allows_arrays,
        });
        let name = lines.names.claim("_pad");
        lines.text += &self.line(&ty, &name);
        lines.end = round_up(lines.end, ty.extent.align) + ty.extent.size;
        lines.align = lines.align.max(ty.extent.align);
    }

    /// The declaration of one member.
    fn line(&self, ty: &ShaderType, name: &str) -> String {
        let mut text = ty.base.clone();
        if self.language == Language::Wgsl {
            for len in ty.lengths.iter().rev() {
                text = match len {
                    0 => format!("array<{text}>"),
                    _ => format!("array<{text}, {len}>"),
                };
            }
            return format!("{name}: {text},\n");
        }
        text += &format!(" {name}");
        for &len in &ty.lengths {
            // MSL spells a runtime-sized array with a length of 1.
            text += &format!("[{}]", len.max(1));
        }
        text + ";\n"
    }
}
