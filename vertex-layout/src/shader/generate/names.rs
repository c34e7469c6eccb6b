//! Turns any text into an identifier that is valid and not yet taken.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Language, reserved};

/// The names in use in one scope.
#[derive(Clone)]
pub(super) struct Identifiers {
    language: Language,
    taken: BTreeSet<String>,
}

impl Identifiers {
    pub(super) fn new(language: Language) -> Self {
        Self {
            language,
            taken: BTreeSet::new(),
        }
    }

    pub(super) fn avoid<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        self.taken.extend(names.map(String::from));
    }

    /// Takes the name `wanted`, changed as little as the language and the scope allow.
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let stem = self.make_valid(wanted);
        let mut name = stem.clone();
        let mut number = 1;
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{}_{number}", stem.trim_end_matches('_'));
        }
        name
    }

    /// Claims each name. Those that need no change go first, so that no other takes their place.
    pub(super) fn claim_all(&mut self, wanted_names: &[impl AsRef<str>]) -> Vec<String> {
        let mut unchanged = Vec::new();
        for wanted in wanted_names.iter().map(AsRef::as_ref) {
            let is_free = self.make_valid(wanted) == wanted && self.taken.insert(wanted.into());
            unchanged.push(is_free.then(|| String::from(wanted)));
        }
        let mut names = Vec::new();
        for (wanted, name) in wanted_names.iter().zip(unchanged) {
            names.push(name.unwrap_or_else(|| self.claim(wanted.as_ref())));
        }
        names
    }

    fn make_valid(&self, wanted: &str) -> String {
        let mut name = String::new();
        for letter in wanted.chars() {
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
