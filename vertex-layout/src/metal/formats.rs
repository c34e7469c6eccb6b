//! The table of Metal's vertex formats.

use crate::Format;

/// Each format that Metal has, with its value in `MTLVertexFormat`. Metal has no 64-bit formats.
pub(crate) const FORMATS: &[(Format, usize)] = &[
    (Format::Uint8, 45),           // UChar
    (Format::Uint8x2, 1),          // UChar2
    (Format::Uint8x4, 3),          // UChar4
    (Format::Sint8, 46),           // Char
    (Format::Sint8x2, 4),          // Char2
    (Format::Sint8x4, 6),          // Char4
    (Format::Unorm8, 47),          // UCharNormalized
    (Format::Unorm8x2, 7),         // UChar2Normalized
    (Format::Unorm8x4, 9),         // UChar4Normalized
    (Format::Snorm8, 48),          // CharNormalized
    (Format::Snorm8x2, 10),        // Char2Normalized
    (Format::Snorm8x4, 12),        // Char4Normalized
    (Format::Uint16, 49),          // UShort
    (Format::Uint16x2, 13),        // UShort2
    (Format::Uint16x4, 15),        // UShort4
    (Format::Sint16, 50),          // Short
    (Format::Sint16x2, 16),        // Short2
    (Format::Sint16x4, 18),        // Short4
    (Format::Unorm16, 51),         // UShortNormalized
    (Format::Unorm16x2, 19),       // UShort2Normalized
    (Format::Unorm16x4, 21),       // UShort4Normalized
    (Format::Snorm16, 52),         // ShortNormalized
    (Format::Snorm16x2, 22),       // Short2Normalized
    (Format::Snorm16x4, 24),       // Short4Normalized
    (Format::Float16, 53),         // Half
    (Format::Float16x2, 25),       // Half2
    (Format::Float16x4, 27),       // Half4
    (Format::Float32, 28),         // Float
    (Format::Float32x2, 29),       // Float2
    (Format::Float32x3, 30),       // Float3
    (Format::Float32x4, 31),       // Float4
    (Format::Uint32, 36),          // UInt
    (Format::Uint32x2, 37),        // UInt2
    (Format::Uint32x3, 38),        // UInt3
    (Format::Uint32x4, 39),        // UInt4
    (Format::Sint32, 32),          // Int
    (Format::Sint32x2, 33),        // Int2
    (Format::Sint32x3, 34),        // Int3
    (Format::Sint32x4, 35),        // Int4
    (Format::Unorm10_10_10_2, 41), // UInt1010102Normalized
    (Format::Snorm10_10_10_2, 40), // Int1010102Normalized
    (Format::Unorm8x4Bgra, 42),    // UChar4Normalized_BGRA
];
