//! Where a shader expects a buffer, and how it uses it.

use core::any::type_name;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

/// The address space of a buffer binding in WGSL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AddressSpace {
    /// The variable is a `var<uniform>`.
    Uniform,
    /// The variable is a `var<storage>`.
    Storage,
}

/// The access mode of a buffer binding in WGSL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Access {
    /// The shader can only read the buffer. A uniform always has this mode.
    Read,
    /// The shader can also write to the buffer.
    ReadWrite,
}

/// A shader's `uniform` or `storage` variable whose layout matches the Rust type `T`.
///
/// The macro `wgsl_binding!` reads it from the shader at compile time. If the variable is an
/// `array<T>` or an `array<T, N>`, then `T` is the element type. The accessors return plain numbers
/// and enums, so they work with any release of wgpu.
///
/// ```
/// # #[cfg(feature = "shader-macros")] {
/// use vertex_layout::shader::{AddressSpace, Binding};
///
/// #[derive(vertex_layout::BufferObject)]
/// struct Light { position: [f32; 3], range: f32 }
///
/// // @group(0) @binding(0) var<uniform> lights: array<Light, 4>;
/// const LIGHTS: Binding<Light> = vertex_layout::wgsl_binding!("docs/shaders/sum.wgsl", "lights", Light);
/// assert_eq!((LIGHTS.binding(), LIGHTS.address_space(), LIGHTS.min_size()), (0, AddressSpace::Uniform, 64));
/// # }
/// ```
pub struct Binding<T> {
    info: BindingInfo,
    contents: PhantomData<fn() -> T>,
}

/// The part of a [`Binding`] that does not depend on its type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct BindingInfo {
    group: u32,
    binding: u32,
    space: AddressSpace,
    access: Access,
    min_size: u64,
}

impl<T> Binding<T> {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(
        group: u32,
        binding: u32,
        space: AddressSpace,
        access: Access,
        min_size: u64,
    ) -> Self {
        Self {
            info: BindingInfo {
                group,
                binding,
                space,
                access,
                min_size,
            },
            contents: PhantomData,
        }
    }

    /// The number in the variable's `@group` attribute.
    #[must_use]
    pub const fn group(self) -> u32 {
        self.info.group
    }

    /// The number in the variable's `@binding` attribute.
    #[must_use]
    pub const fn binding(self) -> u32 {
        self.info.binding
    }

    /// Whether the variable is a uniform or a storage buffer.
    #[must_use]
    pub const fn address_space(self) -> AddressSpace {
        self.info.space
    }

    /// Whether the shader can write to the buffer.
    #[must_use]
    pub const fn access(self) -> Access {
        self.info.access
    }

    /// WebGPU's minimum binding size, in bytes: the size of the shader's type. A fixed-size array
    /// counts in full, and a runtime-sized array counts as one element.
    #[must_use]
    pub const fn min_size(self) -> u64 {
        self.info.min_size
    }
}

// Deriving these traits would require them of `T` too.
impl<T> Clone for Binding<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Binding<T> {}

impl<T> PartialEq for Binding<T> {
    fn eq(&self, other: &Self) -> bool {
        self.info == other.info
    }
}

impl<T> Eq for Binding<T> {}

impl<T> Hash for Binding<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.info.hash(state);
    }
}

impl<T> fmt::Debug for Binding<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let BindingInfo {
            group,
            binding,
            space,
            access,
            min_size,
        } = self.info;
        write!(f, "Binding<{}>", type_name::<T>())?;
        f.debug_struct("")
            .field("group", &group)
            .field("binding", &binding)
            .field("address_space", &space)
            .field("access", &access)
            .field("min_size", &min_size)
            .finish()
    }
}
