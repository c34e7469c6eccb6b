//! Compares a struct's layout with encase's, if the struct also implements encase's `ShaderType`.
//!
//! Bevy uploads uniforms with encase. A shader check says something about those bytes only if both
//! layouts agree.
//!
//! Only the probes depend on the features `encase-012` and `encase-013`. The rest is always
//! compiled, because Cargo can enable the derive crate's feature for a build dependency without
//! enabling this crate's.

use core::marker::PhantomData;

use crate::layout::{Composition, FieldInfo, Rule, StructInfo, TypeKind};
use crate::message::{Message, message, same_text};

/// How encase lays out a type.
#[derive(Clone, Copy, Debug)]
pub struct EncaseLayout {
    size: usize,
    align: usize,
    /// The offset of each field. It is empty unless the type derives `ShaderType`.
    offsets: &'static [u64],
}

/// Finds encase's layout of `T`. It has an inherent constant for each release whose `ShaderType` a
/// `T` implements, and that takes precedence over [`NoShaderType`]'s.
pub struct EncaseProbe<T>(PhantomData<T>);

/// The answer for a release that does not know the type, or whose feature is off.
pub trait NoShaderType {
    /// There is nothing to compare with encase 0.12.
    const ENCASE_012: Option<EncaseLayout> = None;
    /// There is nothing to compare with encase 0.13.
    const ENCASE_013: Option<EncaseLayout> = None;
}

impl<T> NoShaderType for EncaseProbe<T> {}

/// The layout from whichever release knows the type.
#[must_use]
pub const fn either_layout(
    older: Option<EncaseLayout>,
    newer: Option<EncaseLayout>,
) -> Option<EncaseLayout> {
    if newer.is_some() { newer } else { older }
}

macro_rules! probes {
    ($($feature:literal $encase:ident $constant:ident,)+) => {$(
        #[cfg(feature = $feature)]
        mod $encase {
            use ::$encase::ShaderType;
            use ::$encase::private::{ArrayMetadata, MatrixMetadata, StructMetadata};

            use super::{EncaseLayout, EncaseProbe};

            /// What `T`'s metadata says about its fields.
            pub trait FieldOffsets<T> {
                const OFFSETS: &'static [u64] = &[];
            }

            impl<T> FieldOffsets<T> for () {}
            impl<T> FieldOffsets<T> for ArrayMetadata {}
            impl<T> FieldOffsets<T> for MatrixMetadata {}
            impl<T, const N: usize> FieldOffsets<T> for StructMetadata<N>
            where
                T: ShaderType<ExtraMetadata = Self>,
            {
                const OFFSETS: &'static [u64] = &T::METADATA.extra.offsets;
            }

            impl<T: ShaderType<ExtraMetadata: FieldOffsets<T>>> EncaseProbe<T> {
                /// This release's layout of `T`.
                pub const $constant: Option<EncaseLayout> = Some(EncaseLayout {
                    size: T::METADATA.min_size().get() as usize,
                    align: T::METADATA.alignment().get() as usize,
                    offsets: T::ExtraMetadata::OFFSETS,
                });
            }
        }
    )+};
}

probes! {
    "encase-012" encase_012 ENCASE_012,
    "encase-013" encase_013 ENCASE_013,
}

/// A field as encase sees it.
#[derive(Clone, Copy, Debug)]
pub struct EncaseField {
    /// The field's name.
    pub name: &'static str,
    /// The layout of the field's type.
    pub ty: Option<EncaseLayout>,
    /// The `N` of `#[shader(size(N))]`.
    pub size: Option<usize>,
    /// The `N` of `#[shader(align(N))]`.
    pub align: Option<usize>,
}

/// Whether one of our options has another value than encase's attribute of the same name.
#[must_use]
pub const fn differs_from_attribute(option: usize, attribute: usize) -> bool {
    option != attribute
}

/// Both layouts of one struct. The derive calls each check at the token that its error should point
/// to.
#[derive(Debug)]
pub struct EncaseComparison<'a> {
    /// This crate's layout.
    pub ours: &'a StructInfo,
    /// encase's layout, if it has one.
    pub theirs: Option<EncaseLayout>,
    /// Every field in the order of declaration, including those that are skipped or padding.
    pub fields: &'a [EncaseField],
}

