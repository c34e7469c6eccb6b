//! A plan as the derive makes it: a step for each option and each field.
//!
//! An error has to be a const panic at the user's own token. But rustc adds a note for each use of
//! a constant that panicked, and many things use the plan. So making it never panics: it stops at
//! the first error. A second constant then calls `report` for each step, at that step's token, and
//! only a type uses that one. `object/gate.rs` explains why.

use super::Plan;
use crate::layout::{FieldInfo, Format, Rule, StepMode};
use crate::message::Message;

/// A plan, and how far it got.
pub struct Steps<Fields: ?Sized = [FieldInfo]> {
    /// The number of steps that succeeded.
    done: usize,
    error: Option<Message>,
    plan: Plan<Fields>,
}

macro_rules! steps {
    ($($($step:ident$(<$ty:ident>)?($($name:ident: $argument:ty),*)),+ => $outcome:path;)+) => {$($(
        #[doc = concat!("Takes the step `Plan::", stringify!($step), "`.")]
        pub const fn $step$(<$ty>)?(&mut self, $($name: $argument),*) {
            if let None = self.error {
                match $outcome(self.plan.$step$(::<$ty>)?($($name),*)) {
                    Ok(()) => self.done += 1,
                    Err(error) => self.error = Some(error),
                }
            }
        }
    )+)+};
}

impl Steps {
    /// Starts a struct of at most `N` fields. `step_mode` is `None` for a `BufferObject`.
    pub const fn new<const N: usize>(
        name: &'static str,
        rule: Rule,
        step_mode: Option<StepMode>,
    ) -> Steps<[FieldInfo; N]> {
        Steps {
            done: 0,
            error: None,
            plan: Plan::new(name, rule, step_mode),
        }
    }

    steps! {
        generic(lists_twins: bool), uniform(), portable(), location(location: u32), repr_packed(most_align: usize),
        repr_align(align: usize), next_in_memory<T>(), padding(name: &'static str, field: FieldInfo) => Ok;

        struct_align(align: usize), max_attributes(limit: u32), plain_field(name: &'static str, field: FieldInfo),
        field(name: &'static str, field: FieldInfo), cast<R>(), atomic(), array(), packed(), format(format: Format),
        align(align: usize), size(size: usize), place(), finish() => core::convert::identity;
    }

    /// Panics if step number `step` failed.
    #[track_caller]
    pub const fn report(&self, step: usize) {
        match &self.error {
            Some(error) if step == self.done => error.panic(),
            _ => {}
        }
    }

    /// The plan, once every step has been reported.
    pub const fn plan(&self) -> &Plan {
        &self.plan
    }
}
