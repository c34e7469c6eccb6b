//! One value at a time, as a frame writes its uniforms. The debug benchmark compiles this file too.

use std::hint::black_box;
use std::slice::from_ref;

use crevice::std140::{AsStd140, Writer};
use encase::{ShaderType, StorageBuffer};
use glam_033::{Mat4, Vec2, Vec3};
use vertex_layout::{BufferObject, from_bytes, immediates, to_bytes, write_bytes};

use crate::timing::{OURS, Row, row};

#[derive(BufferObject, ShaderType, AsStd140)]
struct Fog {
    density: f32,
    color: Vec3,
}

#[derive(BufferObject, ShaderType, AsStd140)]
struct View {
    view: Mat4,
    projection: Mat4,
    eye: Vec3,
}

#[derive(BufferObject, ShaderType, AsStd140)]
struct SpotLight {
    position: Vec3,
    range: f32,
    direction: Vec3,
    color: Vec3,
    cone: Vec2,
    kind: u32,
}

/// Bytes that start on a cache line, as mapped GPU memory does.
#[repr(align(64))]
struct CacheLines<const N: usize>([u8; N]);

/// One call is too short for the clock, or for the call of a closure to be negligible.
const CALLS: usize = 1000;

/// A closure that repeats the statements.
macro_rules! repeated {
    ($($statements:tt)+) => {
        &mut || {
            let mut left = CALLS;
            while left > 0 {
                $($statements)+
                left -= 1;
            }
        }
    };
}

macro_rules! rows {
    ($rows:ident, $name:literal, $ty:ident) => {{
        let floats: Vec<u8> = (1..=$ty::SIZE / 4).flat_map(|word| (word as f32).to_ne_bytes()).collect();
        let value = &from_bytes::<$ty>(&floats).unwrap()[0];
        let name = |function: &str| format!("`{function}` {}, {} bytes", $name, $ty::SIZE);

        // encase leaves padding as it was.
        let mut lines = [const { CacheLines([0; $ty::SIZE]) }; 3];
        let [ours, encases, crevices] = lines.each_mut().map(|lines| &mut lines.0);
        $rows.push(row(name("write_bytes"), CALLS, &mut [
            (OURS, repeated!(write_bytes(from_ref(black_box(value)), black_box(&mut ours[..])).unwrap();)),
            ("encase", repeated!(StorageBuffer::new(black_box(&mut encases[..])).write(black_box(value)).unwrap();)),
            ("crevice", repeated!(Writer::new(black_box(&mut crevices[..])).write(black_box(value)).unwrap();)),
        ]));
        assert!(ours == encases && ours == crevices, "the peers write other bytes for {}", $name);

        $rows.push(row(name("to_bytes"), CALLS, &mut [
            (OURS, repeated!(black_box(&*to_bytes(from_ref(black_box(value))));)),
            ("encase", repeated! {
                let mut buffer = StorageBuffer::new(Vec::<u8>::new());
                buffer.write(black_box(value)).unwrap();
                black_box(&buffer.into_inner()[..]);
            }),
            ("crevice", repeated!(black_box(&black_box(value).as_std140().as_bytes().to_vec()[..]);)),
        ]));

        // For these two, encase writes to an array on the stack.
        $rows.push(row(name("to_padded"), CALLS, &mut [
            (OURS, repeated!(black_box(&black_box(value).to_padded());)),
            ("encase", repeated! {
                let mut bytes = [0; $ty::SIZE];
                StorageBuffer::new(&mut bytes).write(black_box(value)).unwrap();
                black_box(&bytes);
            }),
            ("crevice", repeated!(black_box(&black_box(value).as_std140());)),
        ]));
        $rows.push(row(name("immediates"), CALLS, &mut [
            (OURS, repeated!(black_box(&*immediates(black_box(value)));)),
            ("encase", repeated! {
                let mut bytes = [0; $ty::SIZE];
                StorageBuffer::new(&mut bytes).write(black_box(value)).unwrap();
                black_box(&bytes[..]);
            }),
            ("crevice", repeated!(black_box(black_box(value).as_std140().as_bytes());)),
        ]));
    }};
}

pub(crate) fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    rows!(rows, "fog", Fog);
    rows!(rows, "camera", View);
    rows!(rows, "light", SpotLight);
    rows
}
