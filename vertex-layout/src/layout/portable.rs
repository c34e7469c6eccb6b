//! The option `portable`, which rejects what one of wgpu's back ends would reject or read
//! differently.

use super::{
    Composition, FieldError, FieldInfo, Format, GpuType, Rule, Scalar, Spelling, StructInfo, max,
    wgsl,
};
use crate::message::{Message, check, message};

/// WebGL2's largest vertex stride.
const LARGEST_STRIDE: usize = 255;
/// The number of locations that every WebGPU and WebGL2 device allows.
const LOCATIONS: u32 = 16;
/// The size of a uniform binding that every WebGL2 device allows.
const LARGEST_UNIFORM: usize = 16 << 10;

/// WebGL2 lets structs nest four deep, and the block that naga wraps a uniform in is one of them.
const LEVELS: usize = 3;

/// Whether `portable` would accept the struct, for tests that compare that with real devices.
#[must_use]
pub const fn is_portable(info: &StructInfo, as_uniform: bool) -> bool {
    let info = &StructInfo {
        is_uniform: as_uniform,
        ..*info
    };
    let mut fields = info.fields;
    while let [field, rest @ ..] = fields {
        if check_field(info, field).is_err() {
            return false;
        }
        fields = rest;
    }
    check_size(info).is_ok() && (!as_uniform || info.is_valid_uniform())
}

pub(super) const fn check_field(owner: &StructInfo, field: &FieldInfo) -> Result<(), FieldError> {
    if owner.step_mode.is_some() {
        check!(check_attributes(field));
    }
    if owner.step_mode.is_none() || owner.is_uniform {
        check!(check_member(field, owner.is_uniform));
    }
    if owner.is_uniform && levels(&field.ty) >= LEVELS {
        return FieldError::about(
            field,
            message!(
                "makes the uniform more than {} structs deep, which WebGL2 does not allow; \
                 move the innermost fields further out",
                LEVELS
            ),
        );
    }
    Ok(())
}

pub(super) const fn check_size(info: &StructInfo) -> Result<(), Message> {
    let name = info.name;
    let size = info.size;
    if info.step_mode.is_some() && size > LARGEST_STRIDE {
        Err(message!(
            "`{}` has a stride of {} bytes, but WebGL2 allows at most {}; \
             use smaller formats, or split it over two buffers",
            name,
            size,
            LARGEST_STRIDE
        ))
    } else if info.is_uniform && !size.is_multiple_of(16) {
        Err(message!(
            "`{}` has {} bytes, but WebGL2 requires the size of a uniform to be a multiple of 16; \
             end it with a `#[layout(padding)]` field of type `[u32; {}]`, and pad the shader's struct to match",
            name,
            size,
            (16 - size % 16) / 4
        ))
    } else if info.is_uniform && size > LARGEST_UNIFORM {
        Err(message!(
            "`{}` has {} bytes, but WebGL2 guarantees only {} for a uniform; \
             make it smaller, or split it over several bindings",
            name,
            size,
            LARGEST_UNIFORM
        ))
    } else {
        Ok(())
    }
}

const fn check_attributes(field: &FieldInfo) -> Result<(), FieldError> {
    let mut index = 0;
    while index < field.attributes {
        let attribute = field.attribute(index, 0);
        let text = match attribute.format {
            format if format.storage().0.is(Scalar::F64) => message!(
                "is `{}`, which WebGPU does not have; write `format = {}`",
                format.name(),
                Format::plain(Scalar::F32, attribute.lanes).unwrap().name()
            ),
            Format::Snorm10_10_10_2 => {
                message!(
                    "is `Snorm10_10_10_2`, which WebGPU does not have; store floats as `Snorm8x4` or `Snorm16x4`"
                )
            }
            Format::Unorm8x4Bgra => {
                message!(
                    "is `Unorm8x4Bgra`, which WebGL2 does not have; use `Unorm8x4`, with the components in RGBA order"
                )
            }
            _ if !attribute.offset.is_multiple_of(4) => message!(
                "is at offset {}, but Metal requires a multiple of 4; \
                 give each attribute four bytes, with a wider type or with `align = 4` on its field",
                attribute.offset
            ),
            _ if attribute.location >= LOCATIONS => message!(
                "is at location {}, but browsers guarantee only {} locations; use fewer or lower ones",
                attribute.location,
                LOCATIONS
            ),
            _ => {
                index += 1;
                continue;
            }
        };
        return Err(FieldError {
            path: field.attribute_name(index, Spelling::Rust),
            text,
        });
    }
    Ok(())
}

