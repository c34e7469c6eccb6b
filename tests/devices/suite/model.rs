//! A typed buffer, beside a `Vec` that is treated alike. `older` compiles this for wgpu 30 too.

use fastrand::Rng;
use vertex_layout::{BufferObject, Error, field};

use super::{TypedBuffer, wgpu};

#[derive(BufferObject, Clone, Debug, PartialEq)]
struct Sprite {
    id: u32,
    position: [f32; 3],
    #[layout(format = Unorm8x4)]
    tint: [f32; 4],
    basis: [[f32; 3]; 3],
}

impl Sprite {
    fn random(rng: &mut Rng) -> Self {
        let [position, basis @ ..] = [(); 4].map(|()| [rng.f32(), rng.f32(), rng.f32()]);
        // These tints survive the conversion exactly.
        Self {
            id: rng.u32(..),
            position,
            tint: [(); 4].map(|()| rng.bool().into()),
            basis,
        }
    }
}

pub(crate) async fn run(device: &wgpu::Device, queue: &wgpu::Queue) -> Result<(), Error> {
    let rng = &mut Rng::with_seed(14);
    let mut buffer = TypedBuffer::<Sprite>::with_capacity_and_label(
        device,
        4,
        "model",
        wgpu::BufferUsages::VERTEX,
    )?;
    let mut model = Vec::new();
    let mut growths = 0;
    for step in 0..400 {
        let start = rng.usize(..=model.len());
        let range = start..rng.usize(start..=model.len());
        let sprites =
            |rng: &mut Rng, count| (0..count).map(|_| Sprite::random(rng)).collect::<Vec<_>>();
        match rng.u8(..8) {
            0 | 1 => {
                let count = if rng.u8(..8) == 0 {
                    0
                } else {
                    rng.usize(..=step)
                };
                model = sprites(rng, count);
                let must_grow = count > buffer.capacity();
                let before = buffer.raw().clone();
                let is_new = match rng.u8(..3) {
                    0 => buffer.set(device, queue, &model)?,
                    1 => buffer.set(device, queue, model.iter())?,
                    _ => buffer.set(device, queue, model.iter().cloned())?,
                };
                assert_eq!(
                    (is_new, *buffer.raw() != before, buffer.len()),
                    (must_grow, must_grow, count)
                );
                if is_new {
                    growths += 1;
                }
            }
            2 => {
                model.splice(range.clone(), sprites(rng, range.len()));
                buffer.write(queue, start, &model[range])?;
            }
            3 | 4 if start < model.len() => {
                let sprite = &mut model[start];
                let Sprite {
                    id,
                    position,
                    tint,
                    basis,
                } = Sprite::random(rng);
                match rng.u8(..4) {
                    0 => buffer
                        .write_field(queue, start, field!(Sprite, id), &id)
                        .map(|()| sprite.id = id),
                    1 => buffer
                        .write_field(queue, start, field!(Sprite, position), &position)
                        .map(|()| sprite.position = position),
                    2 => buffer
                        .write_field(queue, start, field!(Sprite, tint), &tint)
                        .map(|()| sprite.tint = tint),
                    _ => buffer
                        .write_field(queue, start, field!(Sprite, basis), &basis)
                        .map(|()| sprite.basis = basis),
                }?;
            }
            5 => assert_eq!(
                buffer
                    .read_range_async(device, queue, range.clone())
                    .await?,
                model[range],
                "step {step}"
            ),
            6 => {
                let outside = buffer.write(queue, start, &sprites(rng, model.len() - start + 1));
                assert!(matches!(outside, Err(Error::OutOfBounds { .. })));
            }
            _ => assert_eq!(
                buffer.read_async(device, queue).await?,
                model,
                "step {step}"
            ),
        }
    }
    assert!(growths >= 4);

    // A read sees the buffer as it was at the call.
    let reading = buffer.read_async(device, queue);
    buffer.set(device, queue, &[])?;
    assert_eq!(reading.await?, model);
    Ok(())
}
