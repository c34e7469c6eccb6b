//! Compares names, and splits them into words.

use crate::message::same_text;

/// Whether two names are the same but for underscores at their ends, which is how a reserved word
/// or a tuple index is spelled in a shader.
pub(super) const fn same_name(a: &str, b: &str) -> bool {
    const fn trim(mut name: &str) -> &str {
        loop {
            name = match name.as_bytes() {
                [b'_', ..] => name.split_at(1).1,
                [.., b'_'] => name.split_at(name.len() - 1).0,
                _ => return name,
            };
        }
    }
    same_text(trim(a), trim(b))
}

/// Whether two names are the same but for underscores and letter case: `view_proj` and `viewProj`.
pub(super) const fn same_letters(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

const fn same_bytes(mut a: &[u8], mut b: &[u8]) -> bool {
    loop {
        (a, b) = match (a, b) {
            ([x, a @ ..], [y, b @ ..]) if *x == *y => (a, b),
            ([x @ (b'a'..=b'z' | b'A'..=b'Z'), a @ ..], [y, b @ ..]) if *x ^ *y == b'a' ^ b'A' => {
                (a, b)
            }
            ([b'_', a @ ..], b) | (a, [b'_', b @ ..]) => (a, b),
            _ => return a.is_empty() && b.is_empty(),
        };
    }
}

/// The first word or number in a name, and what follows it. `viewProj_2` has `view`, `Proj` and
/// `2`.
pub(super) const fn split_word(mut name: &[u8]) -> Option<(&[u8], &[u8])> {
    while let [b'_' | b'.' | b'[' | b']', rest @ ..] = name {
        name = rest;
    }
    let mut len = 0;
    while len < name.len() && (len == 0 || continues(name[len - 1], name.split_at(len).1)) {
        len += 1;
    }
    if len == 0 {
        None
    } else {
        Some(name.split_at(len))
    }
}

/// Whether `rest` goes on with the word or number that has reached `last`.
const fn continues(last: u8, rest: &[u8]) -> bool {
    match (last, rest) {
        (b'0'..=b'9', _) => matches!(rest, [b'0'..=b'9', ..]),
        (_, [b'a'..=b'z' | 0x80.., ..]) => true,
        (_, [b'A'..=b'Z', b'a'..=b'z', ..]) => false,
        _ => matches!((last, rest), (b'A'..=b'Z', [b'A'..=b'Z', ..])),
    }
}

pub(super) const fn is_one_of(word: &[u8], mut list: &[&str]) -> bool {
    while let [first, rest @ ..] = list {
        if same_bytes(word, first.as_bytes()) {
            return true;
        }
        list = rest;
    }
    false
}

pub(super) const fn is_named_as_padding(name: &str) -> bool {
    let mut rest = name.as_bytes();
    while let Some((word, later)) = split_word(rest) {
        if is_one_of(word, &["pad", "padding", "unused", "reserved", "dummy"]) {
            return true;
        }
        rest = later;
    }
    false
}
