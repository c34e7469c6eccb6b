//! Reads bindings, constants and workgroup sizes at run time, as the macros do while compiling.

use alloc::format;
use core::any::type_name;

use half::f16;
use vertex_layout_shader::naga::Literal;
use vertex_layout_shader::{BlockLayout, BufferBinding, Cause, Failure, SourceLine};

use super::{CheckError, Shader};
use crate::block::Block;
use crate::shader::{Access, AddressSpace, Binding};

impl Shader {
    /// Checks the variable `name` and returns its [`Binding`], as
    /// [`wgsl_binding!`](crate::wgsl_binding) does. After a reload, compare it with the one that
    /// was compiled in.
    ///
    /// ```
    /// use vertex_layout::shader::{Binding, Shader};
    ///
    /// #[derive(vertex_layout::BufferObject)]
    /// struct Gain { factor: f32 }
    ///
    /// const GAIN: Binding<Gain> = vertex_layout::wgsl_binding!("docs/shaders/sum.wgsl", "gain", Gain);
    ///
    /// let shader = Shader::parse_wgsl("sum.wgsl", &std::fs::read_to_string("docs/shaders/sum.wgsl")?)?;
    /// assert_eq!(shader.binding::<Gain>("gain")?, GAIN);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the first mismatch. The variable must be one buffer, with a `@group` and a
    /// `@binding`, and the shader must be WGSL.
    pub fn binding<T: Block>(&self, name: &str) -> Result<Binding<T>, CheckError> {
        let read = |block: &BlockLayout<'_>, binding| {
            self.compare(block, T::__INFO)?;
            Ok(typed(binding))
        };
        let result = self.source.read_buffer_binding(name, read);
        result.map_err(CheckError::unreadable)?
    }

    /// The value of the scalar `const` called `name`, as [`wgsl_const!`](crate::wgsl_const) gives
    /// it.
    ///
    /// `T` is the constant's own type. An abstract integer, as in `const N = 4;`, can be read as
    /// any number type that holds it, and an abstract float as any float type.
    ///
    /// ```
    /// let shader = vertex_layout::shader::Shader::parse_wgsl("a.wgsl", "const MAX_LIGHTS = 2u * 4u;")?;
    /// assert_eq!(shader.constant::<u32>("MAX_LIGHTS")?, 8);
    /// assert!(shader.constant::<f32>("MAX_LIGHTS").is_err());
    /// # Ok::<(), vertex_layout::shader::CheckError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NotFound`](crate::shader::CheckErrorKind::NotFound) if there is no such constant, and
    /// [`Type`](crate::shader::CheckErrorKind::Type) if it is an `override` or is not a `T`.
    pub fn constant<T: ConstantType>(&self, name: &str) -> Result<T, CheckError> {
        let value = self.source.constant(name).map_err(CheckError::unreadable)?;
        T::from_literal(value).ok_or_else(|| {
            let ty = wgsl_type(value);
            let wanted = type_name::<T>();
            let text = format!("the constant `{name}` is {ty}, and cannot be read as `{wanted}`");
            let file = SourceLine::file(self.source.file());
            CheckError::unreadable(Failure::new(Cause::Type, file, text))
        })
    }

    /// The `@workgroup_size` of an entry point, as
    /// [`wgsl_workgroup_size!`](crate::wgsl_workgroup_size) gives it.
    ///
    /// ```
    /// let source = "@compute @workgroup_size(8, 4) fn main() {}";
    /// let shader = vertex_layout::shader::Shader::parse_wgsl("a.wgsl", source)?;
    /// assert_eq!(shader.workgroup_size("main")?, [8, 4, 1]);
    /// # Ok::<(), vertex_layout::shader::CheckError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`NotFound`](crate::shader::CheckErrorKind::NotFound) if there is no such entry point, and
    /// [`Type`](crate::shader::CheckErrorKind::Type) if its size depends on an `override`.
    pub fn workgroup_size(&self, entry_point: &str) -> Result<[u32; 3], CheckError> {
        self.source
            .workgroup_size(entry_point)
            .map_err(CheckError::unreadable)
    }
}

fn typed<T>(binding: BufferBinding) -> Binding<T> {
    let space = if binding.is_uniform {
        AddressSpace::Uniform
    } else {
        AddressSpace::Storage
    };
    let access = if binding.is_writable {
        Access::ReadWrite
    } else {
        Access::Read
    };
    Binding::__new(
        binding.group,
        binding.binding,
        space,
        access,
        binding.min_size.into(),
    )
}

fn wgsl_type(value: Literal) -> &'static str {
    match value {
        Literal::Bool(_) => "a `bool`",
        Literal::U16(_) => "a `u16`",
        Literal::I16(_) => "an `i16`",
        Literal::U32(_) => "a `u32`",
        Literal::I32(_) => "an `i32`",
        Literal::U64(_) => "a `u64`",
        Literal::I64(_) => "an `i64`",
        Literal::F16(_) => "an `f16`",
        Literal::F32(_) => "an `f32`",
        Literal::F64(_) => "an `f64`",
        Literal::AbstractInt(_) => "an abstract integer",
        Literal::AbstractFloat(_) => "an abstract float",
    }
}

/// A type that a shader's constant can have. It is not part of the public API.
#[diagnostic::on_unimplemented(
    message = "a shader's constant cannot be read as `{Self}`",
    label = "use a number type or `bool`"
)]
pub trait ConstantType: Sized {
    /// The value, if it has this type or converts to it as in WGSL.
    fn from_literal(value: Literal) -> Option<Self>;
}

impl ConstantType for bool {
    fn from_literal(value: Literal) -> Option<Self> {
        match value {
            Literal::Bool(value) => Some(value),
            _ => None,
        }
    }
}

macro_rules! integers {
    ($($ty:ident $(is $variant:ident)?),+) => {$(
        impl ConstantType for $ty {
            fn from_literal(value: Literal) -> Option<Self> {
                match value {
                    $(Literal::$variant(value) => Some(value),)?
                    Literal::AbstractInt(value) => value.try_into().ok(),
                    _ => None,
                }
            }
        }
    )+};
}
integers!(u8, i8, u16 is U16, i16 is I16, u32 is U32, i32 is I32, u64 is U64, i64 is I64, usize, isize);

macro_rules! floats {
    ($($ty:ident is $variant:ident by $narrow:expr),+) => {$(
        impl ConstantType for $ty {
            fn from_literal(value: Literal) -> Option<Self> {
                let narrow: fn(f64) -> Self = $narrow;
                let converted = match value {
                    Literal::$variant(value) => value,
                    Literal::AbstractInt(value) => narrow(value as f64),
                    Literal::AbstractFloat(value) => narrow(value),
                    _ => return None,
                };
                converted.is_finite().then_some(converted)
            }
        }
    )+};
}
floats!(f16 is F16 by f16::from_f64, f32 is F32 by |wide| wide as f32, f64 is F64 by |wide| wide);
