//! The mistakes that show without knowing any type.

use syn::Data;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::generics::{names_type_or_const, without_self};
use crate::model::{Derive, Object, Role};
use crate::options::name;

pub(crate) fn object(object: &Object<'_>, errors: &mut Errors) {
    is_a_struct_with_data(object, errors);
    vertex_options_need_a_vertex_object(object, errors);
    skipped_fields_have_no_other_option(object, errors);
    padding_has_no_other_option(object, errors);
    atomics_are_plain(object, errors);
    host_takes_the_struct_as_it_is(object, errors);
    attribute_limit_is_not_generic(object, errors);
    twin_has_a_name_of_its_own(object, errors);
    twins_are_listed_only_for_generics(object, errors);
}

fn is_a_struct_with_data(object: &Object<'_>, errors: &mut Errors) {
    let name = &object.input.ident;
    match &object.input.data {
        Data::Enum(data) => errors.at(
            data.enum_token,
            "only a struct has a GPU layout; to use a fieldless enum as a field, write \
             `#[derive(FieldType)]` and `#[repr(u32)]` on it",
        ),
        Data::Union(data) => errors.at(
            data.union_token,
            "a union has no GPU layout, since shaders have none; write a struct",
        ),
        Data::Struct(_) if object.values().next().is_none() => {
            errors.at(
                name,
                format!("`{name}` has no field that takes bytes on the GPU; add one"),
            );
        }
        Data::Struct(_) => {}
    }
}

fn vertex_options_need_a_vertex_object(object: &Object<'_>, errors: &mut Errors) {
    if object.derive == Derive::VertexObject {
        return;
    }
    let options = &object.options;
    let on_struct = [
        name(&options.instance),
        name(&options.location),
        name(&options.max_attributes),
    ];
    let on_fields = object
        .fields
        .iter()
        .map(|field| name(&field.options.location));
    for option in on_struct.into_iter().chain(on_fields).flatten() {
        errors.at(
            option,
            format!("`{option}` is for vertex data; remove it, or derive `VertexObject` instead of `BufferObject`"),
        );
    }
}

fn skipped_fields_have_no_other_option(object: &Object<'_>, errors: &mut Errors) {
    for field in object.with_role(Role::Skipped) {
        for option in field.options.placing() {
            errors.at(
                option,
                format!("`{option}` has no effect on a skipped field; remove it, or remove `skip`"),
            );
        }
    }
}

fn padding_has_no_other_option(object: &Object<'_>, errors: &mut Errors) {
    for (_, field) in object.listed_fields() {
        if field.options.padding.is_none() {
            continue;
        }
        let others = field
            .options
            .placing()
            .filter(|option| *option != "padding");
        for option in others {
            errors.at(
                option,
                format!("`{option}` has no effect on padding; remove it, or remove `padding`"),
            );
        }
    }
}

fn atomics_are_plain(object: &Object<'_>, errors: &mut Errors) {
    for (_, field) in object.values() {
        let Some(atomic) = name(&field.options.atomic) else {
            continue;
        };
        if object.options.uniform.is_some() {
            errors.at(
                atomic,
                "a uniform cannot hold an atomic; remove `atomic`, or remove `uniform` and bind it as storage",
            );
        }
        if let Some(format) = name(&field.options.format) {
            errors.at(
                format,
                "an atomic is a plain integer; remove `format`, or remove `atomic`",
            );
        }
    }
}

fn host_takes_the_struct_as_it_is(object: &Object<'_>, errors: &mut Errors) {
    let Some(host) = name(&object.options.rule).filter(|_| object.options.is_host()) else {
        return;
    };
    if !object.repr.is_c && !object.repr.is_transparent {
        errors.at(
            host,
            "`host` uses the struct's own offsets, which rustc may reorder; write `#[repr(C)]` on the struct",
        );
    }
    if let Some(align) = name(&object.options.align) {
        errors.at(
            align,
            "under `host` the size is the struct's own; write `#[repr(align(N))]`, or add a `#[layout(padding)]` field",
        );
    }
    for (_, field) in object.values() {
        let options = &field.options;
        let moving = [
            name(&options.align),
            name(&options.size),
            name(&options.packed),
        ];
        for option in moving.into_iter().flatten() {
            errors.at(
                option,
                format!(
                    "under `host` a field keeps its offset in the struct; \
                 remove `{option}`, and to move the field, put a `#[layout(padding)]` field before it"
                ),
            );
        }
    }
}

/// It sizes an array, which stable Rust cannot do from a parameter.
fn attribute_limit_is_not_generic(object: &Object<'_>, errors: &mut Errors) {
    let Some(limit) = &object.options.max_attributes else {
        return;
    };
    let value = without_self(&limit.value, object.input);
    if names_type_or_const(&value, &object.input.generics) {
        errors.at(
            &limit.value,
            "`max_attributes` cannot depend on a generic parameter; write the device's limit",
        );
    }
}

fn twin_has_a_name_of_its_own(object: &Object<'_>, errors: &mut Errors) {
    let Some(padded) = &object.options.padded else {
        return;
    };
    if padded.value.unraw() == object.name() {
        errors.at(
            &padded.value,
            "the padded twin is a separate struct, so it needs a name of its own",
        );
    }
}

fn twins_are_listed_only_for_generics(object: &Object<'_>, errors: &mut Errors) {
    let name = &object.input.ident;
    match (&object.options.padded_for, &object.options.padded) {
        (Some(list), _) if !object.has_generic_layout => {
            errors.at(
                &list.name,
                format!(
                    "the layout of `{name}` depends on no parameter, so it already has a padded twin; \
                     remove `padded_for`"
                ),
            );
        }
        (Some(list), _) => {
            let is_instance =
                |ty: &syn::Path| ty.segments.last().is_some_and(|last| last.ident == *name);
            for other in list.value.iter().filter(|ty| !is_instance(ty)) {
                errors.at(
                    other,
                    format!("`padded_for` lists instances of this struct; write `{name}<...>`"),
                );
            }
        }
        (None, Some(padded)) if object.has_generic_layout => {
            errors.at(
                &padded.name,
                format!("a generic struct has a padded twin only for listed arguments; add `padded_for({name}<...>)`"),
            );
        }
        (None, _) => {}
    }
}
