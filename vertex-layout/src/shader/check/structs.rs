//! A shader's struct against ours, at every depth.
//!
//! The bytes decide: a matrix matches an array of its columns, a vector a tight array of its lanes,
//! and a struct of one member that member. A member that is named as padding may lie where no field
//! does.

use super::CheckErrorKind::{self, ArrayLength, MemberCount, Offset, Size, Stride, SwappedNames};
use super::error::Mismatch;
use super::padding::{Members, is_named_as_padding, only_member};
use super::reflect::{Member, Node};
use super::{same_name, same_text, wgsl_vector};
use crate::layout::{Form, Leaf, Scalar, StructInfo, Type};
use crate::message::{Message, check, message};

/// A shader's types, and the struct among them that is to be compared.
#[derive(Clone, Copy)]
pub struct Types<'a> {
    /// Every type.
    pub nodes: &'a [Node<'a>],
    /// The members of every struct.
    pub members: &'a [Member<'a>],
    /// The struct's index in `nodes`.
    pub root: usize,
}

/// A member on each side.
#[derive(Clone, Copy)]
struct Pair {
    theirs: Message,
    ours: Message,
    line: usize,
}

impl Pair {
    const fn differ(&self, kind: CheckErrorKind, theirs: Message, ours: Message) -> Result<(), Mismatch> {
        Mismatch::at(
            self.line,
            kind,
            message!("`{}` in the shader {}, but `{}` in Rust {}", self.theirs, theirs, self.ours, ours),
        )
    }
}

pub(super) const fn compare(types: Types<'_>, info: &StructInfo) -> Result<(), Mismatch> {
    let Node::Struct { name, size, line, .. } = types.nodes[types.root] else { unreachable!() };
    let pair = Pair { theirs: Message::new(name), ours: Message::new(info.name), line };
    check!(types.compare_members(types.root, info, &pair));

    // Further in, a wrong size shows as a wrong offset or stride, or does no harm. `align = 256` for
    // dynamic offsets only spaces bindings apart, so a struct that is bound alone need not repeat it.
    if size == info.size || info.tail.is_some() || (size == info.natural_size && !types.is_part(types.root)) {
        return Ok(());
    }
    let fix = match types.array_hint(types.root, info) {
        Some(hint) => hint,
        None if size < info.size => message!("; end the shader's struct with padding, or change the rule"),
        None => message!("; shorten the shader's struct, or lengthen Rust's with `align` or `size`"),
    };
    pair.differ(Size, message!("has {} bytes", size), message!("has {} under `{}`{}", info.size, info.rule.name(), fix))
}

impl<'a> Types<'a> {
    const fn compare_members(self, node: usize, info: &StructInfo, outer: &Pair) -> Result<(), Mismatch> {
        let mut members = Members { rest: self.members_of(node), info };
        check!(compare_count(members, self.nodes, outer));
        let mut index = 0;
        while let (Some(field), Some(member)) = (info.member(index), members.next()) {
            let pair = Pair {
                theirs: message!("{}.{}", outer.theirs, member.name),
                ours: message!("{}.{}", outer.ours, field.name),
                line: member.line,
            };
            if !same_name(member.name, field.name)
                && let Some(meant) = position(info, member.name)
            {
                return Mismatch::at(
                    member.line,
                    SwappedNames,
                    message!(
                        "`{}` in the shader is member {}, where Rust has `{}`; in Rust `{}` is member {}",
                        pair.theirs,
                        index + 1,
                        pair.ours,
                        info.member(meant).unwrap().name,
                        meant + 1
                    ),
                );
            }
            check!(self.compare_type(member.node, &field.ty, &pair));
            if member.offset != field.offset {
                let fix = if let Some(hint) = self.array_hint(node, info) { hint } else { Message::EMPTY };
                return pair.differ(
                    Offset,
                    message!("is at offset {}", member.offset),
                    message!("is at {} under `{}`{}", field.offset, info.rule.name(), fix),
                );
            }
            index += 1;
        }
        Ok(())
    }

    const fn compare_type(self, node: usize, ty: &Type, pair: &Pair) -> Result<(), Mismatch> {
        let is_same = match (self.nodes[node], ty.form()) {
            (Node::Struct { .. }, Form::Struct(info)) => return self.compare_members(node, info, pair),
            (Node::Struct { .. }, _) if let Some(only) = only_member(self.members_of(node)) => {
                return self.compare_type(only.node, ty, pair);
            }
            (_, Form::Struct(info)) if let [only] = info.fields => return self.compare_type(node, &only.ty, pair),
            (
                Node::Sequence { element, len, stride, is_matrix },
                Form::Sequence { element: part, len: our_len, stride: our_stride },
            ) => {
                let inner =
                    Pair { theirs: message!("{}[i]", pair.theirs), ours: message!("{}[i]", pair.ours), ..*pair };
                let elements = self.compare_type(element, &part, &inner);
                if is_matrix && (len != our_len || elements.is_err()) {
                    false
                } else if len != our_len {
                    return pair.differ(ArrayLength, length(len), length(our_len));
                } else if elements.is_ok() && stride != our_stride {
                    return pair.differ(
                        Stride,
                        message!("has a stride of {} bytes", stride),
                        message!("has {} under `{}`", our_stride, ty.rule.name()),
                    );
                } else {
                    return elements;
                }
            }
            (_, Form::Leaf(leaf)) => {
                self.holds(node, leaf.scalar, leaf.lanes)
                    || (is_read_as_words(leaf) && self.holds(node, Scalar::U32, leaf.size() / 4))
            }
            (_, Form::Sequence { element, len, stride }) => {
                matches!(element.form(), Form::Leaf(lane) if lane.lanes == 1 && lane.size() == stride && len > 1 && self.holds(node, lane.scalar, len))
            }
            _ => false,
        };
        if is_same {
            return Ok(());
        }
        pair.differ(CheckErrorKind::Type, message!("is `{}`", self.spell(node)), describe(ty))
    }

