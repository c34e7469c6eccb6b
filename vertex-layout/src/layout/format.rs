//! The table of vertex formats.

use core::fmt;

use super::Scalar;

/// Hands the table to the macro `$then`. A row gives the format's name in wgpu, what it stores, and
/// how a shader reads that.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_each_format {
    ($then:path) => {
        $then! {
            [
                Uint8 (U8 x 1 as Integer),
                Uint8x2 (U8 x 2 as Integer),
                Uint8x4 (U8 x 4 as Integer),
                Sint8 (I8 x 1 as Integer),
                Sint8x2 (I8 x 2 as Integer),
                Sint8x4 (I8 x 4 as Integer),
                Unorm8 (U8 x 1 as Unorm),
                Unorm8x2 (U8 x 2 as Unorm),
                Unorm8x4 (U8 x 4 as Unorm),
                Snorm8 (I8 x 1 as Snorm),
                Snorm8x2 (I8 x 2 as Snorm),
                Snorm8x4 (I8 x 4 as Snorm),
                Uint16 (U16 x 1 as Integer),
                Uint16x2 (U16 x 2 as Integer),
                Uint16x4 (U16 x 4 as Integer),
                Sint16 (I16 x 1 as Integer),
                Sint16x2 (I16 x 2 as Integer),
                Sint16x4 (I16 x 4 as Integer),
                Unorm16 (U16 x 1 as Unorm),
                Unorm16x2 (U16 x 2 as Unorm),
                Unorm16x4 (U16 x 4 as Unorm),
                Snorm16 (I16 x 1 as Snorm),
                Snorm16x2 (I16 x 2 as Snorm),
                Snorm16x4 (I16 x 4 as Snorm),
                Float16 (F16 x 1 as Float),
                Float16x2 (F16 x 2 as Float),
                Float16x4 (F16 x 4 as Float),
                Float32 (F32 x 1 as Float),
                Float32x2 (F32 x 2 as Float),
                Float32x3 (F32 x 3 as Float),
                Float32x4 (F32 x 4 as Float),
                Uint32 (U32 x 1 as Integer),
                Uint32x2 (U32 x 2 as Integer),
                Uint32x3 (U32 x 3 as Integer),
                Uint32x4 (U32 x 4 as Integer),
                Sint32 (I32 x 1 as Integer),
                Sint32x2 (I32 x 2 as Integer),
                Sint32x3 (I32 x 3 as Integer),
                Sint32x4 (I32 x 4 as Integer),
                Float64 (F64 x 1 as Float),
                Float64x2 (F64 x 2 as Float),
                Float64x3 (F64 x 3 as Float),
                Float64x4 (F64 x 4 as Float),
                Unorm10_10_10_2 (U32 x 1 as Unorm10),
                Unorm8x4Bgra (U8 x 4 as UnormBgra),
                Snorm10_10_10_2 (I32 x 1 as Snorm10),
            ]
        }
    };
}

/// How a shader reads what a format stores.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Encoding {
    Integer,
    Float,
    Unorm,
    Snorm,
    UnormBgra,
    Unorm10,
    Snorm10,
}

#[rustfmt::skip]
macro_rules! read_as {
    (Integer) => { "integers" };
    (Float) => { "floats" };
    (Unorm) => { "floats from 0 to 1" };
    (Snorm) => { "floats from -1 to 1" };
    (UnormBgra) => { "floats from 0 to 1, the first and third exchanged" };
    (Unorm10) => { "four floats from 0 to 1, of 10, 10, 10 and 2 bits" };
    (Snorm10) => { "four floats from -1 to 1, of 10, 10, 10 and 2 bits" };
}

macro_rules! define_formats {
    ($([$($name:ident ($scalar:ident x $components:literal as $encoding:ident),)+])+) => {
        /// A vertex format. Each has the name and the meaning that it has in `wgpu::VertexFormat`.
        ///
        /// ```
        /// use vertex_layout::{Format, VertexObject};
        ///
        /// #[derive(VertexObject)]
        /// struct Vertex { #[layout(format = Unorm8x4)] color: [f32; 4] }
        ///
        /// let format = Vertex::INFO.attributes().next().unwrap().format;
        /// assert_eq!((format, format.size()), (Format::Unorm8x4, 4));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(
                #[doc = concat!($components, " × ", stringify!($scalar), ", read as ", read_as!($encoding), ".")]
                $name,
            )+)+
        }

        impl Format {
            const ALL: &[Self] = &[$($(Self::$name,)+)+];

            /// The format as it is spelled in `#[layout(format = ...)]`.
            #[must_use]
            pub const fn name(self) -> &'static str {
                match self {
                    $($(Self::$name => stringify!($name),)+)+
                }
            }

            /// The scalar in memory, and how many of them.
            pub(crate) const fn storage(self) -> (Scalar, usize) {
                match self {
                    $($(Self::$name => (Scalar::$scalar, $components),)+)+
                }
            }

            pub(crate) const fn encoding(self) -> Encoding {
                match self {
                    $($(Self::$name => Encoding::$encoding,)+)+
                }
            }
        }
    };
}
__for_each_format!(define_formats);

impl Format {
    /// The bytes that the GPU fetches.
    #[must_use]
    pub const fn size(self) -> usize {
        let (scalar, count) = self.storage();
        scalar.size() * count
    }

    /// The components that a shader receives.
    pub(crate) const fn components(self) -> usize {
        match self.encoding() {
            Encoding::Unorm10 | Encoding::Snorm10 => 4,
            _ => self.storage().1,
        }
    }

    /// The scalar that a shader receives.
    pub(crate) const fn shader_scalar(self) -> Scalar {
        match (self.encoding(), self.storage().0) {
            (Encoding::Integer, stored) if stored.is_signed_integer() => Scalar::I32,
            (Encoding::Integer, _) => Scalar::U32,
            (_, Scalar::F64) => Scalar::F64,
            _ => Scalar::F32,
        }
    }

    /// Whether this is the format for `components` components. Narrow scalars have no
    /// three-component formats, so there the four-component one serves.
    pub(crate) const fn carries(self, components: usize) -> bool {
        self.components() == components
            || (components == 3 && self.components() == 4 && self.size() < 16)
    }

    /// The format that fetches `components` of `scalar` as they are.
    pub(crate) const fn plain(scalar: Scalar, components: usize) -> Option<Self> {
        let encoding = if scalar.is_float() {
            Encoding::Float
        } else {
            Encoding::Integer
        };
        Self::find(scalar, encoding, components)
    }

    /// The same kind of format, with another number of components.
    pub(crate) const fn with_components(self, components: usize) -> Option<Self> {
        Self::find(self.storage().0, self.encoding(), components)
    }

    const fn find(scalar: Scalar, encoding: Encoding, components: usize) -> Option<Self> {
        let mut formats = Self::ALL;
        while let [format, rest @ ..] = formats {
            if format.storage().0.is(scalar)
                && format.encoding() as u8 == encoding as u8
                && format.carries(components)
            {
                return Some(*format);
            }
            formats = rest;
        }
        None
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
