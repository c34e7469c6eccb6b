//! A direction in two components.

use super::Adapter;
use super::arrays::AsArray;

/// A direction, `[f32; 3]`, as `[f32; 2]` in -1 to 1. Add `format = Snorm16x2` or `Snorm8x2`, and
/// decode it in the shader with [`WGSL`](Self::WGSL).
///
/// The length is lost: any length goes in, and a unit vector comes back. A vector with no direction
/// is stored as (0, 0), which is +Z. That is a zero vector, one with a NaN or an infinity, and one
/// so long that the sum of its components overflows.
///
/// ```
/// use vertex_layout::{VertexObject, with::Octahedral};
///
/// #[derive(VertexObject)]
/// #[layout(packed)]
/// struct Vertex { #[layout(with = Octahedral, format = Snorm16x2)] normal: [f32; 3] }
///
/// assert_eq!(Vertex { normal: [1.0, 0.0, 0.0] }.to_padded().normal, [32767, 0]);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Octahedral;

impl Octahedral {
    /// The text of `fn decode_octahedral(e: vec2f) -> vec3f`, which gives a unit vector.
    pub const WGSL: &str = "\
fn decode_octahedral(e: vec2f) -> vec3f {
    let z = 1.0 - abs(e.x) - abs(e.y);
    let fold = vec2f(min(z, 0.0));
    return normalize(vec3f(e + select(-fold, fold, e >= vec2f(0.0)), z));
}
";
}

impl<T: AsArray<Array = [f32; 3]>> Adapter<T> for Octahedral {
    type Repr = [f32; 2];

    /// Projects onto the octahedron `|x| + |y| + |z| = 1`, and folds the lower half outwards.
    #[inline(always)]
    fn to_repr(value: &T) -> [f32; 2] {
        let [x, y, z] = value.to_array();
        let sum = x.abs() + y.abs() + z.abs();
        // Zero, infinity or NaN, in one comparison.
        if sum.to_bits().wrapping_sub(1) >= f32::MAX.to_bits() {
            return [0.0; 2];
        }
        // Which half a normal is in cannot be predicted, so this has no branch: below the equator,
        // `1 - |y|` is `|x| + |z|`. Adding 0 turns -0 into 0.
        let fold = if z < 0.0 { z } else { 0.0 };
        [
            ((x.abs() - fold) / sum).copysign(x + 0.0),
            ((y.abs() - fold) / sum).copysign(y + 0.0),
        ]
    }

    #[inline(always)]
    fn from_repr([u, v]: [f32; 2]) -> Option<T> {
        let u = u.clamp(-1.0, 1.0);
        let v = v.clamp(-1.0, 1.0);
        let z = 1.0 - u.abs() - v.abs();
        let [x, y] = [u, v].map(|component| (component.abs() + z.min(0.0)).copysign(component));
        let scale = inverse_root(x * x + y * y + z * z);
        T::from_array([x * scale, y * scale, z * scale])
    }
}

/// `1 / sqrt(square)`, for a `square` from a third to 1. It uses Newton's method, since `core` has
/// no square root.
#[inline(always)]
fn inverse_root(square: f32) -> f32 {
    let square = f64::from(square);
    let mut guess = 2.0 - square;
    for _ in 0..4 {
        guess *= 1.5 - 0.5 * square * guess * guess;
    }
    guess as f32
}
