import package::common::{camera, project};
import package::bones;

@group(0) @binding(2) var<storage, read_write> counter: atomic<u32>;
@group(0) @binding(3) var mask: texture_2d<f32>;
@group(3) @binding(0) var<uniform> other: package::unlisted::Settings;

@vertex
fn vs_main(@location(0) position: vec3f, @if(SKINNED) @location(1) joint: u32) -> @builtin(position) vec4f {
    var at = vec4f(position, other.w);
    @if(SKINNED) at = bones::skin(joint) * at;
    @else { let mask = at; at = mask; }
    for (var counter = 0; counter < 2; counter++) { at.x += f32(counter); }
    return project(at);
}

@fragment
fn fs_main(@location(0) camera: vec4f) -> @location(0) vec4f {
    { let counter = 1u; }
    let mask = textureLoad(mask, vec2u(atomicLoad(&counter)), 0);
    return mask * camera;
}
