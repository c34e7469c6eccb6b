//! A random struct in each language, with no padding of ours: the compiler places every member.

use super::model::{Core, Field, Placement, Struct};

pub(super) fn rust(this: &Struct, options: &str) -> String {
    let (mut fields, mut values) = (String::new(), String::new());
    for Field {
        name,
        core,
        lengths,
        option,
        ..
    } in &this.fields
    {
        let array = |inner: String, len: &usize| format!("[{inner}; {len}]");
        let core = match *core {
            Core::Numbers {
                scalar,
                columns,
                components,
            } => [components, columns]
                .iter()
                .filter(|&&len| len > 1)
                .fold(scalar.into(), array),
            Core::Struct(id) => format!("S{id}"),
        };
        let option = match option {
            None => String::new(),
            Some(Placement::Array) => "#[layout(array)]".into(),
            Some(Placement::Packed) => "#[layout(packed)]".into(),
            Some(Placement::Align(align)) => format!("#[layout(align = {align})]"),
            Some(Placement::Size(size)) => format!("#[layout(size = {size})]"),
        };
        fields += &format!("{option} {name}: {}, ", lengths.iter().rfold(core, array));
        values += &format!("{name}: Sample::draw(tape), ");
    }
    let id = this.id;
    let repr = if options == "host" { "#[repr(C)]" } else { "" };
    format!(
        "#[derive(BufferObject)] {repr} #[layout({options})] struct S{id} {{ {fields} }}
        impl Sample for S{id} {{ fn draw(tape: &mut Tape) -> Self {{ Self {{ {values} }} }} }}\n"
    )
}

/// The impl by which rustc says where each scalar lies.
pub(super) fn located(this: &Struct) -> String {
    let list = |item: fn(&str) -> String| {
        this.fields
            .iter()
            .map(|field| item(&field.name))
            .collect::<String>()
    };
    let members = list(|name| format!("offset_of!(Self, {name}), "));
    let scalars = list(|name| {
        format!("locate(|s: &Self| &s.{name}, start + offset_of!(Self, {name}), out); ")
    });
    format!(
        "impl Located for S{} {{
            const MEMBERS: &[usize] = &[{members}];
            fn scalars(start: usize, out: &mut Vec<Scalar>) {{ {scalars} }}
        }}\n",
        this.id
    )
}

fn declare(this: &Struct, close: &str, member: impl Fn(&Field, String) -> String) -> String {
    let members: String = this
        .fields
        .iter()
        .enumerate()
        .map(|(index, field)| member(field, format!("m{index}")) + "\n")
        .collect();
    format!("struct S{} {{\n{members}{close}\n", this.id)
}

pub(super) fn wgsl(this: &Struct) -> String {
    declare(this, "}", |field, name| {
        let core = match field.core {
            Core::Numbers {
                scalar,
                columns,
                components,
            } => match (columns, components, scalar.replace("bool", "u32")) {
                (1, 1, scalar) => scalar,
                (1, _, scalar) => format!("vec{components}<{scalar}>"),
                _ => format!("mat{columns}x{components}<{scalar}>"),
            },
            Core::Struct(id) => format!("S{id}"),
        };
        // By the specification a struct inherits its members' `@align`. naga 31 forgets it, so it
        // is repeated.
        let attribute = match (field.raised_align, field.option) {
            (Some(align), _) => format!("@align({align})"),
            (_, Some(Placement::Size(size))) => format!("@size({size})"),
            _ => String::new(),
        };
        format!(
            "{attribute} {name}: {},",
            field
                .lengths
                .iter()
                .rfold(core, |inner, len| format!("array<{inner}, {len}>"))
        )
    })
}

fn brackets(field: &Field) -> String {
    field.lengths.iter().map(|len| format!("[{len}]")).collect()
}

/// It leaves out `align`, `size` and `packed`.
pub(super) fn glsl(this: &Struct) -> String {
    declare(this, "};", |field, name| {
        let core = match field.core {
            Core::Numbers {
                scalar: "bool",
                components: 1,
                ..
            } => "bool".into(),
            Core::Numbers {
                scalar,
                components: 1,
                ..
            } => {
                format!(
                    "{}_t",
                    scalar
                        .replace('i', "int")
                        .replace('u', "uint")
                        .replace('f', "float")
                )
            }
            Core::Numbers {
                scalar,
                columns: 1,
                components,
            } => {
                format!("{}vec{components}", scalar.replace("bool", "b"))
            }
            Core::Numbers {
                scalar,
                columns,
                components,
            } => format!("{scalar}mat{columns}x{components}"),
            Core::Struct(id) => format!("S{id}"),
        };
        format!("{core} {name}{};", brackets(field))
    })
}

pub(super) fn msl(this: &Struct) -> String {
    declare(this, "};", |field, name| {
        let core = match field.core {
            Core::Numbers {
                scalar,
                columns,
                components,
            } => {
                let scalar = match scalar.replace('u', "i").as_str() {
                    "i8" => "char",
                    "i16" => "short",
                    "i32" => "int",
                    "i64" => "long",
                    "f16" => "half",
                    "f32" => "float",
                    "f64" => "double",
                    _ => "bool",
                };
                match (columns, components, field.option) {
                    (1, 1, _) => scalar.into(),
                    (1, _, Some(Placement::Packed)) => format!("packed_{scalar}{components}"),
                    (1, ..) => format!("{scalar}{components}"),
                    _ => format!("{scalar}{columns}x{components}"),
                }
            }
            Core::Struct(id) => format!("S{id}"),
        };
        let member = format!("{core} {name}{};", brackets(field));
        match field.option {
            Some(Placement::Align(align)) => format!("alignas({align}) {member}"),
            Some(Placement::Size(size)) => {
                format!("{member}\nchar _pad_{name}[{size} - sizeof({core})];")
            }
            _ => member,
        }
    })
}
