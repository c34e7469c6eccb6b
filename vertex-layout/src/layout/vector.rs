//! A scalar or a vector: how it is stored, and which formats fit it.

use super::{Encoding, Format, Rule, Scalar, TypeKind};
use crate::message::{Message, message};

#[derive(Clone, Copy, Debug)]
pub(crate) struct StoredVector {
    /// The scalar in the user's struct, and how many.
    pub(crate) host: Scalar,
    pub(crate) host_components: usize,
    /// The scalar in the buffer, never `Bool`, and how many.
    pub(crate) scalar: Scalar,
    pub(crate) components: usize,
    /// The format that the user chose.
    pub(crate) format: Option<Format>,
}

impl StoredVector {
    pub(crate) const fn new(
        host: Scalar,
        host_components: usize,
        rule: Rule,
        format: Option<Format>,
    ) -> Self {
        let (scalar, components) = match (host, format) {
            (Scalar::Bool, _) => (rule.bool_scalar(), host_components),
            (_, Some(format)) if host.is_float() && !host.is(format.storage().0) => {
                format.storage()
            }
            _ => (host, host_components),
        };
        Self {
            host,
            host_components,
            scalar,
            components,
            format,
        }
    }

    /// The bytes that hold values.
    pub(crate) const fn size(self) -> usize {
        self.scalar.size() * self.components
    }

    /// The format that floats are converted to, if they are.
    pub(crate) const fn conversion(self) -> Option<Format> {
        if self.host.is_float() && !self.host.is(self.scalar) {
            self.format
        } else {
            None
        }
    }

    /// Whether the buffer holds the very bytes that the user's struct does.
    pub(crate) const fn is_verbatim(self) -> bool {
        self.conversion().is_none() && self.host.size() == self.scalar.size()
    }

    /// Whether the field is one `u32` that already holds the four components of its format.
    const fn is_packed_word(self) -> bool {
        let Some(format) = self.format else {
            return false;
        };
        matches!(self.host, Scalar::U32)
            && self.host_components == 1
            && format.size() == 4
            && format.components() == 4
            && format.shader_scalar().is_float()
    }

    /// Vertex fetch has no 64-bit integers, so each component goes as an attribute of two words.
    pub(crate) const fn is_split(self) -> bool {
        matches!(self.scalar, Scalar::I64 | Scalar::U64)
    }

    /// The format of each attribute, and the components that a shader declares for it.
    pub(crate) const fn fetch(self) -> (Format, usize) {
        match (self.scalar, self.format) {
            (Scalar::I64, _) => (Format::Sint32x2, 2),
            (Scalar::U64, _) => (Format::Uint32x2, 2),
            (_, Some(format)) if self.host_components == 1 => (format, format.components()),
            (_, Some(format)) => (format, self.host_components),
            (_, None) => (
                Format::plain(self.scalar, self.components).unwrap(),
                self.components,
            ),
        }
    }

    /// The scalar and components of a WGSL or GLSL block member. Narrow components under a format
    /// that fill whole words are declared as `u32`s, for `unpack4x8unorm` and similar functions.
    pub(crate) const fn as_block_member(self) -> (Scalar, usize) {
        if self.format.is_some() && self.scalar.is_narrow_integer() && self.size().is_multiple_of(4)
        {
            (Scalar::U32, self.size() / 4)
        } else {
            (self.scalar, self.components)
        }
    }

    /// The format that the field would have without the option.
    const fn default_format(self) -> Format {
        let scalar = if self.host.is_float() {
            self.host
        } else {
            self.scalar
        };
        let unconverted = Self {
            format: None,
            scalar,
            components: self.host_components,
            ..self
        };
        unconverted.fetch().0
    }

    /// Says what to write instead, if the chosen format does not fit.
    pub(crate) const fn check_format(self) -> Result<(), Message> {
        let Some(format) = self.format else {
            return Ok(());
        };
        let plain = self.default_format();
        if format as u8 == plain as u8 || self.is_packed_word() {
            return Ok(());
        }
        if self.host.is_float() {
            if matches!(format.encoding(), Encoding::Integer) {
                return Err(message!(
                    "floats convert only to a `Unorm`, `Snorm` or `Float` format; \
                     choose one of those, or make the field `{}`",
                    TypeKind::stored_as(format).name()
                ));
            }
        } else if !self.scalar.is(format.storage().0) {
            return Err(message!(
                "an integer field is not converted, so it must have the format's own type; \
                 write `format = {}`, or make the field `{}`",
                plain.name(),
                TypeKind::stored_as(format).name()
            ));
        } else if self.host_components == format.storage().1 {
            return Ok(());
        } else if format.components() != format.storage().1 {
            return Err(message!(
                "the format packs its components into one word; make the field `{}` or floats",
                TypeKind::stored_as(format).name()
            ));
        }
        if format.carries(self.host_components) {
            return Ok(());
        }
        let instead = match format.with_components(self.host_components) {
            Some(fitting) => fitting,
            None => plain,
        };
        Err(message!(
            "the format has {} components, but the field has {}; write `format = {}`",
            format.components(),
            self.host_components,
            instead.name()
        ))
    }
}
