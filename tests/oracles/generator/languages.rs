//! A random struct in each language, with no padding of ours: the compiler places every member.

use crate::random_structs::{Element, Field, Struct};

/// `member` writes one field, under the name that it is given: `m` and the field's index.
fn declare(this: &Struct, close: &str, member: impl Fn(&Field, String) -> String) -> String {
    let mut text = format!("struct S{} {{\n", this.id);
    for (index, field) in this.fields.iter().enumerate() {
        text += &member(field, format!("m{index}"));
        text += "\n";
    }
    text + close + "\n"
}

/// The type inside a field's arrays. `numbers` spells a scalar, its columns and its components.
fn element(field: &Field, numbers: impl Fn(&str, usize, usize) -> String) -> String {
    match field.element {
        Element::Numbers {
            scalar,
            columns,
            components,
        } => numbers(scalar, columns, components),
        Element::Struct(id) => format!("S{id}"),
    }
}

fn brackets(field: &Field) -> String {
    field.lengths.iter().map(|len| format!("[{len}]")).collect()
}

/// `uint8_t` for `u8`, as both GLSL and Slang spell it.
fn sized_scalar(scalar: &str) -> String {
    match scalar.split_at(1) {
        ("i", bits) => format!("int{bits}_t"),
        ("u", bits) => format!("uint{bits}_t"),
        ("f", bits) => format!("float{bits}_t"),
        _ => scalar.into(),
    }
}

pub(super) fn wgsl(this: &Struct, all: &[Struct]) -> String {
    declare(this, "}", |field, name| {
        let mut ty = element(field, |scalar, columns, components| {
            let scalar = scalar.replace("bool", "u32");
            match (columns, components) {
                (1, 1) => scalar,
                (1, _) => format!("vec{components}<{scalar}>"),
                _ => format!("mat{columns}x{components}<{scalar}>"),
            }
        });
        for len in field.lengths.iter().rev() {
            ty = format!("array<{ty}, {len}>");
        }
        // By the specification, a struct inherits its members' `@align`. naga 31 forgets it, so it
        // is repeated.
        let attribute = match (field.raised_align(all), &field.options.size) {
            (Some(align), _) => format!("@align({align})"),
            (_, Some(size)) => format!("@size({size})"),
            _ => String::new(),
        };
        format!("{attribute} {name}: {ty},")
    })
}

/// It leaves out `align`, `size` and `packed`.
pub(super) fn glsl(this: &Struct) -> String {
    declare(this, "};", |field, name| {
        let ty = element(field, |scalar, columns, components| {
            match (columns, components) {
                (1, 1) => sized_scalar(scalar),
                (1, _) => format!("{}vec{components}", scalar.replace("bool", "b")),
                _ => format!("{scalar}mat{columns}x{components}"),
            }
        });
        format!("{ty} {name}{};", brackets(field))
    })
}

/// It leaves out `align`, `size` and `packed`.
pub(super) fn slang(this: &Struct) -> String {
    declare(this, "};", |field, name| {
        let ty = element(field, |scalar, columns, components| {
            let scalar = sized_scalar(scalar);
            match (columns, components) {
                (1, 1) => scalar,
                (1, _) => format!("vector<{scalar}, {components}>"),
                _ => format!("matrix<{scalar}, {components}, {columns}>"),
            }
        });
        format!("{ty} {name}{};", brackets(field))
    })
}

pub(super) fn msl(this: &Struct) -> String {
    declare(this, "};", |field, name| {
        let ty = element(field, |scalar, columns, components| {
            let scalar = match scalar {
                "i8" | "u8" => "char",
                "i16" | "u16" => "short",
                "i32" | "u32" => "int",
                "i64" | "u64" => "long",
                "f16" => "half",
                "f32" => "float",
                "f64" => "double",
                _ => "bool",
            };
            match (columns, components) {
                (1, 1) => scalar.into(),
                (1, _) if field.options.is_packed => format!("packed_{scalar}{components}"),
                (1, _) => format!("{scalar}{components}"),
                _ => format!("{scalar}{columns}x{components}"),
            }
        });
        let member = format!("{ty} {name}{};", brackets(field));
        match (field.options.align, &field.options.size) {
            (Some(align), _) => format!("alignas({align}) {member}"),
            (_, Some(size)) => format!("{member}\nchar _pad_{name}[{size} - sizeof({ty})];"),
            _ => member,
        }
    })
}
