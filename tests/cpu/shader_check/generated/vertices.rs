//! Edits to vertex inputs, with locations and without.

use vertex_layout::VertexObject;
use vertex_layout::shader::Shader;

use super::{naming_style, seeds};
use crate::shader_check::whole;

#[derive(VertexObject)]
struct Vertex {
    position: [f32; 3],
    normal: [f32; 3],
    tex_coords: [f32; 2],
    lightmap_coords: [f32; 2],
    joints: [u32; 4],
}

#[derive(VertexObject)]
#[layout(instance)]
struct Instance {
    model: glam::Mat3,
    #[layout(format = Unorm8x4)]
    color: [f32; 4],
    layer: i32,
}

/// What each location holds: a name, a scalar and the number of components.
const FED: [(&str, &str, usize); 10] = [
    ("position", "f32", 3),
    ("normal", "f32", 3),
    ("tex_coords", "f32", 2),
    ("lightmap_coords", "f32", 2),
    ("joints", "u32", 4),
    ("model_0", "f32", 3),
    ("model_1", "f32", 3),
    ("model_2", "f32", 3),
    ("color", "f32", 4),
    ("layer", "i32", 1),
];

struct Input {
    /// The location of what the shader's code takes it for.
    meant: usize,
    location: usize,
    name: String,
    scalar: &'static str,
    components: usize,
}

#[test]
fn an_edit_fails_exactly_if_it_changes_what_is_read() {
    let mut verdicts = [0; 2];
    for (seed, mut rng) in seeds() {
        for round in 0..8 {
            let has_locations = rng.u8(..4) > 0;
            let style = if has_locations {
                naming_style(&mut rng)
            } else {
                str::to_owned
            };
            let input = |(at, (name, scalar, components))| Input {
                meant: at,
                location: at,
                name: style(name),
                scalar,
                components,
            };
            let mut inputs: Vec<_> = FED.into_iter().enumerate().map(input).collect();
            rng.shuffle(&mut inputs);
            inputs.truncate(rng.usize(4..=FED.len()));

            match rng.u8(..6) {
                _ if round == 0 => {}
                0 => inputs[0].scalar = rng.choice(["f32", "u32", "i32"]).unwrap(),
                1 => inputs[0].components = rng.usize(1..5),
                2 if has_locations => inputs[0].name = "quux".into(),
                2 => (inputs[0].name, inputs[0].location) = ("quux".into(), FED.len()),
                3 if has_locations => inputs[0].location = rng.usize(FED.len()..16),
                4 | 5 if has_locations => {
                    (inputs[0].location, inputs[1].location) =
                        (inputs[1].location, inputs[0].location)
                }
                _ => inputs.swap(0, 1),
            }
            let is_right = inputs.iter().all(|input| {
                input.location == input.meant
                    && (input.scalar, input.components) == (FED[input.meant].1, FED[input.meant].2)
            });

            let declare = |&Input {
                               location,
                               ref name,
                               scalar,
                               components,
                               ..
                           }: &Input| {
                let location = if has_locations {
                    format!("@location({location})")
                } else {
                    String::new()
                };
                let ty = if components == 1 {
                    scalar.into()
                } else {
                    format!("vec{components}<{scalar}>")
                };
                format!("{location} {name}: {ty},")
            };
            let (members, arguments) = inputs.split_at(rng.usize(1..=inputs.len()));
            let [members, arguments] =
                [members, arguments].map(|inputs| inputs.iter().map(declare).collect::<String>());
            let declaration =
                format!("struct In {{ {members} @builtin(vertex_index) index: u32 }}");
            let entry = format!(
                "@vertex fn main(v: In, {arguments}) -> @builtin(position) vec4f {{ return vec4f(); }}"
            );
            let parts = [
                ("old/io.wesl", "struct In { @location(15) a: u32 }"),
                ("new/io.wesl", &declaration),
                (
                    "main.wesl",
                    &format!("import package::new::io::In; {entry}"),
                ),
            ];
            for shader in [
                whole(&format!("{declaration} {entry}")),
                Shader::from_parts(&parts).unwrap(),
            ] {
                let result = shader.check_vertex::<(Vertex, Instance)>("main");
                assert_eq!(
                    result.is_ok(),
                    is_right,
                    "seed {seed}: {result:?}\n{declaration}\n{entry}"
                );
            }
            verdicts[usize::from(is_right)] += usize::from(round > 0);
        }
    }
    assert!(
        verdicts.iter().all(|&count| count > seeds().count()),
        "{verdicts:?}"
    );
}
