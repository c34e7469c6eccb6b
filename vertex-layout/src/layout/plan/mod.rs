//! Places a struct's fields one by one, and rejects what cannot work.

mod host;
mod locations;
mod options;
mod steps;

pub(crate) use host::require_plain_strides;
pub(super) use locations::DEFAULT_MAX_ATTRIBUTES;
pub(crate) use locations::MOST_ATTRIBUTES;
pub use steps::Steps;

use super::{
    FieldError, FieldInfo, GpuType, Rule, StepMode, StructInfo, Twin, TypeKind, gpu_type, max,
    portable, round_up, wgsl,
};
use crate::message::{Message, check, message};

/// The largest type that rustc accepts, as the twin has to be one.
const LARGEST_SIZE: usize = if usize::BITS == 64 {
    usize::MAX >> 3
} else {
    usize::MAX >> 1
};

/// A struct's layout, first while it is built and then as the derive's single source of numbers.
pub struct Plan<Fields: ?Sized = [FieldInfo]> {
    /// Everything but `fields`, which cannot point into the plan until it is a constant.
    info: StructInfo,
    /// Under `host`, where rustc puts the fields.
    host: host::ReprC,
    /// The struct's own `align = N`.
    raised_align: usize,
    next_location: u32,
    /// One past the highest location so far.
    locations_end: u32,
    has_fixed_location: bool,
    holds_structs: bool,
    /// The placed fields are `fields[..len]`, and the current one is `fields[len]`.
    len: usize,
    /// Padding fields fill `fields` from its end.
    paddings: usize,
    fields: Fields,
}

impl Plan {
    pub(super) const fn new<const N: usize>(
        name: &'static str,
        rule: Rule,
        step_mode: Option<StepMode>,
    ) -> Plan<[FieldInfo; N]> {
        // wgpu wants a vertex stride that is a multiple of 4.
        let stride_align = if step_mode.is_some() { 4 } else { 1 };
        let align = max(rule.least_struct_align(), stride_align);
        Plan {
            info: StructInfo {
                name,
                rule,
                size: 0,
                align,
                fields: &[],
                step_mode,
                max_attributes: DEFAULT_MAX_ATTRIBUTES,
                nested_size: 0,
                paddings: &[],
                is_uniform: false,
                is_portable: false,
                has_markers_to_construct: false,
                list_len: 0,
                twin: Twin::Own,
                fingerprint: None,
                bare: None,
                tail: None,
            },
            host: host::ReprC::START,
            paddings: 0,
            raised_align: 1,
            next_location: 0,
            locations_end: 0,
            has_fixed_location: false,
            holds_structs: false,
            len: 0,
            fields: [FieldInfo::unplaced("", GpuType::new(TypeKind::Marker, rule)); N],
        }
    }

    /// Notes that the struct is generic, and whether it lists twins.
    pub(super) const fn generic(&mut self, lists_twins: bool) {
        self.info.twin = if lists_twins {
            Twin::Listed
        } else {
            Twin::None
        };
    }

    /// Starts and places a field that has no options.
    pub(super) const fn plain_field(
        &mut self,
        name: &'static str,
        field: FieldInfo,
    ) -> Result<(), Message> {
        check!(self.field(name, field));
        self.place()
    }

    /// Starts a field. Its options follow, in their order in `options`, and then `place`.
    pub(super) const fn field(
        &mut self,
        name: &'static str,
        field: FieldInfo,
    ) -> Result<(), Message> {
        self.fields[self.len] = FieldInfo {
            name,
            list_index: self.info.list_len,
            ..field
        };
        self.info.list_len += 1;
        if field.is_ordinary {
            return Ok(());
        }
        if field.ty.kind.is_empty_array() {
            return Err(message!(
                "`{}` is an array with no bytes, which no shader can declare; \
             give it a length, or add `#[layout(skip)]`",
                name
            ));
        }
        if let TypeKind::Struct(inner) = field.ty.kind.innermost() {
            check!(inner.require_rule(self.info.rule, self.info.name));
            self.holds_structs = true;
        }
        Ok(())
    }

