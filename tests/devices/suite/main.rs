//! Checks that run alike on Vulkan, OpenGL, WebGPU and WebGL2. `scripts/test-platforms` runs all
//! four.
//!
//! Natively `WGPU_BACKEND` chooses the back end. An argument keeps only the checks whose names
//! contain it.

mod blocks;
mod buffers;
mod faults;
mod formats;
mod gpu;
#[cfg(feature = "wgpu-30")]
mod older;
#[cfg_attr(target_family = "wasm", path = "platform/browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "platform/native.rs")]
mod platform;
#[path = "../../probe.rs"]
mod probe;

use gpu::Gpu;

async fn run() {
    let gpu = &Gpu::new().await;
    platform::print(&format!("\nOn {:?}:", gpu.api));

    macro_rules! checks {
        ($($module:ident::$check:ident $(if $condition:expr)?,)+) => {$(
            let name = concat!(stringify!($module), "::", stringify!($check));
            if name.contains(&platform::filter()) {
                if true $(&& $condition)? {
                    $module::$check(gpu).await;
                    platform::print(&format!("{name} ... ok"));
                } else {
                    platform::print(&format!("{name} ... does not apply"));
                }
            }
        )+};
    }
    checks! {
        formats::every_format_is_fetched,
        formats::offsets_and_strides_at_the_limits,
        blocks::random_structs_are_read_member_by_member,
        blocks::chosen_structs_are_read_member_by_member,
        buffers::a_seeded_run_agrees_with_a_vec,
        buffers::array_length_follows_the_length if gpu.has_storage(),
        buffers::a_header_and_array_binds_at_every_length if gpu.has_storage(),
        buffers::an_empty_buffer_draws_no_vertex,
        buffers::bare_vertices_are_drawn_through_indices,
        buffers::a_staging_belt_takes_values,
        buffers::immediates_reach_the_shader if gpu.device.features().contains(wgpu::Features::IMMEDIATES),
        faults::growth_doubles_and_stops_at_the_limit,
        faults::growth_stops_at_the_largest_binding,
        faults::creation_on_a_destroyed_device_is_an_error if gpu.api != gpu::Api::WebGpu,
        faults::an_iterator_of_the_wrong_length_is_an_error,
        faults::a_read_of_a_destroyed_buffer_is_an_error,
        faults::a_read_on_a_destroyed_device_is_an_error,
        faults::a_usage_whose_feature_is_off_is_an_error,
    }
    #[cfg(feature = "wgpu-30")]
    checks! {
        older::wgpu_30_has_the_same_buffer if gpu.api == gpu::Api::Vulkan,
    }
}

fn main() {
    platform::start(run());
}
