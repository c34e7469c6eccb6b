//! Structs with a `bool` and an enum. encase has neither, so it writes the same bytes from a struct
//! of `u32`s. The debug benchmark compiles this file too.

use std::hint::black_box;

use encase::internal::{CreateFrom, WriteInto};
use encase::{ShaderSize, ShaderType, StorageBuffer};
use fastrand::Rng;
use glam_033::{Vec3, Vec4};
use vertex_layout::{BufferObject, FieldType, Readable, from_bytes, write_bytes};

use crate::timing::{OURS, Row, row};

#[derive(FieldType)]
#[repr(u32)]
enum Blend {
    Opaque,
    Additive,
}

/// Declares a struct for us, and one for encase with the type after each `as`.
macro_rules! both {
    ($ours:ident $theirs:ident { $($field:ident: $ty:ty as $word:ty,)+ }) => {
        #[derive(BufferObject)]
        struct $ours { $($field: $ty),+ }
        #[derive(ShaderType)]
        struct $theirs { $($field: $word),+ }
    };
}

both!(Particle ParticleWords {
    position: Vec3 as Vec3,
    is_alive: bool as u32,
    velocity: Vec3 as Vec3,
    blend: Blend as u32,
});

both!(Material MaterialWords {
    base_color: Vec4 as Vec4,
    emissive: Vec3 as Vec3,
    is_unlit: bool as u32,
    roughness: f32 as f32,
    metallic: f32 as f32,
    blend: Blend as u32,
    is_double_sided: bool as u32,
    casts_shadows: bool as u32,
});

pub(crate) fn rows(bytes: usize) -> Vec<Row> {
    vec![
        write::<Particle, ParticleWords>("particle", bytes),
        write::<Material, MaterialWords>("material", bytes),
    ]
}

fn write<T, Words>(name: &str, bytes: usize) -> Row
where
    T: Readable,
    Words: ShaderType + ShaderSize + WriteInto + CreateFrom,
{
    // A word of 0 or 1 is valid for every field.
    let count = bytes / T::SIZE;
    let mut rng = Rng::with_seed(6);
    let input: Vec<u8> = (0..count * T::SIZE / 4)
        .flat_map(|_| rng.u32(..2).to_ne_bytes())
        .collect();
    let values = from_bytes::<T>(&input).unwrap();
    let words: Vec<Words> = StorageBuffer::new(&input).create().unwrap();

    let mut blocks = [(); 3].map(|()| vec![0; input.len() + 64]);
    let [ours, encases, copy] = blocks.each_mut().map(|block| {
        let cache_line = block.as_ptr().align_offset(64);
        &mut block[cache_line..][..input.len()]
    });
    let row = row(
        format!("write {name}, {} bytes", T::SIZE),
        count,
        &mut [
            (OURS, &mut || {
                _ = write_bytes(black_box(&values), black_box(ours)).unwrap()
            }),
            ("encase", &mut || {
                StorageBuffer::new(black_box(&mut *encases))
                    .write(black_box(&words))
                    .unwrap()
            }),
            ("memcpy", &mut || {
                black_box(&mut *copy).copy_from_slice(black_box(&input))
            }),
        ],
    );
    assert!(ours == encases, "encase writes other bytes for {name}");
    row
}
