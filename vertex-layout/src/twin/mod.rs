//! The runtime half of the padded twin: its fields' types, and its `Debug` and `PartialEq`.

mod fields;
mod view;

pub(crate) use fields::Nest;
pub use fields::{Erroneous, FieldAt, Join, One, TwinField, TwinSlot, assert_gapless, twin_slots};
pub(crate) use view::Value;
pub use view::{debug_twin, twins_equal};
