//! The table of scalars.

macro_rules! scalars {
    ($($variant:ident $name:literal $size:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Scalar {
            $($variant,)+
        }

        impl Scalar {
            /// The name in Rust, which is also the name in WGSL where WGSL has the type.
            pub(crate) const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            pub(crate) const fn size(self) -> usize {
                match self {
                    $(Self::$variant => $size,)+
                }
            }
        }
    };
}

scalars! {
    Bool "bool" 1,
    I8 "i8" 1,
    U8 "u8" 1,
    I16 "i16" 2,
    U16 "u16" 2,
    I32 "i32" 4,
    U32 "u32" 4,
    I64 "i64" 8,
    U64 "u64" 8,
    F16 "f16" 2,
    F32 "f32" 4,
    F64 "f64" 8,
}

impl Scalar {
    /// `==` for a `const fn`.
    pub(crate) const fn is(self, other: Self) -> bool {
        self as u8 == other as u8
    }

    pub(crate) const fn is_float(self) -> bool {
        matches!(self, Self::F16 | Self::F32 | Self::F64)
    }

    pub(crate) const fn is_signed_integer(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64)
    }

    pub(crate) const fn is_narrow_integer(self) -> bool {
        matches!(self, Self::I8 | Self::U8 | Self::I16 | Self::U16)
    }
}
