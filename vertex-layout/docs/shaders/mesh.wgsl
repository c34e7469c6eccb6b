struct Camera { view: mat4x4f }

@group(0) @binding(0) var<uniform> camera: Camera;
@group(0) @binding(1) var albedo: texture_2d<f32>;
@group(0) @binding(2) var linear: sampler;

struct Fragment {
    @builtin(position) position: vec4f,
    @location(0) uv: vec2f,
}

@vertex
fn vs_main(@location(0) position: vec3f, @location(1) uv: vec2f) -> Fragment {
    return Fragment(camera.view * vec4f(position, 1.0), uv);
}

@fragment
fn fs_main(fragment: Fragment) -> @location(0) vec4f {
    return textureSample(albedo, linear, fragment.uv);
}
