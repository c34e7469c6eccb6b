//! The finished layout of a struct.

use super::{Attribute, Extent, GpuType, HostMemory, HostType, Rule, TypeKind, max, min, wgsl};

/// Whether a vertex buffer advances with each vertex or with each instance.
///
/// ```
/// use vertex_layout::{StepMode, VertexObject};
///
/// #[derive(VertexObject)]
/// #[layout(instance)]
/// struct Sprite { position: [f32; 2] }
///
/// assert_eq!(Sprite::INFO.step_mode, Some(StepMode::Instance));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StepMode {
    /// One element for each vertex.
    Vertex,
    /// One element for each instance.
    Instance,
}

/// Which padded twins a struct has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Twin {
    Own,
    /// It is generic, and has one for each entry of `padded_for`.
    Listed,
    None,
}

/// What a [`StructInfo`] stands for if there is no struct. Whatever takes a layout can then take a
/// bare value too.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Bare {
    /// A number, a vector, a matrix or an array. It is the only field.
    Value,
    /// A `StorageArray`, with the layout of one of its values. The array is the `tail`.
    StorageArray(
        #[cfg_attr(not(feature = "shader-macros"), expect(dead_code))] &'static StructInfo,
    ),
    /// A `TightArray` as a binding. The array is the `tail`.
    TightArray,
    /// A `TightArray` as a vertex buffer. Its element is the only field.
    Stream,
}

/// The position of one field in the GPU's bytes.
///
/// ```
/// use vertex_layout::BufferObject;
///
/// #[derive(BufferObject)]
/// struct Light { range: f32, color: [f32; 3] }
///
/// let color = Light::FIELDS[1];
/// assert_eq!((color.name, color.offset, color.size, color.padding), ("color", 16, 12, 4));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FieldInfo {
    /// The field's name without any `r#`; in a tuple struct, its index.
    pub name: &'static str,
    /// Bytes from the start of the struct.
    pub offset: usize,
    /// The size under the rule, or what `size = N` asked for.
    pub size: usize,
    /// The alignment under the rule, or what `align = N` asked for.
    pub align: usize,
    /// Bytes between the end of this field and the next field, or the end of the struct.
    pub padding: usize,
    /// The field's first location, or `None` in a struct that is not a `VertexObject`.
    pub location: Option<u32>,
    pub(crate) ty: GpuType,
    /// The number of attributes that the type makes.
    pub(crate) attributes: usize,
    /// The location follows from a `location = N`, and so does not move in `vertex_buffers!`.
    pub(crate) has_fixed_location: bool,
    /// The field's index in the derive's list, which includes padding and `PhantomData`.
    pub(crate) list_index: usize,
    pub(crate) memory: HostMemory,
    /// Only numbers that every rule accepts, with no option that changes them, so that nothing
    /// about the type needs checking.
    pub(crate) is_ordinary: bool,
}

impl FieldInfo {
    pub(crate) const fn unplaced(name: &'static str, ty: GpuType) -> Self {
        Self {
            name,
            offset: 0,
            size: 0,
            align: 1,
            padding: 0,
            location: None,
            ty,
            attributes: 0,
            has_fixed_location: false,
            list_index: 0,
            memory: HostMemory::unknown(0),
            is_ordinary: false,
        }
    }

    /// A field with no name, place or options yet. Const evaluation is slow, so this is worked out
    /// once for each type, and not once for each field.
    pub(crate) const fn of_type(host: HostType, rule: Rule) -> Self {
        let mut field = Self::unplaced("", GpuType::new(host.kind, rule));
        field.memory = host.memory;
        field.measure();
        let is_numbers = !matches!(
            host.kind.innermost(),
            TypeKind::Struct(_) | TypeKind::Marker
        );
        field.is_ordinary =
            is_numbers && !host.kind.is_empty_array() && wgsl::check_wgsl_scalars(&field).is_ok();
        field
    }

    /// Takes the size, the alignment and the number of attributes from the type as it now is.
    pub(super) const fn measure(&mut self) {
        let Extent { size, align } = self.ty.extent();
        self.size = size;
        self.align = align;
        self.attributes = self.ty.attribute_count();
        self.is_ordinary = false;
    }

    pub(crate) const fn end(&self) -> usize {
        self.offset + self.size
    }
}