const fn check_member(field: &FieldInfo, is_uniform: bool) -> Result<(), FieldError> {
    if is_uniform && is_array_of_arrays(&field.ty) {
        return FieldError::about(
            field,
            message!(
                "is an array of arrays, which WebGL2 does not have; make it one array, or put the inner one in a struct"
            ),
        );
    }
    let vector = match field.ty.innermost().composition() {
        Composition::Vector(vector) => vector,
        Composition::Struct(info) => {
            let mut members = info.fields;
            while let [member, rest @ ..] = members {
                if let Err(error) = check_member(member, is_uniform) {
                    return error.inside(field.name);
                }
                members = rest;
            }
            return Ok(());
        }
        Composition::Array { .. } => unreachable!(),
    };
    check!(wgsl::check_wgsl_scalars(field));
    let text = match vector.as_block_member().0 {
        Scalar::F16 => {
            message!("is stored as `f16`, which OpenGL and many browsers do not have; store `f32`")
        }
        Scalar::F64 => message!("is stored as `f64`, which WebGPU does not have; store `f32`"),
        Scalar::I64 | Scalar::U64 => message!(
            "is stored as `{}`, which WebGPU does not have; store 32-bit integers, or write `cast = [u32; \
             2]` on one number",
            vector.scalar.name()
        ),
        _ if is_uniform && vector.components == 2 && holds_matrix(&field.ty) => message!(
            "is a matrix with two rows, whose columns OpenGL reads 16 bytes apart in a uniform; \
             store two columns in each `Vec4`, as `#[layout(cast = [f32; 4])]` does for a `Mat2`, and build \
             the matrix in the shader"
        ),
        _ => return Ok(()),
    };
    FieldError::about(field, text)
}

const fn holds_matrix(ty: &GpuType) -> bool {
    wgsl::is_wgsl_matrix(ty)
        || matches!(ty.composition(), Composition::Array { element, .. } if holds_matrix(&element))
}

/// Under `std140`, the columns of a two-row matrix make it an array too, but it is rejected anyway.
const fn is_array(ty: &GpuType) -> bool {
    matches!(ty.composition(), Composition::Array { .. }) && !wgsl::is_wgsl_matrix(ty)
}

const fn is_array_of_arrays(ty: &GpuType) -> bool {
    match ty.composition() {
        Composition::Array { element, .. } => is_array(ty) && is_array(&element),
        _ => false,
    }
}

/// How deep structs nest in the type's generated WGSL. The generator adds structs of its own around
/// an element that needs a wider stride, and for a long gap in a struct that cannot hold a `vec4`.
const fn levels(ty: &GpuType) -> usize {
    match ty.composition() {
        Composition::Vector(_) => 0,
        Composition::Array {
            element, stride, ..
        } => match element.composition() {
            Composition::Vector(vector) => {
                let (scalar, components) = vector.as_block_member();
                let is_wrapped = Rule::Wgsl.vector(scalar, components).align < stride;
                if is_wrapped { 1 } else { 0 }
            }
            _ => levels(&element),
        },
        Composition::Struct(info) => {
            let mut inner = 0;
            let mut end = 0;
            let mut fields = info.fields;
            while let [field, rest @ ..] = fields {
                inner = max(inner, gap_levels(info, end, field.offset));
                inner = max(inner, levels(&field.ty));
                end = field.offset + field.ty.extent().size;
                fields = rest;
            }
            1 + max(inner, gap_levels(info, end, info.size))
        }
    }
}

/// The levels of structs that the generator uses to fill the bytes `start..end` of `owner`.
const fn gap_levels(owner: &StructInfo, start: usize, end: usize) -> usize {
    const LONG_GAP: usize = 64;
    if owner.align < 16 && end > start + LONG_GAP {
        1
    } else {
        0
    }
}
