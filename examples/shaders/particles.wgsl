const COUNT = 40000u;
// Each particle is drawn as one triangle.
const CORNERS = 3u;

struct Particle {
    position: vec2<f32>,
    velocity: vec2<f32>,
    color: vec3<f32>,
    radius: f32,
}

struct Frame {
    seconds: f32,
    scale: vec2<f32>,
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(1) @binding(0) var<storage, read_write> particles: array<Particle, COUNT>;

// Each particle keeps its speed and circles the centre, as stars in a galaxy roughly do.
@compute @workgroup_size(64)
fn simulate(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x >= COUNT {
        return;
    }
    let particle = particles[id.x];
    let angle = frame.seconds * length(particle.velocity) / (0.15 + 0.4 * length(particle.position));
    let turn = mat2x2(cos(angle), sin(angle), -sin(angle), cos(angle));
    particles[id.x].position = turn * particle.position;
    particles[id.x].velocity = turn * particle.velocity;
}

struct VertexInput {
    @location(0) position: vec2<f32>,
    @location(2) color: vec3<f32>,
    @location(3) radius: f32,
}

struct Fragment {
    @builtin(position) position: vec4<f32>,
    @location(0) offset: vec2<f32>,
    @location(1) color: vec3<f32>,
}

@vertex
fn vs_main(particle: VertexInput, @builtin(vertex_index) corner: u32) -> Fragment {
    // A triangle around the unit circle.
    let angle = f32(corner) * radians(360.0) / f32(CORNERS);
    let offset = 2.0 * vec2(sin(angle), cos(angle));
    let tilted = mat2x2(1.1, 0.2, -0.16, 0.62) * particle.position;
    return Fragment(vec4((tilted + offset * particle.radius) * frame.scale, 0.0, 1.0), offset, particle.color);
}

@fragment
fn fs_main(fragment: Fragment) -> @location(0) vec4<f32> {
    return vec4(fragment.color * max(1.0 - length(fragment.offset), 0.0), 1.0);
}