/// The whole layout of a struct, as `T::INFO`. It prints as a table.
///
/// ```
/// use vertex_layout::VertexObject;
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// assert_eq!(Vertex::INFO.to_string(), "\
/// Vertex: std140, size 32, align 16
/// field     offset  size  padding  location  format
/// position       0    12        4         0  Float32x3
/// uv            16     8        8         1  Float32x2
/// 12 of 32 bytes are padding");
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct StructInfo {
    /// The struct's name, without any generic arguments.
    pub name: &'static str,
    /// The rule that placed the fields.
    pub rule: Rule,
    /// The size in bytes, which is also the stride.
    pub size: usize,
    /// The alignment on the GPU.
    pub align: usize,
    /// The fields that reach the GPU, in order.
    pub fields: &'static [FieldInfo],
    /// The step mode, or `None` for a struct that is not a `VertexObject`.
    pub step_mode: Option<StepMode>,
    pub(crate) max_attributes: u32,
    /// The bytes that it takes in another struct. Under `scalar` that is without trailing padding.
    pub(crate) nested_size: usize,
    /// The fields that are `#[layout(padding)]`, last first. They are not in `fields`.
    pub(crate) paddings: &'static [FieldInfo],
    /// The struct has the option `uniform`.
    pub(crate) is_uniform: bool,
    /// The struct has the option `portable`.
    pub(crate) is_portable: bool,
    /// A field that takes no bytes on the GPU has a value that reading has to make.
    pub(crate) has_markers_to_construct: bool,
    /// The length of the derive's list.
    pub(crate) list_len: usize,
    pub(crate) twin: Twin,
    /// Identifies a struct that holds other structs, for the shader check.
    pub(crate) fingerprint: Option<u64>,
    /// `None` for a derived struct.
    pub(crate) bare: Option<Bare>,
    /// The runtime-sized array after the fields, in a `HeaderAndArray`.
    pub(crate) tail: Option<&'static FieldInfo>,
}

impl StructInfo {
    /// The bytes that hold no value, including those inside arrays, matrices and nested structs.
    #[must_use]
    pub const fn padding(&self) -> usize {
        let mut padding = self.size;
        let mut fields = self.fields;
        while let [field, rest @ ..] = fields {
            padding -= field.ty.data_size();
            fields = rest;
        }
        padding
    }

    /// The vertex attributes in field order, for use with any graphics API. A struct that is not a
    /// `VertexObject` has none.
    pub fn attributes(&self) -> impl Iterator<Item = Attribute> + use<> {
        self.fields
            .iter()
            .flat_map(|field| (0..field.attribute_count()).map(|index| field.attribute(index, 0)))
    }

    /// Whether the struct is valid in WGSL's uniform address space. `#[layout(uniform)]` makes the
    /// same test, and says what is wrong.
    #[must_use]
    pub const fn is_valid_uniform(&self) -> bool {
        wgsl::check_uniform_members(self).is_ok()
            && wgsl::check_uniform_size(self, self.fields).is_ok()
    }

    pub(crate) const fn as_type(&'static self) -> GpuType {
        GpuType::new(TypeKind::Struct(self), self.rule)
    }

    /// The field at `list_index` in the derive's list, unless it takes no bytes.
    pub(crate) const fn listed_field(&self, list_index: usize) -> Option<&'static FieldInfo> {
        let mut index = min(list_index, self.fields.len() - 1);
        while index > 0 && self.fields[index].list_index > list_index {
            index -= 1;
        }
        if self.fields[index].list_index == list_index {
            return Some(&self.fields[index]);
        }
        let mut paddings = self.paddings;
        while let [padding, rest @ ..] = paddings {
            if padding.list_index == list_index {
                return Some(padding);
            }
            paddings = rest;
        }
        None
    }

    /// The offset of the first field, from `list_index` on, that takes bytes.
    pub(crate) const fn offset_from(&self, list_index: usize) -> Option<usize> {
        match self.listed_field(list_index) {
            Some(field) => Some(field.offset),
            None if list_index < self.list_len => self.offset_from(list_index + 1),
            None => None,
        }
    }

    /// Where the last field ends, even if that is padding.
    pub(crate) const fn end(&self) -> usize {
        let end = self.fields[self.fields.len() - 1].end();
        if let [last, ..] = self.paddings {
            max(end, last.end())
        } else {
            end
        }
    }

    /// The fields, then the runtime-sized array if there is one.
    pub(crate) const fn member(&self, index: usize) -> Option<&'static FieldInfo> {
        if index < self.fields.len() {
            Some(&self.fields[index])
        } else if index == self.fields.len() {
            self.tail
        } else {
            None
        }
    }
}
