//! The workloads that only move bytes. All contenders share one struct, of the glam release that
//! all of them support.

use std::array::from_fn;

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use crevice::std140::AsStd140;
use encase::{ShaderType, StorageBuffer};
use fastrand::Rng;
use glam_033::{Mat3, Mat4, Vec2, Vec3, Vec4};
use vertex_layout::VertexObject;

use crate::contest::{self, Workload};
use crate::report::Report;

#[derive(VertexObject, AsStd140, ShaderType, PartialEq)]
pub(crate) struct Vertex {
    position: Vec3,
    color: Vec4,
    uv: Vec2,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct VertexByHand {
    position: [f32; 3],
    pad0: u32,
    color: [f32; 4],
    uv: [f32; 2],
    pad1: [u32; 2],
}

impl VertexByHand {
    #[inline(always)]
    fn new(Vertex { position, color, uv }: &Vertex) -> Self {
        Self { position: position.to_array(), pad0: 0, color: color.to_array(), uv: uv.to_array(), pad1: [0; 2] }
    }

    #[inline(always)]
    fn get(&self) -> Vertex {
        Vertex { position: self.position.into(), color: self.color.into(), uv: self.uv.into() }
    }
}

impl Workload for Vertex {
    fn random(rng: &mut Rng) -> Self {
        Self { position: floats(rng).into(), color: floats(rng).into(), uv: floats(rng).into() }
    }
}

#[derive(VertexObject, AsStd140, ShaderType, PartialEq)]
pub(crate) struct Instance {
    model: Mat4,
    normal: Mat3,
    tint: Vec3,
    id: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct InstanceByHand {
    model: [f32; 16],
    normal: [[f32; 4]; 3],
    tint: [f32; 3],
    id: u32,
}

impl InstanceByHand {
    #[inline(always)]
    fn new(Instance { model, normal, tint, id }: &Instance) -> Self {
        let normal = [normal.x_axis, normal.y_axis, normal.z_axis].map(|Vec3 { x, y, z }| [x, y, z, 0.0]);
        Self { model: model.to_cols_array(), normal, tint: tint.to_array(), id: *id }
    }

    #[inline(always)]
    fn get(&self) -> Instance {
        let normal = Mat3::from_cols_array_2d(&self.normal.map(|[x, y, z, _]| [x, y, z]));
        Instance { model: Mat4::from_cols_array(&self.model), normal, tint: self.tint.into(), id: self.id }
    }
}

impl Workload for Instance {
    fn random(rng: &mut Rng) -> Self {
        let (model, normal) = (Mat4::from_cols_array(&floats(rng)), Mat3::from_cols_array(&floats(rng)));
        Self { model, normal, tint: floats(rng).into(), id: rng.u32(..) }
    }
}

fn floats<const N: usize>(rng: &mut Rng) -> [f32; N] {
    from_fn(|_| rng.f32())
}

/// The loop that a hand-written or a generated twin is used in.
#[inline(always)]
pub(crate) fn write_twins<T, Twin: Pod>(values: &[T], out: &mut [u8], twin: impl Fn(&T) -> Twin) {
    cast_slice_mut(out).iter_mut().zip(values).for_each(|(out, value)| *out = twin(value));
}

#[inline(always)]
pub(crate) fn read_twins<T, Twin: Pod>(bytes: &[u8], values: &mut Vec<T>, value: impl Fn(&Twin) -> T) {
    values.clear();
    values.extend(cast_slice(bytes).iter().map(value));
}

macro_rules! contests {
    ($($name:ident $ty:ident $by_hand:ident,)+) => {$(
        pub(crate) fn $name(count: usize, report: &mut Report) {
            contest::run::<$ty>(
                ("Padded structs, in ns an element, and as a multiple of our time", stringify!($name)),
                count,
                &[
                    ("by hand", |values, out| write_twins(values, out, $by_hand::new)),
                    ("crevice", |values, out| write_twins(values, out, $ty::as_std140)),
                    ("encase", |values, out| StorageBuffer::new(out).write(&values).unwrap()),
                ],
                &[
                    ("by hand", |bytes, values| read_twins(bytes, values, $by_hand::get)),
                    ("crevice", |bytes, values| read_twins(bytes, values, |twin| $ty::from_std140(*twin))),
                    ("encase", |bytes, values| StorageBuffer::new(bytes).read(values).unwrap()),
                ],
                report,
            );
        }
    )+};
}

contests! {
    vertex Vertex VertexByHand,
    instance Instance InstanceByHand,
}
