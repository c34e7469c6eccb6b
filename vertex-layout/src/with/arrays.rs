//! The adapters that only move components.

use core::array;

use super::Adapter;
use crate::codec::{FieldType, GpuData};

/// An array, or a field type that stands for one.
pub trait AsArray: Sized {
    type Array;

    fn to_array(&self) -> Self::Array;
    fn from_array(array: Self::Array) -> Option<Self>;
}

impl<T: Copy, const N: usize> AsArray for [T; N] {
    type Array = Self;

    #[inline(always)]
    fn to_array(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn from_array(array: Self) -> Option<Self> {
        Some(array)
    }
}

impl<T: FieldType<Repr: AsArray>> AsArray for T {
    type Array = <T::Repr as AsArray>::Array;

    #[inline(always)]
    fn to_array(&self) -> Self::Array {
        self.to_repr().to_array()
    }

    #[inline(always)]
    fn from_array(array: Self::Array) -> Option<Self> {
        T::from_repr(AsArray::from_array(array)?)
    }
}

/// `[f32; 3]` as a `[f32; 4]` whose last component is 1: a position as `Float16x4`, or an opaque
/// color as `Unorm8x4`. Without it that component is 0. Reading drops the component.
///
/// ```
/// use vertex_layout::{VertexObject, with::ExtendOne};
///
/// #[derive(VertexObject)]
/// struct Vertex { #[layout(with = ExtendOne)] position: [f32; 3] }
///
/// assert_eq!(Vertex { position: [7.0; 3] }.to_padded().position, [7.0, 7.0, 7.0, 1.0]);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExtendOne;

impl<T: AsArray<Array = [f32; 3]>> Adapter<T> for ExtendOne {
    type Repr = [f32; 4];

    #[inline(always)]
    fn to_repr(value: &T) -> [f32; 4] {
        let [x, y, z] = value.to_array();
        [x, y, z, 1.0]
    }

    #[inline(always)]
    fn from_repr([x, y, z, _]: [f32; 4]) -> Option<T> {
        T::from_array([x, y, z])
    }
}

/// A matrix as its transpose.
///
/// An affine transform, such as glam's `Affine3A`, becomes a `mat3x4`: 48 bytes and three
/// locations, not 64 and four. The shader applies it as `vec4(position, 1.0) * rows`.
///
/// ```
/// use vertex_layout::{VertexObject, with::Rows};
///
/// #[derive(VertexObject)]
/// struct Instance { #[layout(with = Rows)] transform: [[f32; 3]; 4] }
///
/// let transform = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [7.0, 8.0, 9.0]];
/// assert_eq!(Instance { transform }.to_padded().transform[0], [1.0, 0.0, 0.0, 7.0]);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rows;

impl<T, F, const ROWS: usize, const COLUMNS: usize> Adapter<T> for Rows
where
    T: AsArray<Array = [[F; ROWS]; COLUMNS]>,
    F: GpuData + Copy,
{
    type Repr = [[F; COLUMNS]; ROWS];
    const __TRANSPOSES: bool = true;

    #[inline(always)]
    fn to_repr(value: &T) -> Self::Repr {
        transpose(value.to_array())
    }

    #[inline(always)]
    fn from_repr(rows: Self::Repr) -> Option<T> {
        T::from_array(transpose(rows))
    }
}

#[inline(always)]
fn transpose<F: Copy, const A: usize, const B: usize>(matrix: [[F; A]; B]) -> [[F; B]; A] {
    array::from_fn(|a| array::from_fn(|b| matrix[b][a]))
}
