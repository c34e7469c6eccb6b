//! Explains why two types differ, in the terms in which they were written.
//!
//! `bytes` and `swaps` give the verdict and an offset. From there, this descends through whatever
//! still corresponds, down to the member, the length or the stride that is the cause.

use super::hints;
use super::identical::are_identical;
use super::members::StructPair;
use super::pair::Pair;
use crate::layout::Scalar;
use crate::message::{Message, check, message, same_text};
use crate::shader::check::error::CheckErrorKind::{ArrayLength, MemberCount, SwappedNames};
use crate::shader::check::error::Mismatch;
use crate::shader::check::likeness::{Evidence, Swap};
use crate::shader::check::tree::{Child, SequenceShape, Shape, Tree};

impl<'a> Pair<'a> {
    /// Fails if the two differ in their bytes. Unless names are exact, it also fails if they
    /// suggest a swap.
    pub(super) const fn compare(&self) -> Result<(), Mismatch<'a>> {
        if are_identical(&self.shader.tree, &self.rust.tree) {
            return Ok(());
        }
        let sides = self.sides();
        if let Some(offset) = sides.first_difference() {
            check!(self.explain_by_parts(offset, false));
            return Err(self.differ_at(offset));
        }
        if self.exceptions.names.is_some() {
            return Ok(());
        }
        if let Some(swap) = sides.first_swap(self.shader.last_name()) {
            check!(self.explain_by_parts(swap.at, true));
            return Err(self.swapped(&swap));
        }
        Ok(())
    }

    /// Looks for the cause of a difference at `offset` among the parts of the two types. It returns
    /// `Ok` if their parts do not correspond.
    const fn explain_by_parts(&self, offset: usize, is_of_names: bool) -> Result<(), Mismatch<'a>> {
        let Self { shader, rust, .. } = self;
        if let Some(member) = wrapped(&shader.tree, &rust.tree) {
            return self.with(shader.child(&member), *rust).compare();
        }
        if let Some(field) = wrapped(&rust.tree, &shader.tree) {
            return self.with(*shader, rust.child(&field)).compare();
        }
        match (shader.tree.shape(), rust.tree.shape()) {
            (Shape::Struct, Shape::Struct) => StructPair::of(self).explain(offset, is_of_names),
            (Shape::Struct, _) | (_, Shape::Struct) => Ok(()),
            (Shape::Sequence(read), Shape::Sequence(stored)) => {
                self.explain_sequences(&read, &stored)
            }
            _ => Err(self.differ_in_type()),
        }
    }

    const fn explain_sequences(
        &self,
        shader: &SequenceShape<'a>,
        rust: &SequenceShape<'a>,
    ) -> Result<(), Mismatch<'a>> {
        let shader_element = self.shader.element(shader.element);
        let rust_element = self.rust.element(rust.element);
        let pair = self.with(shader_element, rust_element);
        let elements = pair.compare();

        let same_len = shader.len == rust.len;
        if same_len && elements.is_ok() && shader.stride != rust.stride {
            let error = self.differ_in_stride(shader.stride, rust.stride);
            return Err(hints::with_padding_vector(error, &pair.sides()));
        }
        if self.shader.tree.is_matrix() {
            return Err(self.differ_in_type());
        }
        if same_len {
            return elements;
        }
        let are_structs = shader.element.is_struct() && rust.element.is_struct();
        let is_runtime_sized = shader.len == 0 || rust.len == 0;
        if elements.is_ok() || are_structs || is_runtime_sized {
            return Err(self.differ(ArrayLength, length(shader.len), length(rust.len)));
        }
        Err(self.differ_in_type())
    }

    /// Says what each side has at a byte, where they group their bytes differently.
    const fn differ_at(&self, offset: usize) -> Mismatch<'a> {
        let member = self.shader.at(offset);
        let field = self.rust.at(offset);
        let read = self.shader.tree.locate(offset);
        let stored = self.rust.tree.locate(offset);
        let rule = self.rust.rule();

        if read.vector.is_none() {
            let is_whole_field = match self.rust.tree.descendant_over(offset) {
                Some(outer_field) => outer_field.offset == offset,
                None => false,
            };
            let hint = hints::undeclared_field(field.last_name(), rule, is_whole_field);
            let in_shader = message!("declares nothing at offset {}", offset);
            let in_rust = message!("is there under `{}`{}", rule, hint);
            return self
                .with(self.shader, field)
                .differ(MemberCount, in_shader, in_rust);
        }
        if stored.vector.is_some() {
            return self.with(member, field).differ_in_type();
        }
        let first_field = self.rust.at(read.start);
        if is_bool(&first_field.tree) {
            return self.with(member, first_field).differ_in_type();
        }

        let starts_on_data = self.rust.tree.locate(read.start).vector.is_some();
        let in_rust = match stored.padding {
            Some(padding) if starts_on_data => {
                message!("has no data there{}", hints::partly_padding(padding))
            }
            Some(padding) => message!(
                "has only the padding field `{}` there, so the shader gets no data; add a field \
                 for it, or if the shader never reads it, start its name with an underscore",
                padding
            ),
            None => message!("has no data there under `{}`", rule),
        };
        let in_shader = message!("reads offset {}", offset);
        self.with(member, self.rust)
            .differ(MemberCount, in_shader, in_rust)
    }

    const fn swapped(&self, swap: &Swap) -> Mismatch<'a> {
        let member = self.shader.at(swap.at);
        let field = self.rust.at(swap.at);
        let meant = self.rust.at(swap.meant);
        let other_member = self.shader.at(swap.meant);
        let text = match swap.evidence {
            Evidence::Order if same_text(member.path.as_str(), other_member.path.as_str()) => {
                message!(
                    "`{}` in the shader reads `{}` before `{}`, but their names suggest the opposite \
                 order",
                    member.path,
                    field.path,
                    meant.path
                )
            }
            Evidence::Order => message!(
                "`{}` in the shader reads `{}` and `{}` reads `{}`, but their names suggest the \
                 opposite order",
                member.path,
                field.path,
                other_member.path,
                meant.path
            ),
            Evidence::SameName | Evidence::Resemblance => message!(
                "`{}` in the shader has `{}` at offset {}, where Rust has `{}`, but its name fits \
                 `{}` at offset {}",
                self.shader.path,
                member.last_name(),
                swap.at,
                field.path,
                meant.path,
                swap.meant
            ),
        };
        let hint = hints::reorder(member.last_name());
        Mismatch::new(SwappedNames, member.source_line, text).with_hint(hint)
    }
}

/// The only child of `tree`, if `other` corresponds to that child and not to `tree` itself.
const fn wrapped<'a>(tree: &Tree<'a>, other: &Tree<'a>) -> Option<Child<'a>> {
    let only = some!(tree.only_child());
    let is_extra_level = only.tree.is_struct() && other.child_named(only.name).is_none();
    if !other.is_struct() || is_extra_level {
        return Some(only);
    }
    None
}

const fn is_bool(tree: &Tree<'_>) -> bool {
    match tree.as_vector() {
        Some(vector) => matches!(vector.stored, Some(stored) if stored.host.is(Scalar::Bool)),
        None => false,
    }
}

const fn length(len: usize) -> Message {
    if len == 0 {
        message!("is runtime-sized")
    } else {
        message!("has a length of {}", len)
    }
}
