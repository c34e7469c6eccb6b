//! Compares names, and splits them into words.

use crate::message::same_text;

const PADDING_WORDS: &[&str] = &["pad", "padding", "unused", "reserved", "dummy"];

/// Whether two names are the same but for underscores at their ends, which is how a reserved word
/// or a tuple index is spelled in a shader.
pub(super) const fn same_name(a: &str, b: &str) -> bool {
    same_text(trim_underscores(a), trim_underscores(b))
}

pub(super) const fn trim_underscores(mut name: &str) -> &str {
    loop {
        name = match name.as_bytes() {
            [b'_', ..] => name.split_at(1).1,
            [.., b'_'] => name.split_at(name.len() - 1).0,
            _ => return name,
        };
    }
}

/// Whether two names are the same but for underscores and letter case: `view_proj` and `viewProj`.
pub(super) const fn same_letters(a: &str, b: &str) -> bool {
    matches!(strip_letters(a.as_bytes(), b.as_bytes()), Some([]))
}

/// What comes before `suffix`, if `name` ends with it apart from underscores and letter case. For
/// `model_Matrix` and `matrix`, that is `model`.
pub(super) const fn strip_letters<'a>(mut name: &'a [u8], mut suffix: &[u8]) -> Option<&'a [u8]> {
    // Const evaluation is slow to call a function, and this runs for each pair of names.
    const CASE_BIT: u8 = b'a' ^ b'A';
    loop {
        match (name, suffix) {
            ([earlier @ .., b'_'], _) => name = earlier,
            (_, [earlier @ .., b'_']) => suffix = earlier,
            (_, []) => return Some(name),
            ([name_start @ .., a], [suffix_start @ .., b]) => {
                let is_letter = a.is_ascii_alphabetic();
                if *a != *b && !(is_letter && *a ^ *b == CASE_BIT) {
                    return None;
                }
                name = name_start;
                suffix = suffix_start;
            }
            ([], _) => return None,
        }
    }
}

/// What comes before the digits that end a name, and those digits.
pub(super) const fn split_digits(name: &[u8]) -> (&[u8], &[u8]) {
    let mut stem = name;
    while let [earlier @ .., b'0'..=b'9'] = stem {
        stem = earlier;
    }
    name.split_at(stem.len())
}

/// The value of decimal digits, if there are some and it fits.
pub(super) const fn parse_number(digits: &[u8]) -> Option<u32> {
    let Ok(text) = str::from_utf8(digits) else {
        return None;
    };
    match u32::from_str_radix(text, 10) {
        Ok(number) => Some(number),
        Err(_) => None,
    }
}

/// The first word or number in a name or a path, and what follows it. `viewProj_2` has `view`,
/// `Proj` and `2`.
pub(super) const fn split_word(mut name: &[u8]) -> Option<(&[u8], &[u8])> {
    while let [b'_' | b'.' | b'[' | b']', rest @ ..] = name {
        name = rest;
    }
    if name.is_empty() {
        return None;
    }
    let mut len = 1;
    while continues(name[len - 1], name.split_at(len).1) {
        len += 1;
    }
    Some(name.split_at(len))
}

/// Whether `rest` goes on with the word or number whose latest byte is `last`.
const fn continues(last: u8, rest: &[u8]) -> bool {
    match (last, rest) {
        (b'0'..=b'9', _) => matches!(rest, [b'0'..=b'9', ..]),
        (_, [b'a'..=b'z' | 0x80.., ..]) => true,
        // In `UVScale`, the `S` starts a word and the `V` does not.
        (_, [b'A'..=b'Z', b'a'..=b'z', ..]) => false,
        (b'A'..=b'Z', [b'A'..=b'Z', ..]) => true,
        _ => false,
    }
}

pub(super) const fn is_one_of(word: &[u8], mut list: &[&str]) -> bool {
    while let [first, rest @ ..] = list {
        if matches!(strip_letters(word, first.as_bytes()), Some([])) {
            return true;
        }
        list = rest;
    }
    false
}

/// Whether any word of the name is one for padding, as in `_webgl2_padding` and `pad_h`.
pub(super) const fn is_named_as_padding(name: &str) -> bool {
    let mut rest = name.as_bytes();
    while let Some((word, later)) = split_word(rest) {
        if is_one_of(word, PADDING_WORDS) {
            return true;
        }
        rest = later;
    }
    false
}

/// Whether the name is a word for padding with nothing else but underscores and digits: `_pad0`.
pub(super) const fn is_only_padding(name: &str) -> bool {
    let mut word = name.as_bytes();
    while let [b'_' | b'0'..=b'9', rest @ ..] | [rest @ .., b'_' | b'0'..=b'9'] = word {
        word = rest;
    }
    is_one_of(word, PADDING_WORDS)
}
