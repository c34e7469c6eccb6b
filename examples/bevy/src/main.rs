//! Draws a row of diamonds in Bevy 0.19, without a window, and saves the picture.
//!
//! The instance buffer's layout and bytes come from vertex-layout. Bevy uploads the uniform with
//! encase, and the feature `encase-012` confirms that both crates lay it out the same way. The
//! shader is checked against both structs.

mod headless;

use bevy::asset::{embedded_asset, load_embedded_asset};
use bevy::core_pipeline::{Core2d, Core2dSystems, core_2d::main_transparent_pass_2d};
use bevy::mesh::VertexBufferLayout;
use bevy::prelude::*;
use bevy::render::render_resource::{binding_types::uniform_buffer, *};
use bevy::render::renderer::{RenderContext, RenderDevice, RenderQueue, ViewQuery};
use bevy::render::view::{ViewTarget, ViewUniform, ViewUniformOffset, ViewUniforms};
use bevy::render::{RenderApp, RenderStartup};
use vertex_layout::{BufferObject, VertexObject};

#[derive(VertexObject)]
#[layout(packed, instance)]
struct Diamond {
    center: Vec3,
    radius: f32,
    #[layout(cast = [f32; 4], format = Unorm8x4)]
    color: LinearRgba,
}

#[derive(ShaderType, BufferObject)]
#[layout(uniform)]
struct Look {
    stretch: f32,
    ambient: Vec3,
}

// The shader has an `#import`, so it is given as a list of parts.
vertex_layout::assert_wgsl_vertex!(["src/diamonds.wgsl"], "vertex", [Diamond]);
vertex_layout::assert_wgsl_binding!(["src/diamonds.wgsl"], "look", Look);

const DIAMONDS: [Diamond; 3] = [
    Diamond {
        center: Vec3::new(-100.0, -20.0, 0.0),
        radius: 30.0,
        color: LinearRgba::RED,
    },
    Diamond {
        center: Vec3::new(-10.0, 0.0, 0.0),
        radius: 40.0,
        color: LinearRgba::GREEN,
    },
    Diamond {
        center: Vec3::new(100.0, 20.0, 0.0),
        radius: 50.0,
        color: LinearRgba::BLUE,
    },
];
const LOOK: Look = Look {
    stretch: 1.5,
    ambient: Vec3::new(0.2, 0.1, 0.0),
};

#[derive(Resource)]
struct Diamonds {
    pipeline: CachedRenderPipelineId,
    bindings: BindGroupLayoutDescriptor,
    instances: Buffer,
    look: UniformBuffer<Look>,
}

fn main() {
    let mut app = headless::app();
    embedded_asset!(app, "diamonds.wgsl");
    app.sub_app_mut(RenderApp)
        .add_systems(RenderStartup, prepare)
        .add_systems(
            Core2d,
            draw.in_set(Core2dSystems::MainPass)
                .after(main_transparent_pass_2d),
        );

    let picture = headless::picture(app);
    let path = std::env::args()
        .nth(1)
        .unwrap_or_else(|| "diamonds.png".into());
    picture
        .clone()
        .try_into_dynamic()
        .unwrap()
        .save(&path)
        .unwrap();
    check(&picture);
    println!("The picture is as expected, and is saved as {path}.");
}

fn prepare(
    mut commands: Commands,
    assets: Res<AssetServer>,
    device: Res<RenderDevice>,
    queue: Res<RenderQueue>,
    pipelines: Res<PipelineCache>,
) {
    let entries = (
        uniform_buffer::<ViewUniform>(true),
        uniform_buffer::<Look>(false),
    );
    let bindings = BindGroupLayoutDescriptor::new(
        "diamonds",
        &BindGroupLayoutEntries::sequential(ShaderStages::VERTEX, entries),
    );
    let shader: Handle<Shader> = load_embedded_asset!(&*assets, "diamonds.wgsl");
    let targets = vec![Some(TextureFormat::Rgba8UnormSrgb.into())];
    let mut descriptor = RenderPipelineDescriptor {
        layout: vec![bindings.clone()],
        vertex: VertexState {
            shader: shader.clone(),
            ..default()
        },
        primitive: PrimitiveState {
            topology: PrimitiveTopology::TriangleStrip,
            ..default()
        },
        fragment: Some(FragmentState {
            shader,
            targets,
            ..default()
        }),
        ..default()
    };

    // Bevy's `VertexBufferLayout` owns its attributes, so they are copied into it.
    let layout = Diamond::LAYOUT_29;
    descriptor.vertex.buffers.push(VertexBufferLayout {
        array_stride: layout.array_stride,
        step_mode: layout.step_mode,
        attributes: layout.attributes.to_vec(),
    });

    let instances = device.create_buffer_with_data(&BufferInitDescriptor {
        label: Some("diamonds"),
        contents: &vertex_layout::to_bytes(&DIAMONDS),
        usage: BufferUsages::VERTEX,
    });
    let mut look = UniformBuffer::from(LOOK);
    look.write_buffer(&device, &queue);
    commands.insert_resource(Diamonds {
        pipeline: pipelines.queue_render_pipeline(descriptor),
        bindings,
        instances,
        look,
    });
}

fn draw(
    view: ViewQuery<(&ViewTarget, &ViewUniformOffset)>,
    diamonds: Res<Diamonds>,
    views: Res<ViewUniforms>,
    pipelines: Res<PipelineCache>,
    mut context: RenderContext,
) {
    let Some(pipeline) = pipelines.get_render_pipeline(diamonds.pipeline) else {
        return;
    };
    let (target, view) = view.into_inner();
    let bind_group = context.render_device().create_bind_group(
        "diamonds",
        &pipelines.get_bind_group_layout(&diamonds.bindings),
        &BindGroupEntries::sequential((&views.uniforms, &diamonds.look)),
    );

    let color_attachments = &[Some(target.get_color_attachment())];
    let mut pass = context.begin_tracked_render_pass(RenderPassDescriptor {
        color_attachments,
        ..default()
    });
    pass.set_render_pipeline(pipeline);
    pass.set_bind_group(0, &bind_group, &[view.offset]);
    pass.set_vertex_buffer(0, diamonds.instances.slice(..));
    pass.draw(0..4, 0..DIAMONDS.len() as u32);
}

/// Compares pixels just inside and just outside each diamond's tips with what the two structs
/// describe.
fn check(picture: &Image) {
    let color_at = |point: Vec2| {
        let pixel = (point * Vec2::new(1.0, -1.0) + picture.size_f32() / 2.0).as_uvec2();
        picture
            .get_color_at(pixel.x, pixel.y)
            .unwrap()
            .to_linear()
            .to_vec3()
    };
    for diamond in &DIAMONDS {
        let color = (diamond.color.to_vec3() + LOOK.ambient).min(Vec3::ONE);
        for direction in [
            Vec2::X,
            Vec2::NEG_X,
            Vec2::Y * LOOK.stretch,
            Vec2::NEG_Y * LOOK.stretch,
        ] {
            for (distance, expected) in [
                (diamond.radius - 3.0, color),
                (diamond.radius + 3.0, Vec3::ZERO),
            ] {
                let point = diamond.center.truncate() + direction * distance;
                let found = color_at(point);
                assert!(
                    found.abs_diff_eq(expected, 0.01),
                    "at {point} the color is {found}, not {expected}"
                );
            }
        }
    }
}
