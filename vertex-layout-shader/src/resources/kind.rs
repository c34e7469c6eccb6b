//! What a variable needs from a bind group layout.
//!
//! Where wgpu has an enum, this has the name of its variant, because the macros write that name
//! for the user's own release.

use std::fmt;

use naga::{
    AddressSpace, ArraySize, ImageClass, ImageDimension, ScalarKind, StorageAccess, TypeInner,
};

use super::Variable;
use crate::data::Cause;
use crate::failure::Failure;
use crate::module::Module;
use crate::types::name_of;

/// What must be bound to a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resource {
    /// For a `binding_array`, this describes one element.
    pub kind: ResourceKind,
    /// The length of a `binding_array`, or 0 if it has none. `None` for any other variable.
    pub count: Option<u32>,
    /// For a buffer, the size of its type, with one element in any runtime-sized array.
    pub min_size: u32,
}

/// The part of a layout entry in which a shader must agree with it exactly. It prints as WGSL.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ResourceKind {
    /// A `var<uniform>`.
    Uniform,
    /// A `var<storage>`.
    Storage {
        /// Its access mode is `read_write`.
        is_writable: bool,
    },
    /// A `sampler` or a `sampler_comparison`.
    Sampler {
        /// It is the latter.
        is_comparison: bool,
    },
    /// A sampled, depth or multisampled texture.
    Texture {
        /// A variant of `TextureViewDimension`.
        dimension: &'static str,
        /// What a sample is.
        sample_type: SampleType,
        /// Whether it is multisampled.
        is_multisampled: bool,
    },
    /// A storage texture.
    StorageTexture {
        /// A variant of `TextureViewDimension`.
        dimension: &'static str,
        /// A variant of `TextureFormat`.
        format: String,
        /// A variant of `StorageTextureAccess`.
        access: &'static str,
    },
}

/// The variants of wgpu's `TextureSampleType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SampleType {
    /// `f32`
    Float,
    /// A depth texture.
    Depth,
    /// `i32`
    Sint,
    /// `u32`
    Uint,
}

impl Resource {
    pub(super) fn of(module: &Module, variable: &Variable) -> Result<Self, Failure> {
        Self::read(&module.naga, &variable.name).map_err(|reason| {
            let text = format!("`{}` {reason}", variable.name);
            Failure::new(Cause::Type, variable.source_line(), text)
        })
    }

    /// An error continues a sentence that starts with the name of the variable.
    fn read(module: &naga::Module, name: &str) -> Result<Self, &'static str> {
        let mut variables = module.global_variables.iter().map(|(_, each)| each);
        let variable = variables.find(|each| name_of(&each.name) == name);
        let variable = variable.ok_or("is not a variable")?;

        let mut ty = &module.types[variable.ty].inner;
        let mut count = None;
        if let TypeInner::BindingArray { base, size } = *ty {
            ty = &module.types[base].inner;
            count = Some(match size {
                ArraySize::Constant(len) => len.get(),
                ArraySize::Dynamic => 0,
                ArraySize::Pending(_) => {
                    return Err("has a length that depends on an `override`; use a `const`");
                }
            });
        }
        let kind = match variable.space {
            AddressSpace::Uniform => ResourceKind::Uniform,
            AddressSpace::Storage { access } => ResourceKind::Storage {
                is_writable: access != StorageAccess::LOAD,
            },
            _ => ResourceKind::of_handle(ty)?,
        };
        let min_size = if kind.is_buffer() {
            ty.try_size(module.to_ctx()).ok_or("is larger than 4 GiB")?
        } else {
            0
        };
        Ok(Self {
            kind,
            count,
            min_size,
        })
    }

    /// The kind as text, and whether it is in a `binding_array`.
    #[must_use]
    pub fn describe(&self) -> String {
        match self.count {
            Some(_) => format!("binding_array<{}>", self.kind),
            None => self.kind.to_string(),
        }
    }
}

impl ResourceKind {
    /// Whether it is a uniform or a storage buffer.
    #[must_use]
    pub fn is_buffer(&self) -> bool {
        matches!(self, Self::Uniform | Self::Storage { .. })
    }

