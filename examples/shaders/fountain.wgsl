struct View {
    scale: vec2<f32>,
    shift: vec2<f32>,
}

struct Spark {
    @location(0) position: vec2<f32>,
    @location(1) radius: f32,
    @location(2) color: vec4<f32>,
}

@group(0) @binding(0) var<uniform> view: View;

struct Fragment {
    @builtin(position) position: vec4<f32>,
    @location(0) offset: vec2<f32>,
    @location(1) color: vec4<f32>,
}

@vertex
fn vs_main(spark: Spark, @builtin(vertex_index) corner: u32) -> Fragment {
    let offset = vec2(f32(corner % 2), f32(corner / 2)) * 2.0 - 1.0;
    let position = (spark.position + offset * spark.radius) * view.scale + view.shift;
    return Fragment(vec4(position, 0.0, 1.0), offset, spark.color);
}

@fragment
fn fs_main(fragment: Fragment) -> @location(0) vec4<f32> {
    return vec4(fragment.color.rgb, fragment.color.a * (1.0 - smoothstep(0.5, 1.0, length(fragment.offset))));
}
