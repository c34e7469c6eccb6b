//! Writes seeded random structs to `OUT_DIR`. They have only the scalars that every back end has.

use fastrand::Rng;

/// Each family's rule, its number of structs, and whether it leans towards what a uniform may hold.
const FAMILIES: [(&str, usize, bool); 6] = [
    ("wgsl", 80, false),
    ("wgsl", 100, true),
    ("std140", 60, false),
    ("std430", 20, false),
    ("metal", 20, false),
    ("packed", 20, false),
];

/// A type, as Rust spells it.
#[derive(Clone)]
struct Type {
    name: String,
    /// The number of scalars in it.
    weight: usize,
    /// No less than its alignment.
    align: usize,
    /// An expression that is no less than its size, if one is known.
    size: Option<String>,
}

struct Family {
    rng: Rng,
    rule: &'static str,
    is_for_uniforms: bool,
    structs: Vec<Type>,
}

impl Family {
    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    /// A scalar, a vector or a matrix. One that `fills_rows` can be an element of a uniform's
    /// array.
    fn numbers(&mut self, fills_rows: bool) -> Type {
        let components = self.rng.usize(if fills_rows { 3 } else { 1 }..=4);
        // Under the other rules a `bool` is one byte, which WGSL cannot declare.
        let scalars = if matches!(self.rule, "metal" | "packed") {
            3
        } else {
            4
        };
        let scalar = ["f32", "u32", "i32", "bool"][self.rng.usize(..scalars)];
        let (name, weight, size) = if self.one_in(4) {
            let (columns, rows) = (self.rng.usize(2..=4), self.rng.usize(2..=4));
            (
                format!("[[f32; {rows}]; {columns}]"),
                columns * rows,
                16 * columns,
            )
        } else if components == 1 {
            (scalar.into(), 1, 4)
        } else {
            (format!("[{scalar}; {components}]"), components, 16)
        };
        Type {
            name,
            weight,
            align: 16,
            size: Some(size.to_string()),
        }
    }

    /// A field's options, and its type.
    fn field(&mut self) -> (Vec<String>, Type) {
        let is_array = self.one_in(4);
        let recent = &self.structs[self.structs.len().saturating_sub(20)..];
        let part = self
            .rng
            .choice(recent)
            .filter(|part| part.weight <= 24)
            .cloned()
            .filter(|_| self.one_in(3));
        let is_struct = part.is_some();
        let mut ty = part.unwrap_or_else(|| self.numbers(is_array && self.is_for_uniforms));

        let mut options = Vec::new();
        for level in
            0..usize::from(is_array) + usize::from(is_array && ty.weight <= 4 && self.one_in(3))
        {
            // Rust would take two to four of them for a vector or a matrix.
            let len = if is_struct || level > 0 {
                self.rng.usize(1..=3)
            } else {
                [1, 5][self.rng.usize(..2)]
            };
            ty = Type {
                name: format!("[{}; {len}]", ty.name),
                weight: ty.weight * len,
                size: None,
                ..ty
            };
        }
        if self.one_in(8) {
            ty.align = ty.align.max(16 << self.rng.u8(..3));
            options.push(format!("align = {}", ty.align));
        } else if self.is_for_uniforms && (is_struct || is_array) {
            options.push(format!("align = {}", ty.align));
        }
        match &ty.size {
            Some(size) if self.one_in(6) => {
                options.push(format!("size = {size} + {}", 4 * self.rng.usize(1..32)))
            }
            Some(size) if self.is_for_uniforms && is_struct => {
                options.push(format!("size = {size}.next_multiple_of(16)"))
            }
            _ => {}
        }
        (options, ty)
    }

    /// The Rust text of one more struct.
    fn declare(&mut self, name: &str) -> String {
        let (mut fields, mut values, mut weight, mut align) = (String::new(), String::new(), 0, 16);
        for index in 0..self.rng.usize(1..=5) {
            let (options, ty) = self.field();
            let options = if options.is_empty() {
                String::new()
            } else {
                format!("#[layout({})] ", options.join(", "))
            };
            fields += &format!("{options}m{index}: {}, ", ty.name);
            values += &format!("m{index}: Numbered::next(words), ");
            (weight, align) = (weight + ty.weight, align.max(ty.align));
        }
        let is_aligned = self.one_in(if self.is_for_uniforms { 2 } else { 8 });
        let options = if is_aligned {
            format!("{}, align = {align}", self.rule)
        } else {
            self.rule.into()
        };
        self.structs.push(Type {
            name: name.into(),
            weight,
            align,
            size: Some(format!("{name}::SIZE")),
        });

        let declaration = format!("#[layout({options})] struct {name} {{ {fields}}}");
        format!(
            "#[derive(BufferObject)] {declaration}
            impl Numbered for {name} {{ fn next(words: &mut Vec<u32>) -> Self {{ Self {{ {values} }} }} }}
            impl Declared for {name} {{ const RUST: &str = {declaration:?}; }}\n"
        )
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut items, mut cases) = (String::new(), Vec::new());
    for (seed, (rule, count, is_for_uniforms)) in (1..).zip(FAMILIES) {
        let mut family = Family {
            rng: Rng::with_seed(seed),
            rule,
            is_for_uniforms,
            structs: Vec::new(),
        };
        for _ in 0..count {
            let name = format!("S{}", cases.len());
            items += &family.declare(&name);
            cases.push(format!("Case::of::<{name}>"));
        }
    }
    let text = format!(
        "{items} const RANDOM: &[fn() -> Case] = &[{}];",
        cases.join(", ")
    );
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/structs.rs", text).unwrap();
}
