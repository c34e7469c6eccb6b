//! What a random struct is, and how one is drawn.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::spell;

/// Of each family's structs, this many have no `align`, `size` or `packed`, which GLSL lacks.
const PLAIN: usize = 300;
const WITH_OPTIONS: usize = 60;

const EVERY_SCALAR: &[&str] = &[
    "bool", "i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f16", "f32", "f64",
];
const WGSL_SCALARS: &[&str] = &["bool", "i32", "u32", "i64", "u64", "f16", "f32", "f64"];

/// Names that some language reserves, or that could clash with generated ones.
const AWKWARD_NAMES: &[&str] = &[
    "r#type", "filter", "half", "input", "sample", "kernel", "float3", "vec3", "gl_x", "a__b",
    "class", "common", "buffer", "uint", "array", "value", "größe", "_X", "device", "vertex",
    "layout", "main", "new", "int",
];

pub(super) struct Family {
    pub(super) name: &'static str,
    pub(super) rule: &'static str,
    /// The language of the compiler that knows this rule.
    pub(super) spell: fn(&Struct) -> String,
    scalars: &'static [&'static str],
}

pub(super) const FAMILIES: &[Family] = &[
    Family {
        name: "std140",
        rule: "std140",
        spell: spell::glsl,
        scalars: EVERY_SCALAR,
    },
    Family {
        name: "std430",
        rule: "std430",
        spell: spell::glsl,
        scalars: EVERY_SCALAR,
    },
    Family {
        name: "wgsl",
        rule: "wgsl",
        spell: spell::wgsl,
        scalars: WGSL_SCALARS,
    },
    Family {
        name: "metal",
        rule: "metal",
        spell: spell::msl,
        scalars: EVERY_SCALAR,
    },
    Family {
        name: "packed",
        rule: "packed",
        spell: |_| String::new(),
        scalars: EVERY_SCALAR,
    },
    Family {
        name: "scalar",
        rule: "scalar",
        spell: spell::glsl,
        scalars: EVERY_SCALAR,
    },
    Family {
        name: "host",
        rule: "host",
        spell: |_| String::new(),
        scalars: EVERY_SCALAR,
    },
];

pub(super) struct Struct {
    pub(super) id: usize,
    pub(super) fields: Vec<Field>,
    /// Here or in a part.
    pub(super) has_options: bool,
    /// The number of scalars, at any depth.
    weight: usize,
}

pub(super) struct Field {
    /// In Rust. In the other languages it is `m` and its index.
    pub(super) name: String,
    pub(super) core: Core,
    /// The arrays around the core, outermost first.
    pub(super) lengths: Vec<usize>,
    pub(super) option: Option<Placement>,
    /// An `align` here or in a part.
    pub(super) raised_align: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Core {
    /// A scalar has one column of one component, and a vector one column.
    Numbers {
        scalar: &'static str,
        columns: usize,
        components: usize,
    },
    Struct(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Placement {
    Array,
    Align(usize),
    Size(usize),
    Packed,
}

impl Family {
    pub(super) fn generate(&self, seed: u64) -> Vec<Struct> {
        let (rng, mut structs) = (&mut Rng::with_seed(seed), Vec::new());
        for id in 0..PLAIN + WITH_OPTIONS {
            // Every other struct keeps to a few scalars, so that more of them are valid in each
            // language.
            let scalars = if id % 2 == 0 {
                self.scalars
            } else {
                &["f32", "u32", "i32", "f16", "f32"]
            };
            let mut awkward = rng.choose_multiple(AWKWARD_NAMES, 2).into_iter();
            let fields: Vec<_> = (0..rng.usize(1..=6))
                .map(|index| {
                    let name = if rng.u8(..4) == 0 {
                        awkward.next().map(ToString::to_string)
                    } else {
                        None
                    };
                    self.field(name.unwrap_or(format!("m{index}")), rng, scalars, &structs)
                })
                .collect();
            let weight = fields.iter().map(|field| field.weight(&structs)).sum();
            structs.push(Struct {
                id,
                fields,
                has_options: id >= PLAIN,
                weight,
            });
        }
        structs
    }

    fn field(
        &self,
        name: String,
        rng: &mut Rng,
        scalars: &[&'static str],
        earlier: &[Struct],
    ) -> Field {
        let scalar = *rng.choice(scalars).unwrap();
        let part = rng
            .choice(&earlier[earlier.len().saturating_sub(30)..])
            .filter(|part| part.weight <= 40);
        let core = match (rng.u8(..10), part) {
            (0..3, Some(part)) => Core::Struct(part.id),
            (3..5, _) if scalar.starts_with('f') => Core::Numbers {
                scalar,
                columns: rng.usize(2..=4),
                components: rng.usize(2..=4),
            },
            _ => Core::Numbers {
                scalar,
                columns: 1,
                components: rng.usize(1..=4),
            },
        };
        let depth = [0, 0, 0, 0, 0, 1, 1, 1, 2, 3][rng.usize(..10)];
        let mut lengths: Vec<usize> = (0..depth).map(|_| rng.usize(1..=6 - depth)).collect();

        let mut option = None;
        // Rust would take these for a vector or a matrix.
        if let (
            Core::Numbers {
                scalar,
                columns: 1,
                components,
            },
            Some(len @ 2..=4),
        ) = (core, lengths.last_mut())
            && (components == 1 || scalar.starts_with('f'))
        {
            if depth == 1 {
                option = Some(Placement::Array)
            } else {
                *len = 5
            }
        } else if earlier.len() >= PLAIN && self.rule != "host" && rng.bool() {
            let is_vector = depth == 0 && matches!(core, Core::Numbers { columns: 1, .. });
            option = Some(match rng.u8(..3) {
                0 if is_vector => Placement::Size(8 * rng.usize(5..20)),
                1 if is_vector && self.rule != "wgsl" => Placement::Packed,
                _ => Placement::Align(64),
            });
        }
        let raised_align = match (option, core) {
            (Some(Placement::Align(align)), _) => Some(align),
            (_, Core::Struct(id)) => earlier[id]
                .fields
                .iter()
                .find_map(|field| field.raised_align),
            _ => None,
        };
        Field {
            name,
            core,
            lengths,
            option,
            raised_align,
        }
    }
}

impl Field {
    fn weight(&self, structs: &[Struct]) -> usize {
        let each = match self.core {
            Core::Numbers {
                columns,
                components,
                ..
            } => columns * components,
            Core::Struct(id) => structs[id].weight,
        };
        each * self.lengths.iter().product::<usize>()
    }
}

impl Struct {
    /// The structs inside it at any depth, each before its first use, and then itself.
    pub(super) fn with_parts<'a>(&self, all: &'a [Self]) -> Vec<&'a Self> {
        let parts = self.fields.iter().flat_map(|field| match field.core {
            Core::Struct(id) => all[id].with_parts(all),
            Core::Numbers { .. } => Vec::new(),
        });
        let ids: BTreeSet<usize> = parts.map(|part| part.id).chain([self.id]).collect();
        ids.into_iter().map(|id| &all[id]).collect()
    }
}
