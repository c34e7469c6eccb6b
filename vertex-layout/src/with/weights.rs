//! Skin weights that still sum to one after rounding.

use core::marker::PhantomData;

use super::Adapter;
use super::arrays::AsArray;

/// Skin weights, `[f32; 4]`, as four `u8`s or `u16`s that sum to exactly 255 or 65535. Add
/// `format = Unorm8x4` or `Unorm16x4`.
///
/// The weights are divided by their sum, so they need not be normalised. Each is then off by less
/// than one step, and a weight of 0 stays 0. A negative weight or a NaN counts as 0, and an
/// infinity as a very large number. If all four are 0, the first joint gets everything.
///
/// ```
/// use vertex_layout::{VertexObject, with::Weights};
///
/// #[derive(VertexObject)]
/// struct Skin { #[layout(with = Weights<u8>, format = Unorm8x4)] weights: [f32; 4] }
///
/// assert_eq!(Skin { weights: [1.0, 1.0, 1.0, 0.0] }.to_padded().weights, [85, 85, 85, 0]);
/// ```
#[derive(Clone, Debug)]
pub struct Weights<Integer>(PhantomData<Integer>);

macro_rules! weights {
    ($($integer:ident)+) => {$(
        impl<T: AsArray<Array = [f32; 4]>> Adapter<T> for Weights<$integer> {
            type Repr = [$integer; 4];

            #[inline(always)]
            fn to_repr(value: &T) -> Self::Repr {
                share(value.to_array(), $integer::MAX.into()).map(|share| share as $integer)
            }

            #[inline(always)]
            fn from_repr(shares: Self::Repr) -> Option<T> {
                T::from_array(shares.map(|share| f32::from(share) / f32::from($integer::MAX)))
            }
        }
    )+};
}

weights!(u8 u16);

/// Shares out `total`. It rounds the running sum and not each weight, so no error adds up: the last
/// sum is `total`, and a weight of 0 leaves the sum as it was.
#[inline(always)]
fn share(weights: [f32; 4], total: f32) -> [u32; 4] {
    // The sum of four of these is still finite.
    const LARGEST: f32 = f32::MAX / 8.0;
    // From 2²³ on floats are 1 apart, so adding it rounds, and the low bits are the integer.
    const ROUND: f32 = 8_388_608.0;

    let [a, b, c, d] = weights
        .map(|x| if x > 0.0 { x } else { 0.0 })
        .map(|x| if x < LARGEST { x } else { LARGEST });
    let sums = [a, a + b, a + b + c, a + b + c + d];
    if sums[3] == 0.0 {
        return [total as u32, 0, 0, 0];
    }
    let [a, b, c, d] = sums.map(|sum| (sum / sums[3] * total + ROUND).to_bits());
    [a - ROUND.to_bits(), b - a, c - b, d - c]
}
