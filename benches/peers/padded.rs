//! The workloads that only move bytes. All contenders share one struct, of the glam release that
//! all of them support.

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use crevice::std140::AsStd140;
use encase::StorageBuffer;
use fastrand::Rng;
use glam_033::{Mat3, Mat4, Vec3};
use vertex_layout::{BufferObject, from_bytes};

use crate::contest::{self, Reader, Workload, Writer};
use crate::report::Report;
use crate::shapes::*;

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
    fn new(
        Vertex {
            position,
            color,
            uv,
        }: &Vertex,
    ) -> Self {
        Self {
            position: position.to_array(),
            pad0: 0,
            color: color.to_array(),
            uv: uv.to_array(),
            pad1: [0; 2],
        }
    }

    #[inline(always)]
    fn get(&self) -> Vertex {
        Vertex {
            position: self.position.into(),
            color: self.color.into(),
            uv: self.uv.into(),
        }
    }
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
    fn new(
        Instance {
            model,
            normal,
            tint,
            id,
        }: &Instance,
    ) -> Self {
        let normal =
            [normal.x_axis, normal.y_axis, normal.z_axis].map(|Vec3 { x, y, z }| [x, y, z, 0.0]);
        Self {
            model: model.to_cols_array(),
            normal,
            tint: tint.to_array(),
            id: *id,
        }
    }

    #[inline(always)]
    fn get(&self) -> Instance {
        let normal = Mat3::from_cols_array_2d(&self.normal.map(|[x, y, z, _]| [x, y, z]));
        Instance {
            model: Mat4::from_cols_array(&self.model),
            normal,
            tint: self.tint.into(),
            id: self.id,
        }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct SkinnedByHand {
    vectors: [[f32; 4]; 3],
    joints: [u32; 4],
    frame: [[f32; 4]; 3],
}

impl SkinnedByHand {
    #[inline(always)]
    fn new(
        Skinned {
            position,
            normal,
            tangent,
            joints,
            frame,
        }: &Skinned,
    ) -> Self {
        let pad = |&Vec3 { x, y, z }| [x, y, z, 0.0];
        let frame = [&frame.x_axis, &frame.y_axis, &frame.z_axis].map(pad);
        Self {
            vectors: [position, normal, tangent].map(pad),
            joints: joints.to_array(),
            frame,
        }
    }

    #[inline(always)]
    fn get(&self) -> Skinned {
        let cut = |[x, y, z, _]: [f32; 4]| Vec3 { x, y, z };
        let [position, normal, tangent] = [
            cut(self.vectors[0]),
            cut(self.vectors[1]),
            cut(self.vectors[2]),
        ];
        let [x, y, z] = [cut(self.frame[0]), cut(self.frame[1]), cut(self.frame[2])];
        Skinned {
            position,
            normal,
            tangent,
            joints: self.joints.into(),
            frame: Mat3::from_cols(x, y, z),
        }
    }
}

/// The loop that a hand-written or a generated twin is used in.
#[inline(always)]
pub(crate) fn write_twins<T, Twin: Pod>(values: &[T], out: &mut [u8], twin: impl Fn(&T) -> Twin) {
    cast_slice_mut(out)
        .iter_mut()
        .zip(values)
        .for_each(|(out, value)| *out = twin(value));
}

#[inline(always)]
pub(crate) fn read_twins<T, Twin: Pod>(
    bytes: &[u8],
    values: &mut Vec<T>,
    value: impl Fn(&Twin) -> T,
) {
    values.clear();
    values.extend(cast_slice(bytes).iter().map(value));
}

/// The peers besides encase. Only some shapes have a hand-written twin, and crevice has no arrays.
trait Peers: Sized + 'static {
    const WRITERS: &[Writer<Self>] = &[];
    const READERS: &[Reader<Self>] = &[];
}

macro_rules! by_hand {
    ($($ty:ident $by_hand:ident,)+) => {$(
        impl Peers for $ty {
            const WRITERS: &[Writer<Self>] = &[
                ("by hand", |values, out| write_twins(values, out, $by_hand::new)),
                ("crevice", |values, out| write_twins(values, out, $ty::as_std140)),
            ];
            const READERS: &[Reader<Self>] = &[
                ("by hand", |bytes, values| read_twins(bytes, values, $by_hand::get)),
                ("crevice", |bytes, values| read_twins(bytes, values, |twin| $ty::from_std140(*twin))),
            ];
        }
    )+};
}

by_hand! {
    Vertex VertexByHand,
    Instance InstanceByHand,
    Skinned SkinnedByHand,
}

impl Peers for Point {}
impl Peers for Scene {}
impl Peers for Random2 {}
impl Peers for Random4 {}
impl Peers for Random7 {}
impl Peers for Random12 {}
impl Peers for Camera {}
impl Peers for Samples {}
impl Peers for Skeleton {}

macro_rules! contests {
    ($($name:literal $ty:ident,)+) => {
        $(impl Workload for $ty {
            /// Each word is an ordinary float, so that values compare equal.
            fn random(rng: &mut Rng) -> Self {
                let words: Vec<f32> = (0..Self::SIZE / 4).map(|_| rng.f32()).collect();
                from_bytes(cast_slice(&words)).unwrap().remove(0)
            }
        })+

        /// Each shape, with as many elements as make about `bytes` of output.
        pub(crate) fn all(table: &'static str, bytes: usize, report: &mut Report) {$(
            let write: Writer<$ty> = ("encase", |values, out| StorageBuffer::new(out).write(&values).unwrap());
            let read: Reader<$ty> = ("encase", |bytes, values| StorageBuffer::new(bytes).read(values).unwrap());
            let writers = [&[write], $ty::WRITERS].concat();
            let readers = [&[read], $ty::READERS].concat();
            contest::run::<$ty>((table, $name), bytes / $ty::SIZE, &writers, &readers, report);
        )+}
    };
}

for_each_shape!(contests);
