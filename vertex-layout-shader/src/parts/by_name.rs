//! What a part has under each name.

use std::collections::HashMap;

/// A name that is needed and has several meanings is an error in any case, and the later ones could
/// only lengthen its message. Keeping all would make each use of the name as slow as the file is
/// long.
const MOST_NAMESAKES: usize = 32;

pub(super) struct ByName<T>(HashMap<String, Vec<T>>);

impl<T> ByName<T> {
    pub(super) fn new() -> Self {
        Self(HashMap::new())
    }

    /// More than one if conditions choose between them.
    pub(super) fn get(&self, name: &str) -> &[T] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn add(&mut self, name: String, value: T) {
        let namesakes = self.0.entry(name).or_default();
        if namesakes.len() < MOST_NAMESAKES {
            namesakes.push(value);
        }
    }
}