    fn of_handle(ty: &TypeInner) -> Result<Self, &'static str> {
        match *ty {
            TypeInner::Sampler { comparison } => Ok(Self::Sampler {
                is_comparison: comparison,
            }),
            TypeInner::Image {
                dim,
                arrayed,
                class,
            } => Self::of_texture(view_dimension(dim, arrayed)?, class),
            TypeInner::AccelerationStructure { .. } => Err(
                "is an acceleration structure, which `BindGroup` does not support; move it to a \
                 group of its own, and write that group's layout by hand",
            ),
            _ => Err("is not a buffer, a texture or a sampler; give it an address space"),
        }
    }

    fn of_texture(dimension: &'static str, class: ImageClass) -> Result<Self, &'static str> {
        let sampled = |sample_type, is_multisampled| Self::Texture {
            dimension,
            sample_type,
            is_multisampled,
        };
        match class {
            ImageClass::Depth { multi } => Ok(sampled(SampleType::Depth, multi)),
            ImageClass::Sampled { kind, multi } => match kind {
                ScalarKind::Sint => Ok(sampled(SampleType::Sint, multi)),
                ScalarKind::Uint => Ok(sampled(SampleType::Uint, multi)),
                _ => Ok(sampled(SampleType::Float, multi)),
            },
            ImageClass::Storage { format, access } => Ok(Self::StorageTexture {
                dimension,
                // naga and wgpu have the same name for each format.
                format: format!("{format:?}"),
                access: texture_access(access),
            }),
            ImageClass::External => Err(
                "is an external texture, which `BindGroup` does not support; move it to a group of \
                 its own, and write that group's layout by hand",
            ),
        }
    }
}

fn view_dimension(dimension: ImageDimension, is_array: bool) -> Result<&'static str, &'static str> {
    match (dimension, is_array) {
        (ImageDimension::D1, false) => Ok("D1"),
        (ImageDimension::D2, false) => Ok("D2"),
        (ImageDimension::D2, true) => Ok("D2Array"),
        (ImageDimension::D3, false) => Ok("D3"),
        (ImageDimension::Cube, false) => Ok("Cube"),
        (ImageDimension::Cube, true) => Ok("CubeArray"),
        (ImageDimension::D1 | ImageDimension::D3, true) => {
            Err("is an array of 1D or 3D textures, for which wgpu has no view; use 2D textures")
        }
    }
}

fn texture_access(access: StorageAccess) -> &'static str {
    if access.contains(StorageAccess::ATOMIC) {
        "Atomic"
    } else if access == StorageAccess::LOAD {
        "ReadOnly"
    } else if access == StorageAccess::STORE {
        "WriteOnly"
    } else {
        "ReadWrite"
    }
}

impl fmt::Display for ResourceKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uniform => f.write_str("var<uniform>"),
            Self::Storage { is_writable: false } => f.write_str("var<storage, read>"),
            Self::Storage { is_writable: true } => f.write_str("var<storage, read_write>"),
            Self::Sampler {
                is_comparison: false,
            } => f.write_str("sampler"),
            Self::Sampler {
                is_comparison: true,
            } => f.write_str("sampler_comparison"),
            Self::Texture {
                dimension,
                sample_type,
                is_multisampled,
            } => {
                let multisampled = if *is_multisampled {
                    "multisampled_"
                } else {
                    ""
                };
                let dimension = in_wgsl(dimension);
                match sample_type {
                    SampleType::Depth => write!(f, "texture_depth_{multisampled}{dimension}"),
                    SampleType::Float => write!(f, "texture_{multisampled}{dimension}<f32>"),
                    SampleType::Sint => write!(f, "texture_{multisampled}{dimension}<i32>"),
                    SampleType::Uint => write!(f, "texture_{multisampled}{dimension}<u32>"),
                }
            }
            Self::StorageTexture {
                dimension,
                format,
                access,
            } => {
                let format = format.to_lowercase();
                write!(
                    f,
                    "texture_storage_{}<{format}, {}>",
                    in_wgsl(dimension),
                    in_wgsl(access)
                )
            }
        }
    }
}

/// WGSL's word for a dimension or an access mode.
fn in_wgsl(variant: &str) -> &'static str {
    match variant {
        "D1" => "1d",
        "D2" => "2d",
        "D2Array" => "2d_array",
        "D3" => "3d",
        "Cube" => "cube",
        "CubeArray" => "cube_array",
        "ReadOnly" => "read",
        "WriteOnly" => "write",
        "ReadWrite" => "read_write",
        _ => "atomic",
    }
}
