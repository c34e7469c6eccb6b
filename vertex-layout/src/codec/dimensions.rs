//! The arrays around a type's scalars, so that the padded twin can put other scalars inside them.

use core::marker::PhantomData;

use bytemuck::Pod;

/// The arrays that a type goes to the GPU as. Those of a `Mat3` are `[[Innermost<f32>; 3]; 3]`, for
/// which `Each<G>` is `[[G; 3]; 3]` and `Rows<G>` is `[G; 3]`.
pub trait Dimensions {
    /// What the arrays hold.
    type Innermost;
    /// The arrays, with `G` for each innermost value.
    type Each<G: Pod>: Pod;
    /// The arrays, with `G` for each innermost array.
    type Rows<G: Pod>: Pod;
    /// `Rows<G>` of `[Self; N]`. An array asks its element for this, because only the element knows
    /// whether that array is the innermost one.
    type RowsOfArray<G: Pod, const N: usize>: Pod;
}

/// A `T` with no array around it.
pub struct Innermost<T>(PhantomData<T>);

impl<T> Dimensions for Innermost<T> {
    type Innermost = T;
    type Each<G: Pod> = G;
    type Rows<G: Pod> = G;
    type RowsOfArray<G: Pod, const N: usize> = G;
}

impl<T: Dimensions, const LEN: usize> Dimensions for [T; LEN] {
    type Innermost = T::Innermost;
    type Each<G: Pod> = [T::Each<G>; LEN];
    type Rows<G: Pod> = T::RowsOfArray<G, LEN>;
    type RowsOfArray<G: Pod, const N: usize> = [Self::Rows<G>; N];
}
