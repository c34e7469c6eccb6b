//! Under each rule, the GPU fetches each type's values, component by component.

use std::array::from_fn;

use fastrand::Rng;
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{VertexObject, f16, simd::*, to_bytes, vertex_buffers};

use crate::device::gpu;
use crate::fetch::{Components, fetch, fetch_from};

trait Sample: Sized {
    fn random(rng: &mut Rng) -> Self;
    /// What a shader should see.
    fn attributes(&self) -> Vec<Components>;
}

macro_rules! scalars {
    ($($($scalar:ident)+: |$rng:ident| $random:expr, |$components:ident| $attributes:expr;)+) => {$($(
        impl Sample for $scalar {
            fn random($rng: &mut Rng) -> Self {
                $random
            }
            fn attributes(&self) -> Vec<Components> {
                [*self].attributes()
            }
        }
        impl<const N: usize> Sample for [$scalar; N] {
            fn random(rng: &mut Rng) -> Self {
                from_fn(|_| Sample::random(rng))
            }
            fn attributes(&self) -> Vec<Components> {
                let $components = *self;
                $attributes
            }
        }
    )+)+};
}

scalars! {
    bool: |rng| rng.bool(), |components| vec![Components::Unsigned(components.map(u32::from).into())];
    u8 u16 u32: |rng| bits(rng), |components| vec![Components::Unsigned(components.map(u32::from).into())];
    i8 i16 i32: |rng| bits(rng), |components| vec![Components::Signed(components.map(i32::from).into())];
    u64: |rng| bits(rng), |all| all.map(|n| Components::Unsigned(vec![n as u32, (n >> 32) as u32])).into();
    i64: |rng| bits(rng), |all| all.map(|n| Components::Signed(vec![n as i32, (n >> 32) as i32])).into();
    f32: |rng| rng.f32() * 2.0 - 1.0, |components| vec![Components::Float(components.into())];
    f16: |rng| f16::from_f32(rng.f32() * 200.0 - 100.0), |all| vec![Components::Float(all.map(f32::from).into())];
}

fn bits<T: bytemuck::Pod>(rng: &mut Rng) -> T {
    bytemuck::pod_read_unaligned(&rng.u64(..).to_ne_bytes()[..size_of::<T>()])
}

impl<S, const ROWS: usize, const COLUMNS: usize> Sample for [[S; ROWS]; COLUMNS]
where
    [S; ROWS]: Sample,
{
    fn random(rng: &mut Rng) -> Self {
        from_fn(|_| Sample::random(rng))
    }
    fn attributes(&self) -> Vec<Components> {
        self.iter().flat_map(Sample::attributes).collect()
    }
}

/// Derives a struct, and makes it a [`Sample`].
macro_rules! sample_struct {
    ($options:tt $name:ident($($field:ident: $ty:ty),+)) => {
        #[derive(VertexObject)]
        #[layout $options]
        struct $name { $($field: $ty),+ }

        impl Sample for $name {
            fn random(rng: &mut Rng) -> Self {
                Self { $($field: Sample::random(rng)),+ }
            }
            fn attributes(&self) -> Vec<Components> {
                [$(self.$field.attributes()),+].concat()
            }
        }
    };
}

fn assert_fetched<T: VertexObject + Sample + vertex_layout::HasTwin>(label: &str) {
    let rng = &mut Rng::with_seed(3);
    let vertices: [T; 4] = from_fn(|_| T::random(rng));
    let expected: Vec<_> = vertices.iter().map(T::attributes).collect();
    assert_eq!(
        fetch(&vertices, &expected[0]),
        expected,
        "{label}\n{}",
        T::INFO
    );
    assert_eq!(
        bytemuck::bytes_of(&vertices.each_ref().map(T::to_padded)),
        &*to_bytes(&vertices),
        "{label}"
    );
}

macro_rules! every_type {
    ($($rule:ident)+) => {$(
        #[test]
        fn $rule() {
            sample_struct!(($rule) Nested(a: u8, b: Half3, c: Float2));
            every_type!($rule:
                bool, Bool2, Bool3, Bool4, i8, Char2, Char3, Char4, u8, Uchar2, Uchar3, Uchar4,
                i16, Short2, Short3, Short4, u16, Ushort2, Ushort3, Ushort4, i32, Int2, Int3, Int4,
                u32, Uint2, Uint3, Uint4, i64, Long2, Long3, Long4, u64, Ulong2, Ulong3, Ulong4,
                f16, Half2, Half3, Half4, f32, Float2, Float3, Float4,
                Half2x2, Half2x3, Half2x4, Half3x2, Half3x3, Half3x4, Half4x2, Half4x3, Half4x4,
                Float2x2, Float2x3, Float2x4, Float3x2, Float3x3, Float3x4, Float4x2, Float4x3, Float4x4,
                [Short3; 5], Nested
            );
        }
    )+};
    // The bytes on either side show a wrong alignment and a wrong size.
    ($rule:ident: $($ty:ty),+) => {$({
        sample_struct!(($rule) Vertex(before: u8, value: $ty, after: u8));
        assert_fetched::<Vertex>(stringify!($ty));
    })+};
}

mod every_type_is_fetched_under {
    use super::*;

    every_type!(std140 std430 wgsl metal packed);
}

#[test]
fn a_last_field_of_three_narrow_lanes_stays_inside_the_stride() {
    sample_struct!((std430) Halves(a: f32, b: Half3));
    sample_struct!((packed) Bytes(a: Uchar3));
    assert_fetched::<Halves>("halves");
    assert_fetched::<Bytes>("bytes");
}

#[test]
fn each_buffer_steps_by_its_own_mode_from_its_own_slice() {
    sample_struct!((packed) Vertex(a: Float3, b: u16));
    sample_struct!((metal) Instance(a: Float3x3, b: i8));

    let gpu = gpu();
    let rng = &mut Rng::with_seed(4);
    let vertices: [Vertex; 4] = from_fn(|_| Sample::random(rng));
    let instances: [Instance; 3] = from_fn(|_| Sample::random(rng));
    let pairs = instances
        .iter()
        .flat_map(|instance| vertices[1..].iter().map(move |vertex| (vertex, instance)));
    let expected: Vec<_> = pairs
        .map(|(vertex, instance)| [vertex.attributes(), instance.attributes()].concat())
        .collect();

    let first = TypedBuffer::new(&gpu.device, &vertices, wgpu::BufferUsages::VERTEX).unwrap();
    let second = TypedBuffer::new(&gpu.device, &instances, wgpu::BufferUsages::VERTEX).unwrap();
    let slices = [first.slice(1..).unwrap(), second.slice(..).unwrap()];
    assert_eq!(
        fetch_from(
            &gpu,
            vertex_buffers![Vertex, Instance as instance],
            &slices,
            &expected[0],
            3,
            3
        ),
        expected
    );
}
