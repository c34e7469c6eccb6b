alias Time = f32;

struct Light {
    position: vec3f,
    range: f32,
}
