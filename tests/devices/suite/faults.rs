//! What a typed buffer does with bad input, and when the device reports an error. The device's
//! error handler panics.

use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BufferObject, Error, TightArray};
use wgpu::BufferUsages;

use crate::gpu::Gpu;

type Words = TypedBuffer<TightArray<u32>>;

pub(crate) async fn growth_doubles_and_stops_at_the_limit(_: &Gpu) {
    // WebGPU allows no limit below its default.
    let Gpu { device, queue, .. } = &Gpu::with(|limits| limits.max_buffer_size = 1 << 20).await;
    let most = device.limits().max_buffer_size as usize / 4;

    let mut buffer = Words::with_capacity(device, 3, BufferUsages::VERTEX).unwrap();
    for (count, capacity) in [(3, 3), (4, 6), (1, 6), (7, 12), (100, 100)] {
        buffer.set(device, queue, 0..count).unwrap();
        assert_eq!(
            (buffer.len(), buffer.capacity()),
            (count as usize, capacity)
        );
    }
    assert!(matches!(
        buffer.set(device, queue, 0..most as u32 + 1),
        Err(Error::BufferTooLarge { .. })
    ));
    assert!(matches!(
        buffer.set(device, queue, std::iter::repeat_n(0, usize::MAX)),
        Err(Error::Overflow { .. })
    ));
    assert!(
        buffer
            .read_async(device, queue)
            .await
            .unwrap()
            .into_iter()
            .eq(0..100)
    );

    if most == 1 << 18 {
        let mut large = Words::with_capacity(device, most - 10, BufferUsages::VERTEX).unwrap();
        assert_eq!(large.set(device, queue, 0..most as u32 - 9), Ok(true));
        assert_eq!(large.capacity(), most);
    }
}

pub(crate) async fn growth_stops_at_the_largest_binding(Gpu { device, queue, .. }: &Gpu) {
    #[derive(BufferObject, Clone)]
    #[layout(align = 256)]
    struct Slot(u32);

    let limit = device.limits().max_uniform_buffer_binding_size;
    let most = limit as u32 / 4;
    let is_too_large =
        |result| matches!(result, Err(Error::BufferTooLarge { limit: told, .. }) if told == limit);

    let mut buffer =
        Words::with_capacity(device, most as usize - 10, BufferUsages::UNIFORM).unwrap();
    assert_eq!(buffer.set(device, queue, 0..most - 9), Ok(true));
    assert_eq!(buffer.capacity(), most as usize);
    assert!(is_too_large(buffer.set(device, queue, 0..most + 1)));
    assert_eq!(
        buffer.read_async(device, queue).await.unwrap().len(),
        most as usize - 9
    );

    // These can be bound one at a time, until they have been bound all together.
    let mut slots = TypedBuffer::new(device, &[Slot(0)], BufferUsages::UNIFORM).unwrap();
    let too_many = || std::iter::repeat_n(Slot(1), limit as usize / 256 + 1);
    assert_eq!(slots.set(device, queue, too_many()), Ok(true));
    slots.set(device, queue, [Slot(2)]).unwrap();
    let _ = slots.binding();
    assert!(is_too_large(slots.set(device, queue, too_many())));
}

pub(crate) async fn creation_on_a_destroyed_device_is_an_error(_: &Gpu) {
    let Gpu { device, queue, .. } = &Gpu::new().await;
    let mut buffer = Words::zeroed(device, 1, BufferUsages::VERTEX).unwrap();
    device.destroy();
    assert!(matches!(
        Words::with_capacity(device, 1, BufferUsages::VERTEX),
        Err(Error::Device { .. })
    ));
    assert!(matches!(
        Words::zeroed(device, 1, BufferUsages::VERTEX),
        Err(Error::Device { .. })
    ));
    assert!(matches!(
        Words::init(device, [1], BufferUsages::VERTEX),
        Err(Error::Device { .. })
    ));
    assert!(matches!(
        buffer.set(device, queue, [1, 2]),
        Err(Error::Device { .. })
    ));
}

/// Words, with a `len` that need not be true.
struct Liar(std::ops::Range<u32>, usize);

impl Iterator for Liar {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1, Some(self.1))
    }
}

impl ExactSizeIterator for Liar {}

pub(crate) async fn an_iterator_of_the_wrong_length_is_an_error(Gpu { device, queue, .. }: &Gpu) {
    let mut buffer = Words::init(device, 1..101, BufferUsages::VERTEX).unwrap();
    assert!(matches!(
        buffer.set(device, queue, Liar(1..5, 200)),
        Err(Error::WrongLength { seen: 4, .. })
    ));
    assert!(
        buffer
            .read_async(device, queue)
            .await
            .unwrap()
            .into_iter()
            .eq(1..101)
    );

    for words in [1..50, 1..500] {
        buffer.set(device, queue, 1..101).unwrap();
        assert!(matches!(
            buffer.set(device, queue, Liar(words.clone(), 100)),
            Err(Error::WrongLength { .. })
        ));
        assert_eq!(buffer.read_async(device, queue).await, Ok(vec![0; 100]));
        assert!(Words::init(device, Liar(words, 100), BufferUsages::VERTEX).is_err());
    }
}

pub(crate) async fn a_read_of_a_destroyed_buffer_is_an_error(Gpu { device, queue, .. }: &Gpu) {
    let buffer = Words::init(device, [1, 2], BufferUsages::VERTEX).unwrap();
    assert!(matches!(
        buffer.read_range_async(device, queue, 1..3).await,
        Err(Error::OutOfBounds { .. })
    ));
    match buffer.read(device, queue) {
        Ok(words) => assert_eq!(words, [1, 2]),
        Err(error) => assert!(
            cfg!(target_family = "wasm") && error.to_string().contains("read_async"),
            "{error}"
        ),
    }
    buffer.raw().destroy();
    assert!(matches!(
        buffer.read_async(device, queue).await,
        Err(Error::Device { .. })
    ));
    assert!(matches!(
        buffer.read(device, queue),
        Err(Error::Device { .. })
    ));
}

pub(crate) async fn a_read_on_a_destroyed_device_is_an_error(_: &Gpu) {
    let Gpu { device, queue, .. } = &Gpu::new().await;
    let buffer = Words::init(device, [1, 2], BufferUsages::VERTEX).unwrap();
    device.destroy();
    assert!(matches!(
        buffer.read_async(device, queue).await,
        Err(Error::Device { .. })
    ));
    assert!(matches!(
        buffer.read(device, queue),
        Err(Error::Device { .. })
    ));
}

pub(crate) async fn a_usage_whose_feature_is_off_is_an_error(gpu @ Gpu { device, .. }: &Gpu) {
    assert!(matches!(
        Words::init(device, [1], BufferUsages::BLAS_INPUT),
        Err(Error::Device { .. })
    ));
    assert!(matches!(
        Words::with_capacity(device, 1, BufferUsages::TLAS_INPUT),
        Err(Error::Device { .. })
    ));
    // Only wgpu knows this one: on WebGL2 an index buffer cannot be everything else too.
    let others = BufferUsages::VERTEX
        | BufferUsages::UNIFORM
        | BufferUsages::STORAGE
        | BufferUsages::INDIRECT;
    assert_eq!(
        Words::with_capacity(device, 1, BufferUsages::INDEX | others).is_err(),
        gpu.api == crate::gpu::Api::WebGl2
    );
}
