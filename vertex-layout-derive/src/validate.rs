//! The mistakes that show without knowing any type.

use syn::Data;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::generics::{is_open, without_self};
use crate::model::{Derive, Object};
use crate::options::name;

pub(crate) fn object(object: &Object<'_>, errors: &mut Errors) {
    is_a_struct_with_data(object, errors);
    vertex_options_need_a_vertex_object(object, errors);
    skipped_fields_have_no_other_option(object, errors);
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
        Data::Union(data) => {
            errors.at(data.union_token, "a union has no GPU layout, since shaders have none; write a struct")
        }
        Data::Struct(_) if object.slots().next().is_none() => {
            errors.at(name, format!("`{name}` has no field that takes bytes on the GPU; add one"));
        }
        Data::Struct(_) => {}
    }
}

fn vertex_options_need_a_vertex_object(object: &Object<'_>, errors: &mut Errors) {
    if object.derive == Derive::VertexObject {
        return;
    }
    let options = &object.options;
    let on_struct = [name(&options.instance), name(&options.location), name(&options.max_attributes)];
    let on_fields = object.fields.iter().map(|field| name(&field.options.location));
    for option in on_struct.into_iter().chain(on_fields).flatten() {
        errors.at(
            option,
            format!("`{option}` is for vertex data; remove it, or derive `VertexObject` instead of `BufferObject`"),
        );
    }
}

fn skipped_fields_have_no_other_option(object: &Object<'_>, errors: &mut Errors) {
    for field in object.fields.iter().filter(|field| field.options.skip.is_some()) {
        for option in field.options.placing() {
            errors.at(option, format!("`{option}` has no effect on a skipped field; remove it, or remove `skip`"));
        }
    }
}

/// It sizes an array, which stable Rust cannot do from a parameter.
fn attribute_limit_is_not_generic(object: &Object<'_>, errors: &mut Errors) {
    if let Some(limit) = &object.options.max_attributes
        && is_open(&without_self(&limit.value, object.input), &object.input.generics)
    {
        errors.at(&limit.value, "`max_attributes` cannot depend on a generic parameter; write the device's limit");
    }
}

fn twin_has_a_name_of_its_own(object: &Object<'_>, errors: &mut Errors) {
    if let Some(padded) = &object.options.padded
        && padded.value.unraw() == object.name()
    {
        errors.at(&padded.value, "the twin is a second struct; give it another name than the struct's own");
    }
}

fn twins_are_listed_only_for_generics(object: &Object<'_>, errors: &mut Errors) {
    let name = &object.input.ident;
    match (&object.options.padded_for, &object.options.padded) {
        (Some(list), _) if !object.is_open => {
            errors.at(
                &list.name,
                format!(
                    "the layout of `{name}` depends on no parameter, so it has its twin already; remove `padded_for`"
                ),
            );
        }
        (Some(list), _) => {
            let is_instance = |ty: &syn::Path| ty.segments.last().is_some_and(|last| last.ident == *name);
            for stranger in list.value.iter().filter(|ty| !is_instance(ty)) {
                errors.at(stranger, format!("`padded_for` lists instances of this struct; write `{name}<...>`"));
            }
        }
        (None, Some(padded)) if object.is_open => {
            errors.at(
                &padded.name,
                format!("a generic struct has twins only for listed arguments; add `padded_for({name}<...>)`"),
            );
        }
        (None, _) => {}
    }
}
