import package::common::{Light as Lamp, Time};

struct Scene {
    time: Time,
    @if(FOG) fog: f32,
    lamps: array<Lamp, constants::MAX_LAMPS>,
}

@group(constants::GROUP) @binding(0) var<uniform> scene: Scene;

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3f,
#ifdef SKINNED
    @location(1) joints: vec4u,
#else
    @location(1) tint: vec4f,
#endif
}

@vertex
fn vertex(input: Vertex) -> package::io::Output {
    @if(FOG) { return elsewhere(input); }
}
