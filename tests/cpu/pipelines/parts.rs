//! Both derives on a shader in parts. `tests/gpu` compares many more such shaders with naga.

use glam::{Mat4, Vec3};
use vertex_layout::shader::{CheckErrorKind, Shader};
use vertex_layout::{BindGroup, TightArray, VertexBuffers};
use wgpu::ShaderStages;

use super::{Camera, stages};

macro_rules! group {
    ($name:ident, $defs:tt $(, $bones:ident)?) => {
        #[derive(BindGroup)]
        #[wgsl(
            ["shaders/skin/main.wesl", "shaders/skin/common.wesl", "shaders/skin/bones.wesl"],
            "vs_main", "fs_main",
            defs = $defs
        )]
        struct $name<'a> {
            #[layout(holds = Camera)]
            camera: &'a wgpu::Buffer,
            #[layout(holds = u32)]
            counter: &'a wgpu::Buffer,
            mask: &'a wgpu::TextureView,
            $(#[layout(holds = Mat4)] $bones: &'a wgpu::Buffer,)?
        }
    };
}
group!(Rigid, []);
group!(Skinned, ["SKINNED"], matrices);

#[derive(VertexBuffers)]
#[wgsl(["shaders/skin/main.wesl"], defs = ["SKINNED"])]
#[wgsl(["shaders/skin/main.wesl"], defs = [])]
struct Streams<'a> {
    #[layout(holds = TightArray<Vec3>)]
    positions: &'a wgpu::Buffer,
    #[layout(holds = TightArray<u32>)]
    joints: &'a wgpu::Buffer,
}

#[test]
fn uses_are_followed_through_imports_conditions_and_scopes() {
    let (vertex, fragment) = (ShaderStages::VERTEX, ShaderStages::FRAGMENT);
    assert_eq!(
        stages(Rigid::ENTRIES),
        [(0, vertex), (2, fragment), (3, fragment)]
    );
    assert_eq!(
        stages(Skinned::ENTRIES),
        [(0, vertex), (1, vertex), (2, fragment), (3, fragment)]
    );
}

#[test]
fn reloaded_parts_have_the_attributes_defs_unless_they_are_given_others() {
    let shader = Shader::from_parts(&[
        ("main.wesl", include_str!("../shaders/skin/main.wesl")),
        ("common.wesl", include_str!("../shaders/skin/common.wesl")),
        ("bones.wesl", include_str!("../shaders/skin/bones.wesl")),
    ])
    .unwrap();
    assert_eq!(Rigid::check(&shader), Ok(()));
    assert_eq!(Skinned::check(&shader), Ok(()));
    assert_eq!(Streams::check(&shader), Ok(()));

    let error = Rigid::check(&shader.with_defs(&["SKINNED"])).unwrap_err();
    assert_eq!(error.kind(), CheckErrorKind::MemberCount);
    assert_eq!(
        error.to_string(),
        "bones.wesl:1: `matrices` is in group 0, but `Rigid` has no field for it"
    );
}

#[test]
fn a_use_under_an_undecided_condition_asks_for_defs() {
    #[derive(BindGroup)]
    #[wgsl(["shaders/scene_depth.wgsl"], "cull")]
    struct Culling<'a> {
        #[layout(holds = u32)]
        limit: &'a wgpu::Buffer,
    }
    let check = |statement: &str| {
        let source = include_str!("../shaders/scene_depth.wgsl").replace("_ = limit;", statement);
        Culling::check(&Shader::from_parts(&[("scene_depth.wgsl", &source)]).unwrap())
    };
    check("@if(FAST) let unrelated = 1;").unwrap();
    for statement in [
        "@if(FAST) _ = limit;",
        "\n#ifdef FAST\n_ = limit;\n#endif\n",
    ] {
        assert_eq!(
            check(statement).unwrap_err().kind(),
            CheckErrorKind::Unresolved
        );
    }
}

#[test]
fn the_callers_defs_choose_among_the_attributes_for_one_file() {
    #[derive(VertexBuffers)]
    #[wgsl(["shaders/skin/optional.wesl"], "rigid", defs = [])]
    #[wgsl(["shaders/skin/optional.wesl"], "skinned", defs = ["SKINNED"])]
    struct Points {
        positions: vertex_layout::wgpu_31::TypedBuffer<TightArray<[f32; 4]>>,
    }
    let source = include_str!("../shaders/skin/optional.wesl");
    let shader = Shader::from_parts(&[("optional.wesl", source)]).unwrap();
    assert_eq!(Points::check(&shader.with_defs(&[])), Ok(()));
    assert_eq!(Points::check(&shader.with_defs(&["SKINNED"])), Ok(()));
}
