//! Which branch of an `if`, `else if`, `else` is taken, when that may be unknown.

use std::sync::Arc;

use super::condition::Truth;

/// The undecided conditions that something stands under, the latest first.
pub(super) type Doubts = Option<Arc<Doubt>>;

#[derive(Debug)]
pub(super) struct Doubt {
    pub(super) line: usize,
    /// See [`Truth::Unknown`].
    pub(super) names: Vec<String>,
    pub(super) earlier: Doubts,
}

/// A long chain of branches would overflow the stack if each doubt dropped the one before it.
impl Drop for Doubt {
    fn drop(&mut self) {
        while let Some(mut earlier) = self.earlier.take().and_then(Arc::into_inner) {
            self.earlier = earlier.earlier.take();
        }
    }
}

/// The branches of one `if` so far.
pub(super) struct Branches {
    /// No later branch can be taken.
    is_settled: bool,
    doubts: Doubts,
}

impl Branches {
    /// For an `if` that stands under `doubts`.
    pub(super) fn new(doubts: Doubts) -> Self {
        Self {
            is_settled: false,
            doubts,
        }
    }

    /// Enters the next branch: `None` if it is left out, and otherwise the doubts that it is under.
    pub(super) fn next(&mut self, truth: Truth, line: u32) -> Option<Doubts> {
        match truth {
            _ if self.is_settled => return None,
            Truth::Known(false) => return None,
            Truth::Known(true) => self.settle(),
            Truth::Unknown(names) => {
                self.doubts = Some(Arc::new(Doubt {
                    line: line as usize,
                    names,
                    earlier: self.doubts.take(),
                }));
            }
        }
        Some(self.doubts.clone())
    }

    /// Leaves out every later branch.
    pub(super) fn settle(&mut self) {
        self.is_settled = true;
    }
}
