//! A twin's `Debug` and `PartialEq`.

use core::fmt;

use bytemuck::{Pod, bytes_of};

use crate::codec::{debug_fields, fields_equal};
use crate::layout::Plan;

/// Prints a twin's values, without its padding.
pub fn debug_twin<T: Pod>(
    twin: &T,
    name: &str,
    plan: &'static Plan,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    debug_fields(bytes_of(twin), name, plan.info().fields, f)
}

/// Compares twins' values as a derived `PartialEq` would, but ignores padding, which a GPU may
/// have filled with anything.
pub fn twins_equal<T: Pod>(a: &T, b: &T, plan: &'static Plan) -> bool {
    fields_equal(bytes_of(a), bytes_of(b), plan.info().fields)
}
