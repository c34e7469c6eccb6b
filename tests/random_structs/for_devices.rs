//! Structs with only the scalars that every back end has.

use fastrand::Rng;

use super::{Element, Field, Options, Struct};

/// Each family's rule, its number of structs, and whether it leans towards what a uniform may hold.
const FAMILIES: [(&str, usize, bool); 6] = [
    ("wgsl", 80, false),
    ("wgsl", 100, true),
    ("std140", 60, false),
    ("std430", 20, false),
    ("metal", 20, false),
    ("packed", 20, false),
];

pub(crate) fn generate() -> Vec<Struct> {
    let mut structs = Vec::new();
    for (seed, (rule, count, is_for_uniforms)) in (1..).zip(FAMILIES) {
        let mut family = Family {
            rng: Rng::with_seed(seed),
            rule,
            is_for_uniforms,
            first: structs.len(),
        };
        for _ in 0..count {
            structs.push(family.next_struct(&structs));
        }
    }
    structs
}

struct Family {
    rng: Rng,
    rule: &'static str,
    is_for_uniforms: bool,
    /// The index of its first struct.
    first: usize,
}

impl Family {
    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn next_struct(&mut self, all: &[Struct]) -> Struct {
        let count = self.rng.usize(1..=5);
        let fields: Vec<_> = (0..count).map(|index| self.field(index, all)).collect();
        let aligns = fields.iter().filter_map(|field| field.raised_align(all));
        let align = aligns.fold(16, usize::max);

        let mut next = Struct::new(all, self.rule, fields);
        if self.one_in(if self.is_for_uniforms { 2 } else { 8 }) {
            next.align = Some(align);
        }
        next
    }

    fn field(&mut self, index: usize, all: &[Struct]) -> Field {
        let is_array = self.one_in(4);
        let nested = Element::earlier_struct(&mut self.rng, &all[self.first..], 20, 24);
        let nested = nested.filter(|_| self.one_in(3));
        let is_struct = nested.is_some();
        let element = nested.unwrap_or_else(|| self.numbers(is_array && self.is_for_uniforms));

        let mut lengths = Vec::new();
        if is_array {
            let is_array_of_arrays = element.scalars(all) <= 4 && self.one_in(3);
            // Rust would take two to four numbers for a vector or a matrix.
            let inner = if is_struct {
                self.rng.usize(1..=3)
            } else {
                [1, 5][self.rng.usize(..2)]
            };
            if is_array_of_arrays {
                lengths.push(self.rng.usize(1..=3));
            }
            lengths.push(inner);
        }
        let mut field = Field {
            name: format!("m{index}"),
            element,
            lengths,
            options: Options::default(),
        };

        // This is no less than the type's own alignment.
        let align = field.raised_align(all).unwrap_or(16);
        if self.one_in(8) {
            field.options.align = Some(align.max(16 << self.rng.u8(..3)));
        } else if self.is_for_uniforms && (is_struct || is_array) {
            field.options.align = Some(align);
        }
        if !is_array {
            field.options.size = self.size(element);
        }
        field
    }

    /// A scalar, a vector or a matrix. One that `fills_rows` can be an element of a uniform's
    /// array.
    fn numbers(&mut self, fills_rows: bool) -> Element {
        let least = if fills_rows { 3 } else { 1 };
        let components = self.rng.usize(least..=4);
        // Under these rules a `bool` is one byte, which WGSL cannot declare.
        let scalars: &[_] = match self.rule {
            "metal" | "packed" => &["f32", "u32", "i32"],
            _ => &["f32", "u32", "i32", "bool"],
        };
        let scalar = scalars[self.rng.usize(..scalars.len())];
        if self.one_in(4) {
            Element::matrix(&mut self.rng, "f32")
        } else {
            Element::vector(scalar, components)
        }
    }

    fn size(&mut self, element: Element) -> Option<String> {
        // This is no less than the type's own size.
        let size = match element {
            Element::Numbers { components: 1, .. } => "4".into(),
            Element::Numbers { columns, .. } => (16 * columns).to_string(),
            Element::Struct(id) => format!("S{id}::SIZE"),
        };
        if self.one_in(6) {
            Some(format!("{size} + {}", 4 * self.rng.usize(1..32)))
        } else if self.is_for_uniforms && matches!(element, Element::Struct(_)) {
            Some(format!("{size}.next_multiple_of(16)"))
        } else {
            None
        }
    }
}
