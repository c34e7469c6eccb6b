#import bevy_render::view::View

struct Look {
    stretch: f32,
    ambient: vec3f,
}

@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<uniform> look: Look;

struct Diamond {
    @location(0) center: vec3f,
    @location(1) radius: f32,
    @location(2) color: vec4f,
}

struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) color: vec3f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, diamond: Diamond) -> Varyings {
    var tips = array(vec2f(-1, 0), vec2f(0, -1), vec2f(0, 1), vec2f(1, 0));
    let offset = tips[index] * vec2f(1, look.stretch) * diamond.radius;
    let position = view.clip_from_world * vec4f(diamond.center + vec3f(offset, 0), 1);
    return Varyings(position, diamond.color.rgb + look.ambient);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    return vec4f(in.color, 1);
}