impl EncaseComparison<'_> {
    /// Rejects a field that has another offset or other strides in encase.
    ///
    /// Two arrays of the same length have the same strides if they have the same size. The fields
    /// of a nested struct are compared by that struct's own derive.
    #[track_caller]
    pub const fn check_field(&self, index: usize) {
        let Some(offset) = self.their_offset(index) else {
            return;
        };
        let Some((ours, ty)) = self.pair(index) else {
            return;
        };
        if offset != ours.offset {
            let advice = self.advice(index, index, index + 1);
            message!(
                "`{}` is at offset {}, but encase writes it at offset {}; {}",
                ours.name,
                ours.offset,
                offset,
                advice
            )
            .panic();
        }
        let size = ours.ty.extent().size;
        if size != ty.size {
            let advice = match self.rule_advice() {
                Some(advice) => advice,
                None => type_advice(ours, ty),
            };
            message!(
                "`{}` takes {} bytes, but encase writes {}; {}",
                ours.name,
                size,
                ty.size,
                advice
            )
            .panic();
        }
    }

    /// Rejects a struct that has another size in encase, and so another stride in an array.
    #[track_caller]
    pub const fn check_size(&self) {
        let Some(theirs) = self.theirs else { return };
        if theirs.size != self.ours.size {
            let ours = self.ours;
            let count = self.fields.len();
            let advice = self.advice(count, 0, count);
            message!(
                "`{}` takes {} bytes, but encase writes {}; {}",
                ours.name,
                ours.size,
                theirs.size,
                advice
            )
            .panic();
        }
    }

    const fn their_offset(&self, index: usize) -> Option<usize> {
        match self.theirs {
            Some(EncaseLayout { offsets, .. }) if offsets.len() == self.fields.len() => {
                Some(offsets[index] as usize)
            }
            _ => None,
        }
    }

    /// Our layout of a field and encase's layout of its type, or `None` if the field is skipped or
    /// padding.
    const fn pair(&self, index: usize) -> Option<(&FieldInfo, EncaseLayout)> {
        let Some(ty) = self.fields[index].ty else {
            return None;
        };
        let mut fields = self.ours.fields;
        while let [field, rest @ ..] = fields {
            if same_text(field.name, self.fields[index].name) {
                return Some((field, ty));
            }
            fields = rest;
        }
        None
    }

    /// Explains why the offset after the first `before` fields differs, given that those fields
    /// start where they should. The cause is the size of the last of them, or the alignment of one
    /// of the fields `from..to`.
    const fn advice(&self, before: usize, mut from: usize, to: usize) -> Message {
        if let Some(advice) = self.rule_advice() {
            return advice;
        }
        if before > 0 {
            if let Some(advice) = self.size_advice(before - 1) {
                return advice;
            }
        }
        while from < to {
            if let Some(advice) = self.align_advice(from) {
                return advice;
            }
            from += 1;
        }
        message!(
            "encase has no `align` for a whole struct, so put `#[shader(align({}))]` on the first field, and \
             repeat it as `#[layout(align = {})]`",
            self.ours.align,
            self.ours.align
        )
    }

    const fn rule_advice(&self) -> Option<Message> {
        match self.ours.rule {
            Rule::Wgsl | Rule::Std430 => None,
            rule => Some(message!(
                "encase follows WGSL's rule, so use `#[layout(wgsl)]` instead of `{}`",
                rule.name()
            )),
        }
    }

    const fn size_advice(&self, index: usize) -> Option<Message> {
        let EncaseField { name, size, .. } = self.fields[index];
        let Some((ours, ty)) = self.pair(index) else {
            return Some(message!(
                "encase writes `{}` like any other field, so remove `skip` or `padding` from it",
                name
            ));
        };
        match size {
            Some(size) if size != ours.size => {
                Some(message!("add `#[layout(size = {})]` to `{}`", size, name))
            }
            None if ours.size != ty.size => Some(message!(
                "add `#[shader(size({}))]` to `{}`",
                ours.size,
                name
            )),
            _ => None,
        }
    }

    const fn align_advice(&self, index: usize) -> Option<Message> {
        let EncaseField { name, align, .. } = self.fields[index];
        let Some((ours, ty)) = self.pair(index) else {
            return self.size_advice(index);
        };
        let theirs = if let Some(align) = align {
            align
        } else {
            ty.align
        };
        if theirs == ours.align {
            None
        } else if align.is_some() && theirs > ours.align {
            Some(message!(
                "add `#[layout(align = {})]` to `{}`",
                theirs,
                name
            ))
        } else if ours.align > ours.ty.extent().align {
            Some(message!(
                "add `#[shader(align({}))]` to `{}`",
                ours.align,
                name
            ))
        } else {
            Some(type_advice(ours, ty))
        }
    }
}

/// Explains why the two crates give a field's type different sizes or alignments.
const fn type_advice(field: &FieldInfo, theirs: EncaseLayout) -> Message {
    let name = field.name;
    let ours = field.ty.extent();
    if field.ty.format.is_some() {
        return message!(
            "encase does not convert, so remove `format` from `{}`",
            name
        );
    }
    if field.ty.packed || (field.ty.array && ours.align < theirs.align) {
        return message!(
            "encase has no such option, so remove `packed` or `array` from `{}`",
            name
        );
    }
    if ours.align <= theirs.align {
        return message!(
            "encase lays out the declared type of `{}`, so `cast`, `into` or `with` must give a type with \
             the same layout",
            name
        );
    }
    if let TypeKind::Struct(inner) = field.ty.kind.innermost() {
        return message!(
            "`{}` has an alignment of {}, but {} in encase; in that struct, use vector types such as `Vec4` instead \
             of Rust arrays, and give each `align` to both crates",
            inner.name,
            ours.align,
            theirs.align
        );
    }
    let option = if matches!(field.ty.composition(), Composition::Vector(_)) {
        "array"
    } else {
        "packed"
    };
    message!(
        "encase never treats a Rust array as a vector or a matrix, so give `{}` a type such as `Vec3` or `Mat4`, \
         or add `#[layout({})]` to it and declare an array in the shader",
        name,
        option
    )
}
