// Draws the scene's depth as the sun sees it. Try it: save an edit while the example runs.

// This pass needs only the first member of the struct in `shadows_lit.wgsl`.
struct Scene {
    sun_view: mat4x4<f32>,
}

@group(0) @binding(0) var<uniform> scene: Scene;

@vertex
fn vs_main(
    @location(0) position: vec3<f32>,
    @location(3) center: vec3<f32>,
    @location(4) size: vec3<f32>,
) -> @builtin(position) vec4<f32> {
    return scene.sun_view * vec4(center + position * size, 1.0);
}
