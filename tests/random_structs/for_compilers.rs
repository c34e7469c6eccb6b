//! Structs with every scalar, every rule, and names that shader languages reserve.

use fastrand::Rng;

use super::{Element, Field, Options, Struct};

/// The first this many structs of a rule have no `align`, `size` or `packed`, which GLSL lacks.
pub(crate) const PLAIN: usize = 300;
const WITH_OPTIONS: usize = 60;

const EVERY_SCALAR: &[&str] = &[
    "bool", "i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f16", "f32", "f64",
];
const WGSL_SCALARS: &[&str] = &["bool", "i32", "u32", "i64", "u64", "f16", "f32", "f64"];
/// Every other struct keeps to these, so that more of them are valid in each language.
const COMMON_SCALARS: &[&str] = &["f32", "u32", "i32", "f16", "f32"];

/// Names that some language reserves, or that could clash with generated ones.
const AWKWARD_NAMES: &[&str] = &[
    "r#type", "filter", "half", "input", "sample", "kernel", "float3", "vec3", "gl_x", "a__b",
    "class", "common", "buffer", "uint", "array", "value", "größe", "_X", "device", "vertex",
    "layout", "main", "new", "int",
];

pub(crate) fn generate(rule: &'static str, seed: u64) -> Vec<Struct> {
    let rng = &mut Rng::with_seed(seed);
    let mut structs = Vec::new();
    for id in 0..PLAIN + WITH_OPTIONS {
        let scalars = match rule {
            _ if id % 2 == 1 => COMMON_SCALARS,
            "wgsl" => WGSL_SCALARS,
            _ => EVERY_SCALAR,
        };
        let mut awkward_names = rng.choose_multiple(AWKWARD_NAMES, 2).into_iter();
        let mut fields = Vec::new();
        for index in 0..rng.usize(1..=6) {
            let awkward = if rng.u8(..4) == 0 {
                awkward_names.next()
            } else {
                None
            };
            let name = awkward.map_or(format!("m{index}"), ToString::to_string);
            fields.push(field(rng, name, rule, scalars, &structs));
        }
        structs.push(Struct::new(&structs, rule, fields));
    }
    structs
}

fn field(
    rng: &mut Rng,
    name: String,
    rule: &str,
    scalars: &[&'static str],
    earlier: &[Struct],
) -> Field {
    let scalar = *rng.choice(scalars).unwrap();
    let nested = Element::earlier_struct(rng, earlier, 30, 40);
    let element = match (rng.u8(..10), nested) {
        (0..3, Some(nested)) => nested,
        (3..5, _) if scalar.starts_with('f') => Element::matrix(rng, scalar),
        _ => Element::vector(scalar, rng.usize(1..=4)),
    };
    let depth = [0, 0, 0, 0, 0, 1, 1, 1, 2, 3][rng.usize(..10)];
    let mut lengths: Vec<usize> = (0..depth).map(|_| rng.usize(1..=6 - depth)).collect();

    // Rust would take two to four scalars for a vector, and as many float vectors for a matrix.
    let may_be_component = match element {
        Element::Numbers {
            scalar,
            columns: 1,
            components,
        } => components == 1 || scalar.starts_with('f'),
        _ => false,
    };
    let is_ambiguous = may_be_component && matches!(lengths.last(), Some(2..=4));

    let mut options = Options::default();
    if is_ambiguous && depth == 1 {
        options.is_array = true;
    } else if is_ambiguous {
        lengths[depth - 1] = 5;
    } else if earlier.len() >= PLAIN && rule != "host" && rng.bool() {
        let is_vector = depth == 0 && matches!(element, Element::Numbers { columns: 1, .. });
        match rng.u8(..3) {
            0 if is_vector => options.size = Some((8 * rng.usize(5..20)).to_string()),
            1 if is_vector && rule != "wgsl" => options.is_packed = true,
            _ => options.align = Some(64),
        }
    }
    Field {
        name,
        element,
        lengths,
        options,
    }
}
