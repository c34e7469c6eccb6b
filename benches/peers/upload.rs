//! A frame's upload of instances, from the application's values to wgpu's staging memory.

use std::time::Instant;

use bytemuck::{Pod, Zeroable, cast_slice};
use encase::{ShaderType, StorageBuffer};
use fastrand::Rng;
use glam_033::{Vec2, Vec3, Vec4};
use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{TightArray, VertexObject};
use wgpu::{BufferUsages, Device, Queue};

use crate::report::{Report, against_first, median};

#[derive(VertexObject, ShaderType, Clone, Copy)]
#[layout(wgsl, instance)]
struct Sprite {
    position: Vec3,
    tint: Vec4,
    size: Vec2,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct SpriteByHand {
    position: [f32; 3],
    gap: u32,
    tint: [f32; 4],
    size: [f32; 2],
    end: [u32; 2],
}

impl From<Sprite> for SpriteByHand {
    #[inline(always)]
    fn from(
        Sprite {
            position,
            tint,
            size,
        }: Sprite,
    ) -> Self {
        Self {
            position: position.into(),
            gap: 0,
            tint: tint.into(),
            size: size.into(),
            end: [0; 2],
        }
    }
}

/// What an application keeps, and makes a sprite from.
struct Entity {
    position: Vec3,
    color: Vec3,
    health: f32,
}

impl Entity {
    #[inline(always)]
    fn sprite(&self) -> Sprite {
        Sprite {
            position: self.position,
            tint: self.color.extend(self.health),
            size: Vec2::splat(1.0 + self.health),
        }
    }
}

const CONTENDERS: [&str; 4] = [
    "`set`",
    "pad by hand, `write_buffer`",
    "encase, `write_buffer`",
    "`write_buffer` alone",
];

/// The buffer, and the vectors that the other contenders reuse from frame to frame.
struct Frame<'a> {
    device: &'a Device,
    queue: &'a Queue,
    buffer: TypedBuffer<Sprite>,
    padded: Vec<SpriteByHand>,
    collected: Vec<Sprite>,
    encoded: Vec<u8>,
}

impl Frame<'_> {
    fn upload_slice(&mut self, contender: usize, sprites: &[Sprite]) {
        match contender {
            0 => _ = self.buffer.set(self.device, self.queue, sprites).unwrap(),
            1 => self.pad_and_send(sprites.iter().copied()),
            2 => self.encode_and_send(sprites),
            _ => self
                .queue
                .write_buffer(self.buffer.raw(), 0, cast_slice(&self.padded)),
        }
    }

    fn upload_entities(&mut self, contender: usize, entities: &[Entity]) {
        let sprites = entities.iter().map(Entity::sprite);
        match contender {
            0 => _ = self.buffer.set(self.device, self.queue, sprites).unwrap(),
            1 => self.pad_and_send(sprites),
            2 => {
                let mut collected = std::mem::take(&mut self.collected);
                collected.clear();
                collected.extend(sprites);
                self.encode_and_send(&collected);
                self.collected = collected;
            }
            _ => self.upload_slice(contender, &[]),
        }
    }

    fn pad_and_send(&mut self, sprites: impl Iterator<Item = Sprite>) {
        self.padded.clear();
        self.padded.extend(sprites.map(SpriteByHand::from));
        self.queue
            .write_buffer(self.buffer.raw(), 0, cast_slice(&self.padded));
    }

    fn encode_and_send(&mut self, sprites: &[Sprite]) {
        StorageBuffer::new(&mut self.encoded)
            .write(sprites)
            .unwrap();
        self.queue.write_buffer(self.buffer.raw(), 0, &self.encoded);
    }

    /// The buffer's bytes, which are then cleared.
    fn take_bytes(&self) -> Vec<u8> {
        let size = self.buffer.raw().size();
        let copy = TypedBuffer::<TightArray<u8>>::init(
            self.device,
            vec![0; size as usize],
            BufferUsages::empty(),
        )
        .unwrap();
        let mut encoder = self.device.create_command_encoder(&Default::default());
        encoder.copy_buffer_to_buffer(self.buffer.raw(), 0, copy.raw(), 0, size);
        encoder.clear_buffer(self.buffer.raw(), 0, None);
        self.queue.submit([encoder.finish()]);
        copy.read(self.device, self.queue).unwrap()
    }

    /// The median time of each contender, in nanoseconds an instance. The device's own copy is not
    /// timed.
    fn race(
        &mut self,
        count: usize,
        mut upload: impl FnMut(&mut Self, usize),
    ) -> Vec<(&'static str, f64)> {
        let sent = [0, 1, 2, 3].map(|contender| {
            upload(self, contender);
            self.take_bytes()
        });
        assert!(
            sent.iter().all(|bytes| *bytes == sent[0]),
            "the contenders upload different bytes"
        );

        let mut times = CONTENDERS.map(|_| Vec::new());
        let mut order = [0, 1, 2, 3];
        let mut rng = Rng::with_seed(2);
        for _ in 0..if count < 100_000 { 1001 } else { 31 } {
            rng.shuffle(&mut order);
            for contender in order {
                // The second of two frames counts, so that the caches hold what this contender
                // leaves in them.
                let [_, time] = [(); 2].map(|()| {
                    let start = Instant::now();
                    upload(self, contender);
                    let time = start.elapsed();
                    self.queue.submit([]);
                    self.device
                        .poll(wgpu::PollType::wait_indefinitely())
                        .unwrap();
                    time
                });
                times[contender].push(time.as_secs_f64() * 1e9 / count as f64);
            }
        }
        CONTENDERS.into_iter().zip(times.map(median)).collect()
    }
}

pub(crate) fn all(report: &mut Report) {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))
        .expect("uploads need an adapter");
    let (device, queue) = &pollster::block_on(adapter.request_device(&Default::default())).unwrap();

    for count in [10_000, 1_000_000] {
        let rng = &mut Rng::with_seed(8);
        let mut vector = || Vec3::new(rng.f32(), rng.f32(), rng.f32());
        let entities: Vec<_> = (0..count)
            .map(|_| Entity {
                position: vector(),
                color: vector(),
                health: vector().x,
            })
            .collect();
        let sprites: Vec<_> = entities.iter().map(Entity::sprite).collect();

        let buffer = TypedBuffer::with_capacity(device, count, BufferUsages::VERTEX).unwrap();
        let frame = &mut Frame {
            device,
            queue,
            buffer,
            padded: Vec::new(),
            collected: Vec::new(),
            encoded: Vec::new(),
        };
        for (source, times) in [
            (
                "a slice",
                frame.race(count, |frame, contender| {
                    frame.upload_slice(contender, &sprites)
                }),
            ),
            (
                "an iterator",
                frame.race(count, |frame, contender| {
                    frame.upload_entities(contender, &entities)
                }),
            ),
        ] {
            report.add(
                "A frame's upload, in ns an instance",
                format!("{count} from {source}"),
                against_first(&times),
            );
        }
    }
}