    /// Gives the current field its offset and its locations.
    pub(super) const fn place(&mut self) -> Result<(), Message> {
        let index = self.len;
        let end = self.info.size;
        if matches!(self.info.rule, Rule::Host) {
            check!(self.take_host_place());
        }
        let field = &mut self.fields[index];
        if matches!(field.ty.kind, TypeKind::Marker) {
            if field.size > 0 || field.align > 1 {
                return Err(message!(
                    "`{}` is `PhantomData` and takes no bytes; remove `size` and `align`",
                    field.name
                ));
            }
            if !field.memory.takes_any_bits {
                self.info.has_markers_to_construct = true;
            }
            return Ok(());
        }
        // Constant evaluation is slow for each call, so `max` and `round_up` are written out here.
        // No sum overflows, because each term is at most `LARGEST_SIZE`.
        if field.align > self.info.align {
            self.info.align = field.align;
        }
        if !matches!(self.info.rule, Rule::Host) {
            field.offset = (end + (field.align - 1)) & !(field.align - 1);
        }
        let align_mask = (self.info.align - 1) | (self.raised_align - 1);
        let largest_end = LARGEST_SIZE & !align_mask;
        if field.size > LARGEST_SIZE || field.offset + field.size > largest_end {
            return Err(message!(
                "the size of `{}` overflows at `{}`; make the field smaller",
                self.info.name,
                field.name
            ));
        }
        self.info.size = field.offset + field.size;
        if index > 0 {
            let offset = field.offset;
            let before = &mut self.fields[index - 1];
            before.padding = offset - before.offset - before.size;
        }
        self.len += 1;

        if self.info.step_mode.is_some() {
            check!(self.assign_locations(index));
        }
        // Most fields need none of the remaining checks, and the call would cost the user's build.
        if self.fields[index].is_ordinary && !self.info.is_uniform && !self.info.is_portable {
            return Ok(());
        }
        match self.check_restrictions(index) {
            Ok(()) => Ok(()),
            Err(error) => Err(error.message()),
        }
    }

    /// Checks a placed field against what WGSL, `uniform` and `portable` allow.
    const fn check_restrictions(&self, index: usize) -> Result<(), FieldError> {
        if self.info.step_mode.is_none() && matches!(self.info.rule, Rule::Wgsl) {
            check!(wgsl::check_wgsl_scalars(&self.fields[index]));
        }
        if self.info.is_uniform {
            check!(wgsl::check_uniform(&self.fields, index));
        }
        if self.info.is_portable {
            portable::check_field(&self.info, &self.fields[index])
        } else {
            Ok(())
        }
    }

    /// Places a field that is `padding`.
    pub(super) const fn padding(&mut self, name: &'static str, field: FieldInfo) {
        let offset = if matches!(self.info.rule, Rule::Host) {
            self.host.offset
        } else {
            self.info.size
        };
        let ty = GpuType::new(field.ty.kind, Rule::Packed);
        let size = field.memory.size;
        self.paddings += 1;
        let index = self.fields.len() - self.paddings;
        self.fields[index] = FieldInfo {
            name,
            list_index: self.info.list_len,
            ty,
            offset,
            size,
            ..field
        };
        self.info.list_len += 1;
        self.info.size = offset + size;
    }

    /// Rounds the size, once every field is placed.
    pub(super) const fn finish(&mut self) -> Result<(), Message> {
        if self.len == 0 {
            return Err(message!(
                "`{}` has no field that takes bytes on the GPU; add one",
                self.info.name
            ));
        }
        let end = self.info.size;
        if matches!(self.info.rule, Rule::Host) {
            check!(self.take_host_size());
        }
        self.info.align = max(self.info.align, self.raised_align);
        self.info.size = round_up(self.info.size, self.info.align);
        // Under `scalar`, glslang lets the next member use a struct's trailing padding. GLSL cannot
        // raise a struct's alignment, so a struct with `align` keeps its padding.
        let is_open_ended = matches!(self.info.rule, Rule::Scalar)
            && self.info.align == gpu_type::largest_scalar(self.fields.split_at(self.len).0);
        self.info.nested_size = if is_open_ended { end } else { self.info.size };
        let last = &mut self.fields[self.len - 1];
        last.padding = self.info.size - last.offset - last.size;
        if self.info.is_uniform {
            check!(wgsl::check_uniform_size(
                &self.info,
                self.fields.split_at(self.len).0
            ));
        }
        if self.info.is_portable {
            portable::check_size(&self.info)
        } else {
            Ok(())
        }
    }

    /// The finished layout.
    pub const fn info(&'static self) -> StructInfo {
        // rustc hashes a constant through each of its pointers, so a second one into the plan, even
        // to nothing, would double the time for each level of nested structs.
        let paddings: &[_] = if self.paddings == 0 {
            &[]
        } else {
            self.fields.split_at(self.fields.len() - self.paddings).1
        };
        let mut info = StructInfo {
            fields: self.fields.split_at(self.len).0,
            paddings,
            ..self.info
        };
        if self.holds_structs && cfg!(feature = "shader-macros") {
            info.fingerprint = Some(info.compute_fingerprint());
        }
        info
    }
}

impl StructInfo {
    /// A struct has one layout, so it cannot be a part of one that follows another rule.
    pub(crate) const fn require_rule(&self, rule: Rule, outer: &str) -> Result<(), Message> {
        if self.rule as u8 != rule as u8 {
            return Err(message!(
                "`{}` follows `{}`, but `{}` around it follows `{}`; \
             write `#[layout({})]` on `{}`, or `#[layout({})]` on `{}`",
                self.name,
                self.rule.name(),
                outer,
                rule.name(),
                self.rule.name(),
                outer,
                rule.name(),
                self.name
            ));
        }
        Ok(())
    }
}
