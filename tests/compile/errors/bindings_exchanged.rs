use vertex_layout::BufferObject;
use vertex_layout::shader::Binding;
use vertex_layout::wgpu_31::TypedBuffer;

#[derive(BufferObject)]
struct Tint([f32; 4]);

#[derive(BufferObject)]
struct Plane([f32; 4]);

// The two uniforms have one size, so wgpu would accept either buffer at either binding.
pub fn bind(tint: &TypedBuffer<Tint>, plane_binding: Binding<Plane>) {
    let _ = tint.entry(plane_binding);
}

fn main() {}
