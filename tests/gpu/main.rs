//! Tests on a real driver. They fail if there is no adapter. `WGPU_BACKEND` chooses one, and
//! `scripts/test` runs them on both Vulkan and OpenGL.

mod adapters;
mod bindings;
mod compute;
#[path = "../cpu/counting.rs"]
mod counting;
mod device;
mod examples;
mod fetch;
mod formats;
mod pipelines;
#[path = "../probe.rs"]
mod probe;
mod random_groups;
mod typed_buffer;
mod types;
mod waiting;
