//! The derives and `wgpu_layouts!` with wgpu 22 to 28. The CPU tests cover 29 to 31.

#![forbid(warnings)]

mod draw;

use vertex_layout::{BindGroup, VertexBuffers, VertexObject, f16, wgpu_layouts};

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
    ($($(#[$condition:meta])? $test:ident: $wgpu:path,)+) => {$(
        $(#[$condition])?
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

            #[derive(VertexBuffers)]
            #[layout(wgpu = $wgpu)]
            #[wgsl("points.wgsl")]
            struct Points<'a>(
                #[layout(holds = Vertex)] &'a gfx::Buffer,
                #[layout(holds = Placement, instance)] gfx::BufferSlice<'a>,
            );
            assert_eq!(Points::LAYOUTS, BUFFERS);

            #[derive(BindGroup)]
            #[layout(wgpu = $wgpu)]
            #[wgsl("kinds.wgsl")]
            struct Kinds<'a> {
                #[layout(holds = f32, dynamic)]
                gain: &'a gfx::Buffer,
                #[layout(holds = f32)]
                weights: &'a [gfx::BufferBinding<'a>],
                output: &'a gfx::TextureView,
                layers: &'a [&'a gfx::TextureView],
                #[layout(visibility = gfx::ShaderStages::FRAGMENT)]
                compare: &'a gfx::Sampler,
            }
            let output = gfx::BindGroupLayoutEntry {
                binding: 2,
                visibility: gfx::ShaderStages::COMPUTE,
                ty: gfx::BindingType::StorageTexture {
                    access: gfx::StorageTextureAccess::WriteOnly,
                    format: gfx::TextureFormat::Rgba8Unorm,
                    view_dimension: gfx::TextureViewDimension::D2,
                },
                count: None,
            };
            assert_eq!(Kinds::ENTRIES[2], output);
        }
    )+};
}

each_release! {
    wgpu_22_gets_the_layouts: ::wgpu_22,
    wgpu_27_gets_the_layouts_through_a_re_export: crate::framework::wgpu,
    #[cfg(feature = "every-release")] wgpu_23_gets_the_layouts: ::wgpu_23,
    #[cfg(feature = "every-release")] wgpu_24_gets_the_layouts: ::wgpu_24,
    #[cfg(feature = "every-release")] wgpu_25_gets_the_layouts: ::wgpu_25,
    #[cfg(feature = "every-release")] wgpu_26_gets_the_layouts: ::wgpu_26,
    #[cfg(feature = "every-release")] wgpu_28_gets_the_layouts: ::wgpu_28,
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

#[track_caller]
fn assert_one_error(example: &str, message: &str) {
    let output = std::process::Command::new(env!("CARGO"))
        .args(["build", "--color=never", "--features", "mistake"])
        .args(["--example", example])
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stderr);
    assert!(text.contains(message), "{text}");
    assert!(text.contains("due to 1 previous error"), "{text}");
}

#[test]
fn a_format_that_the_release_does_not_have_is_one_error_that_names_the_field() {
    let message = "`Vertex.material` has the format `Uint16`, which needs wgpu 24 or later";
    assert_one_error("missing_format", message);
}

#[test]
fn a_storage_format_that_the_release_does_not_have_is_one_error_that_names_the_variable() {
    let message = "`ids` has the format `R64Uint`, which your release of wgpu lacks";
    assert_one_error("missing_storage_format", message);
}
