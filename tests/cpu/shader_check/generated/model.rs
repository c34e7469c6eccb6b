//! A WGSL struct as data, its text, and what naga says that it reads.

use fastrand::Rng;
use naga::{ArraySize, Handle, Module, ScalarKind, Type, TypeInner};
use vertex_layout::shader::{CheckError, Shader};

#[derive(Clone, Debug)]
pub(super) enum Ty {
    /// A scalar's name, and the number of components.
    Vector(&'static str, usize),
    /// Columns and rows.
    Matrix(usize, usize),
    Array(Box<Ty>, usize),
    Struct(Vec<Member>),
}

#[derive(Clone, Debug)]
pub(super) struct Member {
    pub(super) name: String,
    /// What the shader's code takes it for, whatever it is called. Padding has no meaning.
    pub(super) meaning: Option<String>,
    pub(super) attributes: String,
    pub(super) ty: Ty,
}

impl Member {
    pub(super) fn new(name: String, ty: Ty) -> Self {
        Self {
            meaning: (!name.starts_with("_pad")).then(|| name.clone()),
            name,
            attributes: String::new(),
            ty,
        }
    }
}

/// A scalar that the shader reads: the meanings on the way to it, its index there, its offset and
/// its kind.
pub(super) type Read = (String, usize, u32, ScalarKind);

impl Ty {
    /// `declare` takes the members of a struct and returns its name.
    fn spell(&self, declare: &mut dyn FnMut(Vec<String>) -> String) -> String {
        match self {
            Self::Vector(scalar, 1) => (*scalar).into(),
            Self::Vector(scalar, components) => format!("vec{components}<{scalar}>"),
            Self::Matrix(columns, rows) => format!("mat{columns}x{rows}f"),
            Self::Array(element, len) => format!("array<{}, ONE * {len}>", element.spell(declare)),
            Self::Struct(members) => {
                let line = |member: &Member| {
                    format!(
                        "{} {}: {},",
                        member.attributes,
                        member.name,
                        member.ty.spell(declare)
                    )
                };
                let lines = members.iter().map(line).collect();
                declare(lines)
            }
        }
    }

    /// One file, in which the variable `it` has this type.
    pub(super) fn whole(&self) -> String {
        let mut structs = Vec::new();
        let root = self.spell(&mut |lines| {
            structs.push(format!(
                "struct T{} {{\n{}\n}}",
                structs.len(),
                lines.join("\n")
            ));
            format!("T{}", structs.len() - 1)
        });
        format!(
            "const ONE = 1;\n{}\n@group(0) @binding(0) var<storage> it: {root};",
            structs.join("\n")
        )
    }

    /// The same shader in WESL or in naga_oil's dialect. Every struct has the same name and a
    /// folder of its own, some members are switched off, and a namesake that must not be used comes
    /// first.
    pub(super) fn parts(&self, rng: &mut Rng) -> Result<Shader, CheckError> {
        // naga_oil would ignore `@align` and `@size` in these imported structs.
        let text = self.whole();
        let is_wesl = rng.bool() || text.contains("@align") || text.contains("@size");
        let mut parts = vec![(
            "decoy/types.wesl".into(),
            "struct T { a: i32 } const ONE = 2;".into(),
        )];
        let root = self.spell(&mut |lines| {
            let conditional = |line| match (rng.u8(..4), is_wesl) {
                (0, true) => format!("@if(OFF) extra: u32, @elif(ON) {line}"),
                (0, false) => format!("#ifdef OFF\nextra: u32,\n#else if ONE == 1\n{line}\n#endif"),
                _ => line,
            };
            let body = lines
                .into_iter()
                .map(conditional)
                .collect::<Vec<_>>()
                .join("\n");
            let (body, index) = (
                body.replace(
                    "ONE *",
                    if is_wesl {
                        "constants::ONE *"
                    } else {
                        "#{ONE} *"
                    },
                ),
                parts.len(),
            );
            let (file, head) = match is_wesl {
                true => (format!("m{index}/types.wesl"), String::new()),
                false => (
                    format!("{index}.wgsl"),
                    format!("#define_import_path app::m{index}::types"),
                ),
            };
            parts.push((file, format!("{head}\nstruct T {{\n{body}\n}}")));
            format!(
                "{}::m{index}::types::T",
                if is_wesl { "package" } else { "app" }
            )
        });
        let import = if is_wesl {
            format!("import {root} as Root;")
        } else {
            format!("#import {root} as Root")
        };
        parts.push((
            "main.wesl".into(),
            format!("{import}\nvar<storage> it: Root;"),
        ));
        rng.shuffle(&mut parts[1..]);
        let parts: Vec<_> = parts
            .iter()
            .map(|(file, text): &(String, String)| (file.as_str(), text.as_str()))
            .collect();
        Ok(Shader::from_parts(&parts)?.with_defs(&["ON", "ONE=1"]))
    }

    /// What the variable reads and its size, by naga's layout, or `None` if the type is not valid
    /// WGSL.
    pub(super) fn reads(&self) -> Option<(Vec<Read>, usize)> {
        let (module, mut reads) = (
            naga::front::wgsl::parse_str(&self.whole()).ok()?,
            Vec::new(),
        );
        let root = module.global_variables.iter().next().unwrap().1.ty;
        self.flatten(&module, root, "", 0, &mut reads);
        reads.sort_by_key(|read| read.2);
        Some((
            reads,
            module.types[root].inner.size(module.to_ctx()) as usize,
        ))
    }

    fn flatten(
        &self,
        module: &Module,
        ty: Handle<Type>,
        path: &str,
        start: u32,
        out: &mut Vec<Read>,
    ) {
        let mut read = |offset, kind| {
            let index = out
                .last()
                .filter(|last| last.0 == path)
                .map_or(0, |last| last.1 + 1);
            out.push((path.into(), index, start + offset, kind));
        };
        match (self, &module.types[ty].inner) {
            (_, TypeInner::Scalar(scalar)) => read(0, scalar.kind),
            (_, &TypeInner::Vector { size, scalar }) => {
                (0..size as u32).for_each(|index| read(4 * index, scalar.kind))
            }
            (
                _,
                &TypeInner::Matrix {
                    columns,
                    rows,
                    scalar,
                },
            ) => {
                let (columns, rows) = (columns as u32, rows as u32);
                (0..columns * rows).for_each(|at| {
                    read(
                        4 * (at / rows * rows.next_power_of_two() + at % rows),
                        scalar.kind,
                    )
                });
            }
            (
                Self::Array(element, _),
                &TypeInner::Array {
                    base,
                    size: ArraySize::Constant(len),
                    stride,
                },
            ) => {
                (0..len.get()).for_each(|index| {
                    element.flatten(module, base, path, start + index * stride, out)
                });
            }
            (
                Self::Struct(members),
                TypeInner::Struct {
                    members: placed, ..
                },
            ) => {
                for (member, placed) in members.iter().zip(placed) {
                    if let Some(meaning) = &member.meaning {
                        member.ty.flatten(
                            module,
                            placed.ty,
                            &format!("{path}.{meaning}"),
                            start + placed.offset,
                            out,
                        );
                    }
                }
            }
            _ => unreachable!(),
        }
    }
}