    /// A vector has the bytes of the shader's array but not its alignment, which may move what follows.
    const fn array_hint(self, node: usize, info: &StructInfo) -> Option<Message> {
        let (mut members, mut fields) = (Members { rest: self.members_of(node), info }, info.fields);
        while let (Some(member), [field, rest @ ..]) = (members.next(), fields) {
            if let (Node::Sequence { .. }, Form::Leaf(_), None) =
                (self.nodes[member.node], field.ty.form(), field.ty.format)
            {
                return Some(message!("; `{}` is a vector in Rust, unless it has `#[layout(array)]`", field.name));
            }
            fields = rest;
        }
        None
    }

    /// Whether the node is `lanes` of `scalar` with nothing between them.
    const fn holds(self, node: usize, scalar: Scalar, lanes: usize) -> bool {
        match self.nodes[node] {
            Node::Leaf { scalar: theirs, lanes: count } => count == lanes && same_text(theirs, scalar.name()),
            Node::Sequence { element, len, stride, .. } => {
                len == lanes && stride == scalar.size() && self.holds(element, scalar, 1)
            }
            _ => false,
        }
    }

    const fn members_of(self, node: usize) -> &'a [Member<'a>] {
        let Node::Struct { first, count, .. } = self.nodes[node] else { return &[] };
        self.members.split_at(first).1.split_at(count).0
    }

    /// Whether any array or struct holds the node.
    const fn is_part(mut self, node: usize) -> bool {
        let mut found = false;
        while let [other, rest @ ..] = self.nodes {
            found |= matches!(other, Node::Sequence { element, .. } if *element == node);
            self.nodes = rest;
        }
        while let [member, rest @ ..] = self.members {
            found |= member.node == node;
            self.members = rest;
        }
        found
    }

    const fn spell(self, node: usize) -> Message {
        match self.nodes[node] {
            Node::Leaf { scalar, lanes } => wgsl_vector(scalar, lanes),
            Node::Sequence { element, len, is_matrix: true, .. }
                if let Node::Leaf { scalar, lanes } = self.nodes[element] =>
            {
                message!("mat{}x{}<{}>", len, lanes, scalar)
            }
            Node::Sequence { element, len: 0, .. } => message!("array<{}>", self.spell(element)),
            Node::Sequence { element, len, .. } => message!("array<{}, {}>", self.spell(element), len),
            Node::Struct { name, .. } => Message::new(name),
            Node::Opaque => message!("a type that no buffer can hold"),
        }
    }
}

/// Names the first member or field that has no namesake on the other side.
const fn compare_count(mut members: Members<'_>, nodes: &[Node<'_>], pair: &Pair) -> Result<(), Mismatch> {
    let (info, theirs) = (members.info, members.count());
    let ours = info.fields.len() + info.tail.is_some() as usize;
    if theirs == ours {
        return Ok(());
    }
    let mut index = 0;
    let (line, hint) = loop {
        match (members.next(), info.member(index)) {
            (Some(member), Some(field)) if same_name(member.name, field.name) => index += 1,
            (_, Some(field)) if theirs < ours => {
                let fix = if is_named_as_padding(field.name) { "; Rust needs no padding fields" } else { "" };
                break (pair.line, message!("the shader has no `{}` as member {}{}", field.name, index + 1, fix));
            }
            (Some(member), _) => {
                let is_runtime_sized = matches!(nodes[member.node], Node::Sequence { len: 0, .. });
                let fix = if is_runtime_sized { "; for a runtime-sized array, use `HeaderAndArray`" } else { "" };
                break (member.line, message!("Rust has no `{}` as member {}{}", member.name, index + 1, fix));
            }
            (None, _) => unreachable!(),
        }
    };
    Pair { line, ..*pair }.differ(
        MemberCount,
        message!("has a member count of {}", theirs),
        message!("has {}; {}", ours, hint),
    )
}

const fn position(info: &StructInfo, name: &str) -> Option<usize> {
    let mut index = 0;
    while let Some(field) = info.member(index) {
        if same_name(field.name, name) {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// Narrow lanes that fill whole words, for `unpack4x8unorm`, `unpack2x16float` and their kin.
const fn is_read_as_words(leaf: Leaf) -> bool {
    leaf.scalar.size() < 4
        && leaf.size().is_multiple_of(4)
        && (leaf.format.is_some() || leaf.scalar.is_narrow_integer())
}

const fn length(len: usize) -> Message {
    if len == 0 { message!("is runtime-sized") } else { message!("has a length of {}", len) }
}

const fn describe(ty: &Type) -> Message {
    match (ty.format, ty.innermost().form()) {
        (Some(format), Form::Leaf(leaf)) if is_read_as_words(leaf) => {
            message!(
                "is `{}` stored as `{}`, which a shader unpacks from `{}`",
                ty.kind.name(),
                format.name(),
                wgsl_vector("u32", leaf.size() / 4)
            )
        }
        (Some(format), _) => message!("is `{}` stored as `{}`", ty.kind.name(), format.name()),
        (_, Form::Leaf(leaf)) if leaf.host.is(Scalar::Bool) => {
            message!("is `{}` stored as `{}`", ty.kind.name(), leaf.scalar.name())
        }
        _ => message!("is `{}`", ty.kind.name()),
    }
}
