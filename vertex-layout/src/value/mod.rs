//! One value's bytes: where they go, how its floats are converted, and what is said of bad ones.

mod by_runs;
mod formats;
mod invalid;
mod out;
mod site;
mod store;
pub(crate) mod unoptimised;
mod view;

pub(crate) use by_runs::copy_runs;
pub(crate) use formats::{decode, encode};
pub use invalid::Invalid;
pub(crate) use out::Out;
pub(crate) use site::Element;
pub use site::Site;
pub(crate) use store::{Cached, Store, Streaming};
pub(crate) use view::{Value, debug_fields, fields_equal};
