//! Every test that needs no GPU and no other compiler. `scripts/test` also runs them on Rust 1.87.

mod adapters;
mod allocations;
mod attributes;
mod blocks;
mod borrowing;
mod buffers;
mod copies;
mod fields;
mod formats;
mod generics;
mod host;
mod large;
mod maths;
mod offsets;
mod padding;
mod reading;
mod round_trips;
mod scalar;
mod shader_check;
mod shader_text;
mod stored_bytes;
mod streams;
mod support;
mod table;
mod twin;
mod writing;
