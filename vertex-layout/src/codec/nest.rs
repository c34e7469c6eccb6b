//! The arrays of a type, for the twin to put another core in.

use core::marker::PhantomData;

use bytemuck::Pod;

/// A type's nest of arrays, with every stand-in type resolved: `[[One<f32>; 3]; 3]`.
pub trait Nest {
    /// What the arrays hold.
    type Innermost;
    /// The nest with `G` for each innermost value.
    type Each<G: Pod>: Pod;
    /// The nest with `G` for each innermost array.
    type Rows<G: Pod>: Pod;
    /// `Rows<G>` of `[Self; N]`.
    type RowsOfArray<G: Pod, const N: usize>: Pod;
}

/// One `T`: the end of a `Nest`, or one entry in a list of fields.
pub struct One<T>(PhantomData<T>);

impl<T> Nest for One<T> {
    type Innermost = T;
    type Each<G: Pod> = G;
    type Rows<G: Pod> = G;
    type RowsOfArray<G: Pod, const N: usize> = G;
}

impl<T: Nest, const LEN: usize> Nest for [T; LEN] {
    type Innermost = T::Innermost;
    type Each<G: Pod> = [T::Each<G>; LEN];
    type Rows<G: Pod> = T::RowsOfArray<G, LEN>;
    type RowsOfArray<G: Pod, const N: usize> = [Self::Rows<G>; N];
}
