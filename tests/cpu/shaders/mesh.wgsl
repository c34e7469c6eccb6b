struct Light {
    position: vec3<f32>,
    range: f32,
    inner: f32,
    outer: f32,
}

struct Globals {
    view: mat4x4<f32>,
    time: f32,
    frame: u32,
    lights: array<Light, 4>,
    bounds: array<vec4<f32>, 5>,
}

struct Instance {
    @location(3) offset: vec2<f32>,
    @location(4) layer: u32,
}

@group(0) @binding(0) var<uniform> globals: Globals;

@vertex
fn vs_main(
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) color: vec4<f32>,
    instance: Instance,
) -> @builtin(position) vec4<f32> {
    return vec4(globals.view[0].x);
}
