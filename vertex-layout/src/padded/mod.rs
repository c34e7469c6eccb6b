//! The runtime half of the padded twin: its fields' types, and its `Debug` and `PartialEq`.

mod compare;
mod fields;

pub use compare::{debug_twin, twins_equal};
pub use fields::{
    Erroneous, ListedTwin, TwinField, TwinFieldPlan, assert_size, leading_padding, plan_twin_fields,
};
