//! Which branch of an `if`, `else if`, `else` is taken, when that may be unknown.
//!
//! Without `defs`, a condition such as `@if(FOG)` is undecided. That is no error unless the check
//! needs what the condition guards. So all undecided branches are kept, and each remembers the
//! conditions that it depends on.

use std::sync::Arc;

use super::condition::Truth;

/// The undecided conditions that something depends on.
///
/// It is a linked list, because each `else if` shares the conditions of all earlier branches.
#[derive(Clone, Debug, Default)]
pub(super) struct Undecided(Option<Arc<UndecidedCondition>>);

#[derive(Debug)]
pub(super) struct UndecidedCondition {
    pub(super) line: usize,
    /// See [`Truth::Unknown`].
    pub(super) names: Vec<String>,
    earlier: Undecided,
}

impl Undecided {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The conditions, from the latest to the earliest.
    pub(super) fn iter(&self) -> impl Iterator<Item = &Arc<UndecidedCondition>> {
        std::iter::successors(self.0.as_ref(), |condition| condition.earlier.0.as_ref())
    }

    fn push(&mut self, line: usize, names: Vec<String>) {
        let earlier = std::mem::take(self);
        self.0 = Some(Arc::new(UndecidedCondition {
            line,
            names,
            earlier,
        }));
    }
}

/// The default would recurse, and overflow the stack on a long chain of branches.
impl Drop for UndecidedCondition {
    fn drop(&mut self) {
        while let Some(mut earlier) = self.earlier.0.take().and_then(Arc::into_inner) {
            self.earlier = std::mem::take(&mut earlier.earlier);
        }
    }
}

/// The branches of one `if` so far.
pub(super) struct Branches {
    /// No later branch can be taken.
    is_finished: bool,
    undecided: Undecided,
}

impl Branches {
    /// Starts an `if` that itself depends on `undecided`.
    pub(super) fn new(undecided: Undecided) -> Self {
        Self {
            is_finished: false,
            undecided,
        }
    }

    /// Enters the next branch. It returns `None` if the branch is known to be off, and otherwise
    /// the conditions that it depends on.
    pub(super) fn enter(&mut self, truth: Truth, line: u32) -> Option<Undecided> {
        if self.is_finished {
            return None;
        }
        match truth {
            Truth::Known(false) => return None,
            Truth::Known(true) => self.finish(),
            Truth::Unknown(names) => self.undecided.push(line as usize, names),
        }
        Some(self.undecided.clone())
    }

    /// Turns every later branch off.
    pub(super) fn finish(&mut self) {
        self.is_finished = true;
    }
}
