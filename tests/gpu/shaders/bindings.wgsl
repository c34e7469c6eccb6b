struct Term { value: vec4u }

@group(0) @binding(7) var<uniform> scale: vec4u;
@group(0) @binding(2) var<uniform> terms: array<Term, 4>;
@group(0) @binding(5) var<storage> offsets: array<u32>;
@group(0) @binding(3) var<storage, read_write> sums: array<Term>;

@compute @workgroup_size(1)
fn main(@builtin(workgroup_id) id: vec3u) {
    sums[id.x].value = scale * terms[id.x].value + offsets[id.x];
}
