//! `wgpu_layouts!` with wgpu 22 and 27. The CPU tests cover 29 to 31.

#![forbid(warnings)]

mod draw;

use vertex_layout::{VertexObject, f16, wgpu_layouts};

#[derive(VertexObject)]
struct Vertex {
    x: f32,
    #[layout(format = Unorm8x4)]
    color: [f32; 4],
}

#[derive(VertexObject)]
struct Placement {
    shift: f32,
    swizzle: [[f32; 4]; 4],
}

/// A crate that re-exports wgpu, as eframe does.
mod framework {
    pub(crate) use wgpu_27 as wgpu;
}

macro_rules! each_release {
    ($($test:ident: $wgpu:path,)+) => {$(
        #[test]
        fn $test() {
            use $wgpu as gfx;
            const BUFFERS: [gfx::VertexBufferLayout<'static>; 2] = wgpu_layouts![$wgpu; Vertex, Placement as instance];

            let vertex = gfx::VertexBufferLayout {
                array_stride: 16,
                step_mode: gfx::VertexStepMode::Vertex,
                attributes: &gfx::vertex_attr_array![0 => Float32, 1 => Unorm8x4],
            };
            let float = |format, offset, shader_location| gfx::VertexAttribute { format, offset, shader_location };
            let column = |index: u32| float(gfx::VertexFormat::Float32x4, 16 + 16 * u64::from(index), 3 + index);
            let placement = gfx::VertexBufferLayout {
                array_stride: 80,
                step_mode: gfx::VertexStepMode::Instance,
                attributes: &[float(gfx::VertexFormat::Float32, 0, 2), column(0), column(1), column(2), column(3)],
            };
            assert_eq!(BUFFERS, [vertex, placement]);
        }
    )+};
}

each_release! {
    wgpu_22_gets_the_layouts: ::wgpu_22,
    wgpu_27_gets_the_layouts_through_a_re_export: crate::framework::wgpu,
}

#[test]
fn wgpu_27_gets_the_formats_that_22_does_not_have() {
    #[derive(VertexObject)]
    #[layout(packed)]
    struct Narrow(#[layout(format = Unorm8x4Bgra)] [f32; 4], u16, f16, i8);

    let [layout] = wgpu_layouts![wgpu_27; Narrow];
    assert_eq!(
        layout.attributes,
        wgpu_27::vertex_attr_array![0 => Unorm8x4Bgra, 1 => Uint16, 2 => Float16, 3 => Sint8]
    );
}

#[test]
fn a_format_that_the_release_does_not_have_is_one_error_that_names_the_field() {
    let output = std::process::Command::new(env!("CARGO"))
        .args([
            "build",
            "--color=never",
            "--example",
            "missing_format",
            "--features",
            "mistake",
        ])
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stderr);
    assert!(
        text.contains("`Vertex.material` has the format `Uint16`, which needs wgpu 24 or later"),
        "{text}"
    );
    assert!(text.contains("due to 1 previous error"), "{text}");
}
