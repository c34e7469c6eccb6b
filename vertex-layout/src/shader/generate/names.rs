//! Turns any text into an identifier that is valid and not yet taken.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, reserved};

/// The names in use in one scope.
#[derive(Clone)]
pub(super) struct Names {
    language: Language,
    taken: BTreeSet<String>,
}

impl Names {
    pub(super) fn new(language: Language) -> Self {
        Self {
            language,
            taken: BTreeSet::new(),
        }
    }

    pub(super) fn avoid<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        self.taken.extend(names.map(String::from));
    }

    /// `wish`, changed as little as the language and the scope allow.
    pub(super) fn claim(&mut self, wish: &str) -> String {
        let stem = self.legalise(wish);
        let (mut name, mut number) = (stem.clone(), 1);
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{}_{number}", stem.trim_end_matches('_'));
        }
        name
    }

    /// A name for each wish. Those that need no change go first, so that they keep theirs.
    pub(super) fn claim_all(&mut self, wishes: &[impl AsRef<str>]) -> Vec<String> {
        let wishes = wishes.iter().map(AsRef::as_ref);
        let kept: Vec<bool> = wishes
            .clone()
            .map(|wish| self.legalise(wish) == wish && self.taken.insert(wish.into()))
            .collect();
        wishes
            .zip(kept)
            .map(|(wish, kept)| if kept { wish.into() } else { self.claim(wish) })
            .collect()
    }

    fn legalise(&self, wish: &str) -> String {
        let mut name = String::new();
        for letter in wish.chars() {
            match letter {
                _ if letter.is_ascii_alphanumeric() => name.push(letter),
                // Each language reserves some or all names with two underscores in a row.
                _ if letter.is_ascii() && name.ends_with('_') => {}
                _ if letter.is_ascii() => name.push('_'),
                // Only WGSL has more letters, and not the same ones in each implementation.
                _ => name.push_str(&format!("u{:04x}", u32::from(letter))),
            }
        }
        match (self.language, name.as_bytes()) {
            (_, [] | [b'_']) => name = "unnamed".into(),
            (_, [b'0'..=b'9', ..])
            | (Language::Glsl, [b'g', b'l', b'_', ..] | [b'G', b'L', b'_', ..]) => {
                name.insert(0, '_')
            }
            (Language::Msl, [b'_', b'A'..=b'Z', ..]) => name.insert(0, 'm'),
            _ if reserved::contains(self.language, &name) => name.push('_'),
            _ => {}
        }
        name
    }
}
