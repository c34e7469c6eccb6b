//! With exact names, exchanging two members of different names fails the check, on either side.
//!
//! Every member is a float or is made of floats, so that most exchanges leave the bytes as they
//! were, and only the names can show them.

use fastrand::Rng;
use vertex_layout::shader::{Block, CheckError, Shader};
use vertex_layout::{VertexBuffers, VertexObject};

use super::seeds;
use crate::shader_check::{entry_point, whole};

#[derive(VertexObject)]
#[layout(packed)]
struct Range {
    near: f32,
    far: f32,
}

#[derive(VertexObject)]
#[layout(packed)]
struct Mirrored {
    far: f32,
    near: f32,
}

/// Declares `CHECKS`, with an entry for each list of fields.
macro_rules! subjects {
    ($({ $($field:ident: $ty:ty),+ })+) => {
        const CHECKS: &[Checks] = &[$({
            #[derive(VertexObject)]
            #[layout(packed)]
            struct Subject { $($field: $ty),+ }
            Checks { of_struct: check_struct::<Subject>, of_inputs: check_inputs::<Subject> }
        }),+];
    };
}

struct Checks {
    of_struct: fn(&Shader) -> Result<(), CheckError>,
    of_inputs: fn(&Shader) -> Result<(), CheckError>,
}

fn check_struct<T: Block>(shader: &Shader) -> Result<(), CheckError> {
    shader.check_struct::<T>("S")
}

fn check_inputs<T: VertexBuffers>(shader: &Shader) -> Result<(), CheckError> {
    shader.check_vertex::<T>("main")
}

type Five = [f32; 5];

const FIELDS: &[&str] = &["pad_h", "pad_w", "depth", "fade", "w", "uv0", "uv1", "_pad"];

// The first is the one that the shaders match. Each other has two of its fields exchanged.
subjects! {
    { pad_h: f32, pad_w: f32, depth: Range, fade: Range, w: Five, uv0: f32, uv1: f32, _pad: f32 }
    { pad_w: f32, pad_h: f32, depth: Range, fade: Range, w: Five, uv0: f32, uv1: f32, _pad: f32 }
    { pad_h: f32, pad_w: f32, fade: Range, depth: Range, w: Five, uv0: f32, uv1: f32, _pad: f32 }
    { pad_h: f32, pad_w: f32, depth: Range, fade: Mirrored, w: Five, uv0: f32, uv1: f32, _pad: f32 }
    { pad_h: f32, pad_w: f32, depth: Range, w: Five, fade: Range, uv0: f32, uv1: f32, _pad: f32 }
    { pad_h: f32, pad_w: f32, depth: Range, fade: Range, w: Five, uv1: f32, uv0: f32, _pad: f32 }
    { pad_h: f32, pad_w: f32, depth: Range, fade: Range, w: Five, uv0: f32, _pad: f32, uv1: f32 }
    { uv0: f32, pad_w: f32, depth: Range, fade: Range, w: Five, pad_h: f32, uv1: f32, _pad: f32 }
}

/// The members of a shader that matches the first subject, and the entries that it needs.
#[derive(Default)]
struct Spelled {
    members: Vec<String>,
    entries: Vec<(String, String)>,
}

impl Spelled {
    /// Only a struct can have members that are structs or arrays.
    fn new(rng: &mut Rng, is_struct: bool) -> Self {
        let mut spelled = Self::default();
        for field in FIELDS {
            let name = spelled.name(rng, field);
            let first = rng.usize(..2);
            let stays_whole = is_struct && rng.bool();
            let members = match *field {
                "depth" | "fade" if stays_whole => vec![format!("{name}: Range")],
                "depth" | "fade" => {
                    let steps =
                        ["near", "far"].map(|step| spelled.name(rng, &format!("{field}.{step}")));
                    spelled.entries.retain(|(listed, _)| *listed != name);
                    steps.map(|name| format!("{name}: f32")).into()
                }
                "w" if stays_whole => vec![format!("{name}: array<f32, 5>")],
                "w" => (first..first + 5)
                    .map(|index| format!("{name}_{index}: f32"))
                    .collect(),
                _ => vec![format!("{name}: f32")],
            };
            spelled.members.extend(members);
        }
        spelled
    }

    fn name(&mut self, rng: &mut Rng, path: &str) -> String {
        let name = path.replace('.', "_");
        match rng.u8(..3) {
            0 => name.to_uppercase().replace('_', ""),
            1 if path != "_pad" => {
                let other: String = (0..6).map(|_| rng.char('c'..='f')).collect();
                self.entries.push((other.clone(), path.into()));
                other
            }
            _ => name,
        }
    }

    fn check(&self, checks: &Checks, is_struct: bool) -> Result<(), CheckError> {
        let members = self.members.join(",");
        let entries: Vec<_> = self
            .entries
            .iter()
            .map(|(shader, rust)| (&**shader, &**rust))
            .collect();
        if is_struct {
            let source = format!("struct Range {{ near: f32, far: f32 }} struct S {{ {members} }}");
            (checks.of_struct)(&whole(&source).with_names(&entries))
        } else {
            (checks.of_inputs)(&entry_point(&members).with_names(&entries))
        }
    }
}

#[test]
fn exchanging_two_members_fails() {
    for (seed, mut rng) in seeds() {
        for is_struct in [true, false] {
            let mut shader = Spelled::new(&mut rng, is_struct);
            assert_eq!(
                shader.check(&CHECKS[0], is_struct),
                Ok(()),
                "seed {seed}: {:?}",
                shader.members
            );
            for second in 0..shader.members.len() {
                for first in 0..second {
                    shader.members.swap(first, second);
                    let result = shader.check(&CHECKS[0], is_struct);
                    assert!(result.is_err(), "seed {seed}: {:?}", shader.members);
                    shader.members.swap(first, second);
                }
            }
        }
    }
}

#[test]
fn exchanging_two_fields_fails() {
    for (seed, mut rng) in seeds() {
        for is_struct in [true, false] {
            let shader = Spelled::new(&mut rng, is_struct);
            for (index, checks) in CHECKS.iter().enumerate().skip(1) {
                let result = shader.check(checks, is_struct);
                assert!(
                    result.is_err(),
                    "seed {seed}, subject {index}: {:?}",
                    shader.members
                );
            }
        }
    }
}
