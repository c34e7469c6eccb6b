//! Rejects an option that lists a name which neither side has.

use vertex_layout_shader::BlockLayout;

use crate::layout::StructInfo;
use crate::message::{Message, message, same_text};
use crate::shader::check::error::Mismatch;
use crate::shader::check::exact::unknown_entry;
use crate::shader::check::exceptions::{Exceptions, unknown};
use crate::shader::check::tree::{NameTest, Tree};

/// A struct or a variable of a shader, and the Rust type that it is compared with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BlockPair<'a> {
    /// The shader's side.
    pub(crate) block: &'a BlockLayout<'a>,
    /// Rust's side.
    pub(crate) info: &'static StructInfo,
}

/// Requires each listed name to be in at least one of `pairs`.
pub(in crate::shader::check) const fn options_exist<'a>(
    pairs: &[BlockPair<'a>],
    exceptions: &Exceptions<'_>,
) -> Result<(), Mismatch<'a>> {
    let [first, ..] = pairs else {
        return Ok(());
    };
    let line = first.block.source_line;

    let mut names = exceptions.any_names;
    while let [name, later @ ..] = names {
        if !is_variable(pairs, name) && !is_member(pairs, NameTest::Text(name)) {
            return Err(unknown("any_names", name, no_member(pairs).as_str(), line));
        }
        names = later;
    }
    let mut names = exceptions.unread;
    while let [name, later @ ..] = names {
        if !is_field(pairs, NameTest::Text(name)) {
            return Err(unknown("unread", name, no_field(pairs).as_str(), line));
        }
        names = later;
    }
    let Some(mut entries) = exceptions.names else {
        return Ok(());
    };
    while let [(shader, rust), later @ ..] = entries {
        if !is_member(pairs, NameTest::Entry(shader)) {
            return Err(unknown_entry(shader, no_member(pairs).as_str(), line));
        }
        if !is_field(pairs, NameTest::Entry(rust)) {
            return Err(unknown_entry(rust, no_field(pairs).as_str(), line));
        }
        entries = later;
    }
    Ok(())
}

/// A variable that is a vector or a matrix has no other name to put in `any_names`.
const fn is_variable(mut pairs: &[BlockPair<'_>], name: &str) -> bool {
    while let [pair, later @ ..] = pairs {
        let has_members = Tree::of_block(pair.block).innermost().is_struct();
        if !has_members && same_text(pair.block.name, name) {
            return true;
        }
        pairs = later;
    }
    false
}

const fn is_member(mut pairs: &[BlockPair<'_>], name: NameTest<'_>) -> bool {
    while let [pair, later @ ..] = pairs {
        if Tree::of_block(pair.block).contains(name) {
            return true;
        }
        pairs = later;
    }
    false
}

const fn is_field(mut pairs: &[BlockPair<'_>], name: NameTest<'_>) -> bool {
    while let [pair, later @ ..] = pairs {
        if Tree::Rust(pair.info.as_type()).contains(name) {
            return true;
        }
        pairs = later;
    }
    false
}

const fn no_member(pairs: &[BlockPair<'_>]) -> Message {
    match pairs {
        [only] => message!("`{}` in the shader has no member", only.block.name),
        _ => message!("no buffer in the shader has a member"),
    }
}

const fn no_field(pairs: &[BlockPair<'_>]) -> Message {
    match pairs {
        [only] => message!("`{}` in Rust has no field", only.info.name),
        _ => message!("no buffer in Rust has a field"),
    }
}
