//! WGSL through naga.

use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga::{ArraySize, Handle, Module, ScalarKind, Type, TypeInner};

use crate::case::{Layout, Scalar};

pub(crate) fn validate(source: &str) -> Module {
    let module = naga::front::wgsl::parse_str(source)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
    let valid = Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module);
    valid.unwrap_or_else(|error| panic!("{error:?}\n{source}"));
    module
}

pub(crate) fn layouts(sources: &[&str]) -> Vec<Layout> {
    sources.iter().map(|source| layout(source)).collect()
}

fn layout(source: &str) -> Layout {
    let name = source
        .rsplit("struct ")
        .next()
        .unwrap()
        .split(' ')
        .next()
        .unwrap();
    let module = validate(&format!(
        "{source} @group(0) @binding(0) var<storage> block: {name};"
    ));
    let root = module.global_variables.iter().next().unwrap().1.ty;
    let mut layouter = naga::proc::Layouter::default();
    layouter.update(module.to_ctx()).unwrap();

    let mut scalars = Vec::new();
    flatten(&module, &layouter, root, 0, &mut scalars);
    Layout {
        size: layouter[root].size as usize,
        align: layouter[root].alignment.round_up(1) as usize,
        members: members(&module, root)
            .map(|member| member.offset as usize)
            .collect(),
        scalars,
    }
}

fn members(module: &Module, ty: Handle<Type>) -> impl Iterator<Item = &naga::StructMember> {
    let TypeInner::Struct { members, .. } = &module.types[ty].inner else {
        panic!("not a struct")
    };
    members
        .iter()
        .filter(|member| !member.name.as_ref().unwrap().starts_with("_pad"))
}

fn flatten(
    module: &Module,
    layouter: &naga::proc::Layouter,
    ty: Handle<Type>,
    start: u32,
    out: &mut Vec<Scalar>,
) {
    let (scalar, columns, components) = match module.types[ty].inner {
        TypeInner::Scalar(scalar) => (scalar, 1, 1),
        TypeInner::Vector { size, scalar } => (scalar, 1, size as u32),
        TypeInner::Matrix {
            columns,
            rows,
            scalar,
        } => (scalar, columns as u32, rows as u32),
        TypeInner::Array {
            base,
            size: ArraySize::Constant(len),
            stride,
        } => {
            return (0..len.get())
                .for_each(|index| flatten(module, layouter, base, start + index * stride, out));
        }
        _ => {
            return members(module, ty).for_each(|member| {
                flatten(module, layouter, member.ty, start + member.offset, out)
            });
        }
    };
    for (column, component) in
        (0..columns).flat_map(|column| (0..components).map(move |component| (column, component)))
    {
        let offset =
            start + column * layouter[ty].size / columns + component * u32::from(scalar.width);
        out.push(Scalar {
            offset: offset as usize,
            size: scalar.width.into(),
            is_float: scalar.kind == ScalarKind::Float,
        });
    }
}
