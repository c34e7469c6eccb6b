struct Cell {
    at: vec3f,
    id: u32,
    mass: f32,
    _pad: array<u32, 3>,
}

struct Millions {
    floats: array<vec4f, 1000000>,
    first: f32,
    between: array<array<f32, 3>, 666666>,
    last: f32,
    near: array<array<Cell, 2>, 250000>,
    far: array<Cell, 500000>,
    grid: array<array<u32, 1000>, 1001>,
}
