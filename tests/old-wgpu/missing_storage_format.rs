//! This must not compile, because wgpu 22 has no format of 64-bit integers.

#[derive(vertex_layout::BindGroup)]
#[layout(wgpu = wgpu_22)]
#[wgsl("kinds.wgsl")]
struct Picking {
    ids: wgpu_22::TextureView,
}

fn main() {
    let _ = Picking::ENTRIES;
}
