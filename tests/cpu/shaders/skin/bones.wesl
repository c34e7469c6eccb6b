@group(0) @binding(1) var<storage> matrices: array<mat4x4f>;

fn skin(joint: u32) -> mat4x4f { return matrices[joint]; }
