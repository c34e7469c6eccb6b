// Try it: change a type, a location or the order of members here, and run `cargo check --examples`.

struct Globals {
    view_projection: mat4x4<f32>,
    eye: vec3<f32>,
    sun: vec3<f32>,
    fog_distance: f32,
}

struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
}

struct Instance {
    @location(2) model_0: vec4<f32>,
    @location(3) model_1: vec4<f32>,
    @location(4) model_2: vec4<f32>,
    @location(5) model_3: vec4<f32>,
    @location(6) color: vec4<f32>,
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) to_eye: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) color: vec3<f32>,
}

@group(0) @binding(0) var<uniform> globals: Globals;

const FOG = vec3(0.004, 0.005, 0.012);

@vertex
fn vs_main(vertex: Vertex, instance: Instance) -> Fragment {
    let model = mat4x4(instance.model_0, instance.model_1, instance.model_2, instance.model_3);
    let world = model * vec4(vertex.position, 1.0);
    let normal = (model * vec4(vertex.normal, 0.0)).xyz;
    return Fragment(globals.view_projection * world, globals.eye - world.xyz, normal, instance.color.rgb);
}

@fragment
fn fs_main(fragment: Fragment) -> @location(0) vec4<f32> {
    let normal = normalize(fragment.normal);
    let halfway = normalize(normalize(fragment.to_eye) + globals.sun);
    let diffuse = 0.06 + 0.94 * max(dot(normal, globals.sun), 0.0);
    let gleam = 0.5 * pow(max(dot(normal, halfway), 0.0), 60.0);
    let fog = smoothstep(0.35, 1.0, length(fragment.to_eye) / globals.fog_distance);
    return vec4(mix(fragment.color * diffuse + gleam, FOG, fog), 1.0);
}
