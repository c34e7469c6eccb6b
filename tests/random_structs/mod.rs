//! Seeded random structs, for the build scripts of `tests/oracles` and `tests/devices`. Nothing
//! here knows an offset, or any of vertex-layout's code.
//!
//! A compiler can lay out any scalar, but a struct for a device must be valid WGSL on every back
//! end, and often a valid uniform. So the two draw their fields with different odds.

pub(crate) mod for_compilers;
pub(crate) mod for_devices;

use std::collections::BTreeSet;

use fastrand::Rng;

pub(crate) struct Struct {
    /// Its index in its list. Its name is `S` and this number.
    pub(crate) id: usize,
    pub(crate) rule: &'static str,
    pub(crate) align: Option<usize>,
    pub(crate) fields: Vec<Field>,
    /// The number of scalars, at any depth.
    scalars: usize,
}

pub(crate) struct Field {
    /// Its name in Rust.
    pub(crate) name: String,
    pub(crate) element: Element,
    /// The arrays around the element, outermost first.
    pub(crate) lengths: Vec<usize>,
    pub(crate) options: Options,
}

#[derive(Clone, Copy)]
pub(crate) enum Element {
    /// A scalar has one column of one component, and a vector has one column.
    Numbers {
        scalar: &'static str,
        columns: usize,
        components: usize,
    },
    Struct(usize),
}

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) is_array: bool,
    pub(crate) is_packed: bool,
    pub(crate) align: Option<usize>,
    /// A constant expression.
    pub(crate) size: Option<String>,
}

impl Element {
    fn vector(scalar: &'static str, components: usize) -> Self {
        Self::Numbers {
            scalar,
            columns: 1,
            components,
        }
    }

    fn matrix(rng: &mut Rng, scalar: &'static str) -> Self {
        Self::Numbers {
            scalar,
            columns: rng.usize(2..=4),
            components: rng.usize(2..=4),
        }
    }

    /// One of the `last` structs, unless it has more than `most_scalars`.
    fn earlier_struct(
        rng: &mut Rng,
        earlier: &[Struct],
        last: usize,
        most_scalars: usize,
    ) -> Option<Self> {
        let recent = &earlier[earlier.len().saturating_sub(last)..];
        let chosen = rng.choice(recent)?;
        (chosen.scalars <= most_scalars).then_some(Self::Struct(chosen.id))
    }

    fn scalars(self, all: &[Struct]) -> usize {
        match self {
            Self::Numbers {
                columns,
                components,
                ..
            } => columns * components,
            Self::Struct(id) => all[id].scalars,
        }
    }
}

impl Field {
    /// The largest `align` on this field, or on anything in its type.
    pub(crate) fn raised_align(&self, all: &[Struct]) -> Option<usize> {
        let Element::Struct(id) = self.element else {
            return self.options.align;
        };
        let inner = all[id]
            .fields
            .iter()
            .filter_map(|field| field.raised_align(all));
        inner.chain(all[id].align).chain(self.options.align).max()
    }

    fn rust(&self) -> String {
        let mut lengths = self.lengths.clone();
        let mut ty = match self.element {
            Element::Numbers {
                scalar,
                columns,
                components,
            } => {
                lengths.extend([columns, components].into_iter().filter(|&len| len > 1));
                scalar.into()
            }
            Element::Struct(id) => format!("S{id}"),
        };
        for len in lengths.iter().rev() {
            ty = format!("[{ty}; {len}]");
        }

        let mut options = Vec::new();
        options.extend(self.options.is_array.then(|| "array".into()));
        options.extend(self.options.is_packed.then(|| "packed".into()));
        options.extend(self.options.align.map(|align| format!("align = {align}")));
        options.extend(
            self.options
                .size
                .as_ref()
                .map(|size| format!("size = {size}")),
        );
        if options.is_empty() {
            return format!("{}: {ty}, ", self.name);
        }
        format!("#[layout({})] {}: {ty}, ", options.join(", "), self.name)
    }
}

impl Struct {
    /// The struct that comes after `earlier` in their list.
    fn new(earlier: &[Self], rule: &'static str, fields: Vec<Field>) -> Self {
        let scalars = |field: &Field| {
            field.element.scalars(earlier) * field.lengths.iter().product::<usize>()
        };
        Self {
            id: earlier.len(),
            rule,
            align: None,
            scalars: fields.iter().map(scalars).sum(),
            fields,
        }
    }

    /// The structs inside it at any depth, each before its first use, and then itself.
    pub(crate) fn with_nested<'a>(&self, all: &'a [Self]) -> Vec<&'a Self> {
        let mut ids = BTreeSet::from([self.id]);
        for field in &self.fields {
            if let Element::Struct(id) = field.element {
                ids.extend(all[id].with_nested(all).iter().map(|nested| nested.id));
            }
        }
        ids.into_iter().map(|id| &all[id]).collect()
    }

    /// Its declaration in Rust, without the derive.
    pub(crate) fn declaration(&self, is_uniform: bool) -> String {
        let mut options = String::from(self.rule);
        if is_uniform {
            options += ", uniform";
        }
        if let Some(align) = self.align {
            options += &format!(", align = {align}");
        }
        let repr = if self.rule == "host" {
            "#[repr(C)] "
        } else {
            ""
        };
        let fields: String = self.fields.iter().map(Field::rust).collect();
        format!(
            "{repr}#[layout({options})] struct S{} {{ {fields}}}",
            self.id
        )
    }

    /// Its declaration with the derive, and its impl of the suite's trait `Sample`.
    pub(crate) fn items(&self, is_uniform: bool) -> String {
        let value = |field: &Field| format!("{}: Sample::draw(tape), ", field.name);
        let values: String = self.fields.iter().map(value).collect();
        format!(
            "#[derive(BufferObject)] {}
            impl Sample for S{} {{ fn draw(tape: &mut Tape) -> Self {{ Self {{ {values} }} }} }}\n",
            self.declaration(is_uniform),
            self.id
        )
    }
}
