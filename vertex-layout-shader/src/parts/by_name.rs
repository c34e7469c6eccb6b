//! What a part declares or imports under each name.

use std::collections::HashMap;

/// The most meanings of one name that are kept or compared. Two are enough for an error or a
/// warning, and keeping all would make each use of the name as slow as the shader is long.
pub(super) const MOST_MEANINGS: usize = 32;

pub(super) struct ByName<T>(HashMap<String, Vec<T>>);

impl<T> ByName<T> {
    pub(super) fn new() -> Self {
        Self(HashMap::new())
    }

    /// A name has several meanings if undecided conditions choose between them.
    pub(super) fn get(&self, name: &str) -> &[T] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub(super) fn values(&self) -> impl Iterator<Item = &T> {
        self.0.values().flatten()
    }

    pub(super) fn add(&mut self, name: &str, value: T) {
        let meanings = self.0.entry(name.into()).or_default();
        if meanings.len() < MOST_MEANINGS {
            meanings.push(value);
        }
    }
}
