//! Seeded properties of writing and reading, under each rule.

use std::array::from_fn;

use fastrand::Rng;
use vertex_layout::{BufferObject, DynamicOffsets, FieldType, HeaderAndArray, VertexObject, f16};
use vertex_layout::{from_bytes, iter_bytes, to_bytes, write_bytes};

#[derive(FieldType, Clone, Copy, Debug, PartialEq)]
#[repr(u32)]
enum Kind {
    Zero,
    One,
}

fn float(rng: &mut Rng) -> f32 {
    rng.f32() * 2000.0 - 1000.0
}

macro_rules! under {
    ($($rule:ident)+) => {$(mod $rule {
        use super::*;

        #[derive(VertexObject, Clone, Debug, PartialEq)]
        #[layout($rule)]
        struct Inner(bool, [f32; 3], Kind, f16);

        #[derive(VertexObject, Clone, Debug, PartialEq)]
        #[layout($rule, max_attributes = 64)]
        struct Outer {
            wide: [i64; 3],
            inner: [[Inner; 2]; 2],
            matrix: glam::Mat3A,
            scalars: [u32; 5],
            #[layout(format = Unorm8x4)]
            color: [f32; 3],
            double: f64,
        }

        fn inner(rng: &mut Rng) -> Inner {
            let kind = if rng.bool() { Kind::Zero } else { Kind::One };
            Inner(rng.bool(), from_fn(|_| float(rng)), kind, f16::from_f32(float(rng)))
        }

        fn outer(rng: &mut Rng) -> Outer {
            Outer {
                wide: from_fn(|_| rng.i64(..)),
                inner: from_fn(|_| from_fn(|_| inner(rng))),
                matrix: glam::Mat3A::from_cols_array(&from_fn(|_| float(rng))),
                scalars: from_fn(|_| rng.u32(..)),
                color: from_fn(|_| f32::from(rng.u8(..)) / 255.0),
                double: rng.f64(),
            }
        }

        #[test]
        fn every_route_writes_the_same_bytes_and_reads_the_values_back() {
            let rng = &mut Rng::with_seed(1);
            for _ in 0..40 {
                let values: Vec<Outer> = (0..rng.usize(..6)).map(|_| outer(rng)).collect();
                let bytes = to_bytes(&values);
                let shift = rng.usize(..8);
                let mut dirty = vec![rng.u8(1..); shift + bytes.len()];
                write_bytes(&values, &mut dirty[shift..]).unwrap();
                let twins: Vec<OuterPadded> = values.iter().map(Outer::to_padded).collect();
                assert_eq!([&dirty[shift..], bytemuck::cast_slice(&twins)], [&*bytes; 2]);

                assert_eq!(from_bytes(&dirty[shift..]), Ok(values.clone()));
                assert_eq!(iter_bytes(&bytes).unwrap().collect::<Result<Vec<_>, _>>(), Ok(values.clone()));
                assert_eq!(twins.iter().map(Outer::from_padded).collect::<Result<Vec<_>, _>>(), Ok(values.clone()));

                let offsets = DynamicOffsets::new(1 << rng.u32(..10)).unwrap();
                assert_eq!(offsets.from_bytes(&offsets.to_bytes(&values).unwrap()), Ok(values.clone()));
                let header = inner(rng);
                let block = HeaderAndArray::to_bytes(&header, &values).unwrap();
                assert_eq!(HeaderAndArray::from_bytes(&block), Ok((header, values)));
            }
        }

        #[test]
        fn any_bytes_give_values_or_an_error() {
            let rng = &mut Rng::with_seed(2);
            let mut read = 0;
            for _ in 0..200 {
                let mut bytes = to_bytes(&[outer(rng), outer(rng)]).into_owned();
                for _ in 0..rng.usize(..20) {
                    *rng.choice(&mut bytes).unwrap() = rng.u8(..);
                }
                bytes.truncate(if rng.u8(..4) == 0 { rng.usize(..bytes.len()) } else { bytes.len() });
                let _ = HeaderAndArray::<Inner, Kind>::from_bytes(&bytes);
                if let Ok(values) = from_bytes::<Outer>(&bytes) {
                    assert_eq!(values.len() * <Outer as BufferObject>::SIZE, bytes.len());
                    read += 1;
                }
            }
            assert!((20..180).contains(&read), "{read} of 200 were read, so one outcome is hardly tested");
        }
    })+};
}

under!(std140 std430 wgsl metal packed);
