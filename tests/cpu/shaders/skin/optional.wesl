@vertex
fn rigid(@location(0) position: vec4f) -> @builtin(position) vec4f {
    return position;
}

@if(SKINNED)
@vertex
fn skinned(@location(0) position: vec4f) -> @builtin(position) vec4f {
    return position;
}
