//! Runs each example as the README does, and looks at its picture.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A folder of its own for one run, with nothing in it.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

fn command(example: &str, folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([
        "run",
        "--quiet",
        "--manifest-path",
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../Cargo.toml"),
        "--example",
        example,
        "--",
    ]);
    command
        .current_dir(folder)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY");
    command
}

fn printed(output: &Output) -> String {
    String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).into_owned()
}

struct Picture {
    pixels: Vec<[u8; 4]>,
    printed: String,
}

impl Picture {
    const WIDTH: usize = 960;

    fn of(example: &str) -> Self {
        let folder = folder(example);
        Self::drawn_by(command(example, &folder), &folder)
    }

    /// The example `shadows`, which finds an edited copy of its main shader once it is running.
    fn of_edited_shadows(name: &str, old: &str, new: &str) -> Self {
        let folder = folder(name);
        let shader = include_str!("../../examples/shaders/shadows_lit.wgsl");
        assert!(shader.contains(old));
        std::fs::write(folder.join("shadows_lit.wgsl"), shader.replace(old, new)).unwrap();
        let mut command = command("shadows", &folder);
        command.env("SHADER_FOLDER", &folder);
        Self::drawn_by(command, &folder)
    }

    fn drawn_by(mut command: Command, folder: &Path) -> Self {
        let output = command.args(["--png", "out.png"]).output().unwrap();
        assert!(output.status.success(), "{}", printed(&output));

        let file = std::io::Cursor::new(std::fs::read(folder.join("out.png")).unwrap());
        let mut pixels = vec![[0; 4]; Self::WIDTH * 540];
        png::Decoder::new(file)
            .read_info()
            .unwrap()
            .next_frame(pixels.as_flattened_mut())
            .unwrap();
        Self {
            pixels,
            printed: printed(&output),
        }
    }

    fn at(&self, x: usize, y: usize) -> [i32; 3] {
        let [red, green, blue, _] = self.pixels[y * Self::WIDTH + x];
        [red, green, blue].map(i32::from)
    }

    fn area(&self, xs: std::ops::Range<usize>, ys: std::ops::Range<usize>) -> Vec<[i32; 3]> {
        ys.flat_map(|y| xs.clone().map(move |x| self.at(x, y)))
            .collect()
    }
}

fn is_dark(color: &[i32; 3]) -> bool {
    color.iter().all(|&channel| channel < 32)
}

fn is_warm(&[red, green, blue]: &[i32; 3]) -> bool {
    red > green && green > blue && red > blue + 30
}

fn is_blue(&[red, _, blue]: &[i32; 3]) -> bool {
    blue > red + 30
}

fn share(area: &[[i32; 3]], test: fn(&[i32; 3]) -> bool) -> f64 {
    area.iter().filter(|color| test(color)).count() as f64 / area.len() as f64
}

#[test]
fn the_triangle_blends_red_green_and_blue() {
    let picture = Picture::of("triangle");
    // The corners' weights at each pixel, encoded as sRGB: a third is 156, 0.8 is 231 and 0.1 is
    // 89.
    for (x, y, expected) in [
        (480, 342, [156; 3]),
        (480, 140, [231, 89, 89]),
        (305, 443, [89, 231, 89]),
        (655, 443, [89, 89, 231]),
    ] {
        let color = picture.at(x, y);
        assert!(
            color.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 2),
            "{color:?} at {x}, {y}"
        );
    }
    assert!(
        [
            picture.at(300, 140),
            picture.at(660, 140),
            picture.at(480, 500)
        ]
        .iter()
        .all(is_dark)
    );
    assert!(
        picture
            .printed
            .contains("color         16    16        0         1  Float32x4"),
        "{}",
        picture.printed
    );
}

#[test]
fn the_gold_ring_is_lit_and_hides_the_field_behind_it() {
    let picture = Picture::of("instancing");
    // The ring is drawn first, so without a depth test the small rings would cover this part of it.
    let (bottom, hole) = (
        picture.area(470..510, 305..320),
        picture.area(460..510, 215..245),
    );
    assert_eq!(share(&bottom, is_warm), 1.0);
    assert!(
        share(&hole, is_warm) == 0.0 && share(&hole, is_dark) < 0.8,
        "the field does not show through the hole"
    );

    let reds: Vec<i32> = picture
        .area(330..630, 50..350)
        .into_iter()
        .filter(is_warm)
        .map(|[red, ..]| red)
        .collect();
    assert!(
        reds.iter().any(|&red| red > 240) && reds.iter().any(|&red| red < 90),
        "the ring is not shaded"
    );

    let field = picture.area(0..960, 380..540);
    assert!(
        share(&field, is_blue) > 0.15 && share(&field, is_dark) > 0.15,
        "the field is not many rings"
    );
    assert!(
        picture
            .printed
            .contains("4000 of them save 48000 bytes: 68 each, against 80"),
        "{}",
        picture.printed
    );
}

