//! Remembers the pairs of structs that have passed, so that a walk visits each pair once.
//!
//! Without it, twelve levels of structs with two members each would take 4,096 comparisons.

use super::tree::Tree;

/// A walk goes depth first, so a pair that comes up again has usually passed a moment ago.
const MOST_PAIRS: usize = 32;

pub(super) struct PassedPairs {
    pairs: [StructIds; MOST_PAIRS],
    /// How many have been inserted. The newest replaces the oldest.
    count: usize,
}

/// A node of the shader, and the fingerprint of a Rust struct.
#[derive(Clone, Copy)]
struct StructIds {
    node: usize,
    fingerprint: u64,
}

impl StructIds {
    /// A struct that holds no other has no fingerprint, and is quick to compare again.
    const fn of(shader: &Tree<'_>, rust: &Tree<'_>) -> Option<Self> {
        let info = some!(rust.info());
        let fingerprint = some!(info.fingerprint);
        let node = match shader {
            Tree::Shader(_, node) => *node,
            Tree::Rust(_) => 0,
        };
        Some(Self { node, fingerprint })
    }
}

impl PassedPairs {
    pub(super) const fn new() -> Self {
        let unused = StructIds {
            node: 0,
            fingerprint: 0,
        };
        Self {
            pairs: [unused; MOST_PAIRS],
            count: 0,
        }
    }

    pub(super) const fn contains(&self, shader: &Tree<'_>, rust: &Tree<'_>) -> bool {
        let Some(ids) = StructIds::of(shader, rust) else {
            return false;
        };
        let mut index = 0;
        while index < self.count && index < MOST_PAIRS {
            let passed = &self.pairs[index];
            if passed.node == ids.node && passed.fingerprint == ids.fingerprint {
                return true;
            }
            index += 1;
        }
        false
    }

    pub(super) const fn insert(&mut self, shader: &Tree<'_>, rust: &Tree<'_>) {
        if let Some(ids) = StructIds::of(shader, rust) {
            self.pairs[self.count % MOST_PAIRS] = ids;
            self.count += 1;
        }
    }
}
