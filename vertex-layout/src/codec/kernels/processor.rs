//! A processor that has no kernel of its own. For the others, `mod.rs` puts another file in this
//! one's place.

pub(crate) use super::fallback::Fallback as Simd;