#[test]
fn the_particles_have_wound_into_a_spiral() {
    let picture = Picture::of("particles");
    // They start as a bar, blue on the left and orange on the right. Now the arms alternate.
    let arms = [130, 365, 450, 510, 595, 810].map(|x| picture.area(x - 10..x + 10, 255..285));
    let colors = arms.map(|arm| (share(&arm, is_warm) > 0.1, share(&arm, is_blue) > 0.1));
    assert_eq!(colors[..], [(true, false), (false, true)].repeat(3));
    assert_eq!(share(&picture.area(0..80, 0..80), is_dark), 1.0);
}

#[test]
fn the_fountain_grows_its_buffer_until_sparks_die_as_fast_as_they_are_born() {
    let picture = Picture::of("fountain");
    assert!(
        share(&picture.area(470..490, 440..480), is_warm) > 0.5,
        "no young sparks"
    );
    assert!(
        share(&picture.area(380..580, 80..180), is_blue) > 0.1,
        "no old sparks"
    );
    for x in [72, 216, 744, 888] {
        assert!(
            share(&picture.area(x - 3..x + 3, 490..510), is_warm) > 0.5,
            "no smaller view at {x}"
        );
    }
    // 4500 are born, and each lives about two seconds.
    let capacities: Vec<_> = picture
        .printed
        .lines()
        .filter_map(|line| line.split("to hold ").nth(1))
        .collect();
    assert_eq!(capacities, ["128", "256", "512", "1024", "2048", "4096"]);
}

fn assert_courtyard(picture: &Picture) {
    let tower = picture.area(435..495, 130..240);
    let shadow = picture.area(550..640, 225..255);
    let floor = picture.area(300..400, 370..410);
    assert_eq!(share(&tower, is_warm), 1.0);
    assert_eq!(share(&shadow, is_blue), 1.0);
    assert_eq!(share(&floor, is_blue), 0.0);

    let light_tiles = share(&floor, |&[red, ..]| red > 190);
    assert!(
        (0.2..0.8).contains(&light_tiles),
        "the floor has no texture"
    );
}

#[test]
fn the_tower_casts_a_shadow_on_the_tiles() {
    assert_courtyard(&Picture::of("shadows"));
}

#[test]
fn an_edited_shader_is_reloaded() {
    let picture =
        Picture::of_edited_shadows("blue-sun", "vec3(1.0, 0.8, 0.52)", "vec3(0.1, 0.2, 1.0)");
    assert!(picture.printed.contains("Reloaded shadows_lit.wgsl."));
    assert_eq!(share(&picture.area(300..400, 370..410), is_blue), 1.0);
}

#[test]
fn a_shader_that_no_longer_fits_leaves_the_old_pipeline() {
    let picture = Picture::of_edited_shadows("moved-binding", "@binding(3)", "@binding(4)");
    let error =
        "Keeping the old pipeline: shadows_lit.wgsl:18: `compare` has `@group(1) @binding(4)`";
    assert!(picture.printed.contains(error), "{}", picture.printed);
    assert_courtyard(&picture);
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_an_example_writes_a_picture_and_says_where() {
    let folder = folder("no-display");
    let output = command("triangle", &folder).output().unwrap();
    let picture = folder.join("triangle.png").canonicalize().unwrap();
    assert!(
        printed(&output).contains(&format!("Wrote {}", picture.display())),
        "{}",
        printed(&output)
    );
}

#[test]
fn with_no_adapter_an_example_says_what_to_install() {
    let output = command("triangle", &folder("no-adapter"))
        .args(["--png", "out.png"])
        .env("WGPU_BACKEND", "noop")
        .output()
        .unwrap();
    assert!(
        printed(&output).contains("mesa-vulkan-drivers"),
        "{}",
        printed(&output)
    );
    // `scripts/run-example` installs the driver after this status.
    assert_eq!(output.status.code(), Some(69));
}
