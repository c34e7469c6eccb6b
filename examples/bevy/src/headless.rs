//! Runs Bevy without a window, and returns what its camera saw. Nothing here is specific to
//! vertex-layout.

use std::sync::mpsc;

use bevy::camera::RenderTarget;
use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::render_resource::{PollType, TextureFormat};
use bevy::render::renderer::RenderDevice;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use bevy::window::ExitCondition;

/// The number of frames that Bevy gets to load its shaders, and then to read the picture back.
const FRAMES: usize = 20;

pub fn app() -> App {
    let mut app = App::new();
    let no_window = WindowPlugin {
        primary_window: None,
        exit_condition: ExitCondition::DontExit,
        ..default()
    };
    let render = RenderPlugin {
        synchronous_pipeline_compilation: true,
        ..default()
    };
    app.add_plugins(DefaultPlugins.set(no_window).set(render))
        .insert_resource(ClearColor(Color::BLACK));
    app
}

pub fn picture(mut app: App) -> Image {
    app.finish();
    app.cleanup();

    let image = Image::new_target_texture(320, 200, TextureFormat::Rgba8UnormSrgb, None);
    let image = app.world_mut().resource_mut::<Assets<Image>>().add(image);
    app.world_mut().spawn((
        Camera2d,
        RenderTarget::from(image.clone()),
        Msaa::Off,
        Tonemapping::None,
    ));
    run_frames(&mut app);

    let (sender, receiver) = mpsc::channel();
    let send = move |captured: On<ScreenshotCaptured>| sender.send(captured.image.clone()).unwrap();
    app.world_mut()
        .spawn(Screenshot::image(image))
        .observe(send);
    run_frames(&mut app);
    receiver.try_recv().expect("Bevy took no screenshot")
}

fn run_frames(app: &mut App) {
    for _ in 0..FRAMES {
        app.update();
        app.world()
            .resource::<RenderDevice>()
            .poll(PollType::wait_indefinitely())
            .unwrap();
    }
}
