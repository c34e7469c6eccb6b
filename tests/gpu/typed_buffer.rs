//! `TypedBuffer`.

use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BufferObject, Error, StorageArray, field};
use wgpu::BufferUsages;

use crate::counting::{COUNTS_GROWTH, allocations};
use crate::device::gpu;

#[derive(BufferObject, Clone, Copy, Debug, PartialEq)]
struct Item(u32, [u32; 3]);

fn items<const N: usize>(ids: [u32; N]) -> [Item; N] {
    ids.map(|id| Item(id, [id + 1; 3]))
}

#[test]
fn a_range_is_updated_by_element_index() {
    let gpu = gpu();
    let buffer =
        TypedBuffer::new(&gpu.device, &items([1, 2, 3, 4]), BufferUsages::STORAGE).unwrap();
    buffer.write(&gpu.queue, 1, &items([20, 30])).unwrap();
    assert_eq!(
        buffer.read(&gpu.device, &gpu.queue).unwrap(),
        items([1, 20, 30, 4])
    );
    let slice = buffer.slice(1..=2).unwrap();
    assert_eq!((buffer.len(), slice.offset(), slice.size()), (4, 32, 64));
}

#[test]
fn a_write_past_the_end_says_where_and_writes_nothing() {
    let gpu = gpu();
    let buffer = TypedBuffer::new(&gpu.device, &items([1, 2, 3]), BufferUsages::STORAGE).unwrap();
    let error = buffer.write(&gpu.queue, 2, &items([8, 9])).unwrap_err();
    assert_eq!(
        error.to_string(),
        "elements 2..4 are not inside a buffer of 3 elements"
    );
    assert!(matches!(
        buffer.write(&gpu.queue, usize::MAX, &items([8])),
        Err(Error::OutOfBounds { .. })
    ));
    assert!(matches!(
        buffer.slice(..=usize::MAX),
        Err(Error::OutOfBounds { .. })
    ));
    assert!(matches!(
        buffer.dynamic_offset(3),
        Err(Error::OutOfBounds { .. })
    ));
    assert_eq!(
        buffer.read(&gpu.device, &gpu.queue).unwrap(),
        items([1, 2, 3])
    );
}

#[test]
fn an_empty_buffer_can_be_written_read_and_bound() {
    let gpu = gpu();
    let buffer = TypedBuffer::new(&gpu.device, &items([]), BufferUsages::STORAGE).unwrap();
    buffer.write(&gpu.queue, 0, &[]).unwrap();
    let source = "@group(0) @binding(0) var<storage, read_write> words: array<u32>;
        @compute @workgroup_size(1) fn main() { words[0] = 1; }";
    gpu.compute(source, &[buffer.binding()], None);
    assert!(buffer.is_empty() && buffer.slice(..).is_ok());
    assert_eq!(buffer.read(&gpu.device, &gpu.queue).unwrap(), []);
}

#[test]
fn elements_smaller_than_a_word_are_updated_in_whole_words() {
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(std430)]
    struct Index(u16);

    let gpu = gpu();
    let buffer = TypedBuffer::new(
        &gpu.device,
        &[1, 2, 3, 4, 5].map(Index),
        BufferUsages::INDEX,
    )
    .unwrap();
    buffer
        .write(&gpu.queue, 2, &[30, 40, 50].map(Index))
        .unwrap();
    assert!(matches!(
        buffer.write(&gpu.queue, 1, &[Index(9)]),
        Err(Error::UnalignedUpdate {
            start: 2,
            end: 4,
            ..
        })
    ));
    assert!(matches!(
        buffer.write(&gpu.queue, 0, &[Index(9)]),
        Err(Error::UnalignedUpdate { .. })
    ));
    assert_eq!(
        buffer.read(&gpu.device, &gpu.queue).unwrap(),
        [1, 2, 30, 40, 50].map(Index)
    );
}

#[test]
fn the_advice_for_one_triangle_of_short_indices_works() {
    let gpu = gpu();
    let indices =
        TypedBuffer::<vertex_layout::TightArray<u16>>::init(&gpu.device, 0..9, BufferUsages::INDEX)
            .unwrap();
    let error = indices
        .write(&gpu.queue, 3, &[30, 40, 50])
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("even index") && !error.contains("align"),
        "{error}"
    );

    indices.write(&gpu.queue, 2, &[2, 30, 40, 50]).unwrap();
    assert_eq!(
        indices.read(&gpu.device, &gpu.queue),
        Ok(vec![0, 1, 2, 30, 40, 50, 6, 7, 8])
    );
}

#[test]
fn what_the_device_would_reject_is_an_error() {
    #[derive(BufferObject)]
    struct Vast(#[layout(size = 1 << 30)] u32);
    #[derive(BufferObject)]
    struct Small(u32);

    let gpu = gpu();
    let too_large = TypedBuffer::new(&gpu.device, &[Vast(1)], BufferUsages::STORAGE);
    assert!(matches!(
        too_large,
        Err(Error::BufferTooLarge {
            size: 0x4000_0000,
            ..
        })
    ));
    assert!(matches!(
        TypedBuffer::new(&gpu.device, &items([1]), BufferUsages::MAP_READ),
        Err(Error::MappedUsage)
    ));
    let tight =
        TypedBuffer::new(&gpu.device, &[Small(1), Small(2)], BufferUsages::UNIFORM).unwrap();
    assert!(matches!(
        tight.dynamic_offset(1),
        Err(Error::UnalignedStride { stride: 4, .. })
    ));
}

#[test]
fn set_allocates_only_what_wgpu_does_for_its_staging_memory() {
    let gpu = gpu();
    let mut buffer =
        TypedBuffer::<Item>::with_capacity(&gpu.device, 1000, BufferUsages::VERTEX).unwrap();
    let raw = buffer.raw().clone();
    let size = wgpu::BufferSize::new(32_000).unwrap();
    // Under `RUST_BACKTRACE` wgpu captures one, in a list that grows with the depth of the call. A
    // vector of ours would still show by its first allocation.
    COUNTS_GROWTH.set(false);
    let frame = |upload: &mut dyn FnMut()| {
        let counted = allocations(upload);
        gpu.submit(|_| {});
        gpu.device
            .poll(wgpu::PollType::wait_indefinitely())
            .unwrap();
        counted
    };
    // The first frames share work with the creation, so the least of the later ones counts.
    let turn = |_| {
        let by_hand = frame(&mut || {
            gpu.queue
                .write_buffer_with(&raw, 0, size)
                .unwrap()
                .slice(..)
                .fill(0)
        });
        let items = || (0..1000).map(|id| Item(id, [id; 3]));
        (
            by_hand,
            frame(&mut || _ = buffer.set(&gpu.device, &gpu.queue, items()).unwrap()),
        )
    };
    let (by_hand, ours): (Vec<_>, Vec<_>) = (0..24).map(turn).skip(4).unzip();
    let by_hand = by_hand.iter().min();
    let ours = ours.iter().min();
    assert_eq!(ours, by_hand);
}

#[test]
fn an_iterator_that_panics_sends_zeros() {
    let gpu = gpu();
    let mut buffer = TypedBuffer::new(&gpu.device, &items([1; 100]), BufferUsages::VERTEX).unwrap();
    let failing = (0..100).map(|id| {
        if id < 50 {
            Item(id, [id; 3])
        } else {
            panic!("on purpose")
        }
    });
    let set = std::panic::AssertUnwindSafe(|| buffer.set(&gpu.device, &gpu.queue, failing));
    assert!(std::panic::catch_unwind(set).is_err());
    assert_eq!(
        buffer.read(&gpu.device, &gpu.queue).unwrap(),
        [Item(0, [0; 3]); 100]
    );
}

#[test]
fn a_read_can_finish_on_another_thread_after_its_buffer_is_gone() {
    let gpu = gpu();
    let buffer = TypedBuffer::new(&gpu.device, &items([1, 2, 3]), BufferUsages::VERTEX).unwrap();
    let reading = buffer.read_range_async(&gpu.device, &gpu.queue, 1..);
    drop(buffer);
    assert_eq!(
        std::thread::spawn(|| pollster::block_on(reading))
            .join()
            .unwrap()
            .unwrap(),
        items([2, 3])
    );
}

#[test]
fn the_label_and_dynamic_offsets_last_through_growth() {
    let gpu = gpu();
    let mut named =
        TypedBuffer::<Item>::with_capacity_and_label(&gpu.device, 1, "crowd", BufferUsages::VERTEX)
            .unwrap();
    named.set(&gpu.device, &gpu.queue, items([1, 2])).unwrap();
    named.raw().destroy();
    assert!(
        named
            .read(&gpu.device, &gpu.queue)
            .unwrap_err()
            .to_string()
            .contains("'crowd'")
    );

    let mut spaced =
        TypedBuffer::with_dynamic_offsets(&gpu.device, &items([]), BufferUsages::UNIFORM).unwrap();
    assert_eq!(
        spaced.set(&gpu.device, &gpu.queue, items([1, 2, 3]).into_iter()),
        Ok(true)
    );
    assert_eq!(
        (
            spaced.dynamic_offset(2),
            spaced.read(&gpu.device, &gpu.queue)
        ),
        (Ok(512), Ok(items([1, 2, 3]).into()))
    );
}

#[test]
fn a_field_is_updated_unless_it_shares_a_word() {
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(std430)]
    struct Narrow {
        left: u16,
        right: u16,
        alone: u8,
        word: u32,
    }

    let gpu = gpu();
    let narrow = |alone| Narrow {
        left: 1,
        right: 2,
        alone,
        word: 4,
    };
    let buffer =
        TypedBuffer::new(&gpu.device, &[narrow(3), narrow(3)], BufferUsages::STORAGE).unwrap();
    buffer
        .write_field(&gpu.queue, 1, field!(Narrow, alone), &9)
        .unwrap();
    for shared in [field!(Narrow, left), field!(Narrow, right)] {
        assert!(matches!(
            buffer.write_field(&gpu.queue, 0, shared, &9),
            Err(Error::UnalignedUpdate { .. })
        ));
    }
    assert!(matches!(
        buffer.write_field(&gpu.queue, 2, field!(Narrow, word), &9),
        Err(Error::OutOfBounds { .. })
    ));
    assert_eq!(
        buffer.read(&gpu.device, &gpu.queue).unwrap(),
        [narrow(3), narrow(9)]
    );
}

const FILL: &str = "@group(0) @binding(0) var<storage, read_write> words: array<u32>;
    @compute @workgroup_size(1) fn main() { words[2] = arrayLength(&words); }";

#[test]
fn a_shader_fills_a_zeroed_buffer_but_not_one_that_has_only_a_capacity() {
    let gpu = gpu();
    let zeroed =
        TypedBuffer::<StorageArray<u32>>::zeroed(&gpu.device, 4, BufferUsages::STORAGE).unwrap();
    gpu.compute(FILL, &[zeroed.binding()], None);
    assert_eq!(zeroed.read(&gpu.device, &gpu.queue), Ok(vec![0, 0, 4, 0]));

    let mut unset =
        TypedBuffer::<StorageArray<u32>>::with_capacity(&gpu.device, 4, BufferUsages::STORAGE)
            .unwrap();
    assert_eq!(unset.read(&gpu.device, &gpu.queue), Ok(vec![]));
    gpu.compute(FILL, &[unset.binding()], None);
    let error = unset.read(&gpu.device, &gpu.queue).unwrap_err();
    assert!(
        matches!(error, Error::NoLength { capacity: 4, .. })
            && error.to_string().contains("`zeroed`"),
        "{error}"
    );
    unset.set(&gpu.device, &gpu.queue, 0..0).unwrap();
    assert_eq!(unset.read(&gpu.device, &gpu.queue), Ok(vec![]));
}

#[test]
fn the_generation_changes_just_when_a_bind_group_is_out_of_date() {
    let gpu = gpu();
    let create = || {
        TypedBuffer::<StorageArray<u32>>::with_capacity(&gpu.device, 4, BufferUsages::STORAGE)
            .unwrap()
    };
    let mut buffer = create();
    let mut seen = vec![create().generation(), buffer.generation()];
    assert_ne!(seen[0], seen[1]);
    for (len, binds, changes) in [
        (2, false, false),
        (5, false, true),
        (3, true, true),
        (3, true, false),
        (9, true, true),
    ] {
        if binds {
            let _ = buffer.binding();
        }
        assert_eq!(buffer.set(&gpu.device, &gpu.queue, 0..len), Ok(changes));
        buffer.write(&gpu.queue, 0, &[7]).unwrap();
        assert!(buffer.set(&gpu.device, &gpu.queue, 0..u32::MAX).is_err());
        if changes {
            assert!(!seen.contains(&buffer.generation()));
            seen.push(buffer.generation());
        }
        assert_eq!(seen.last(), Some(&buffer.generation()));
    }
}

#[test]
fn a_bind_group_from_any_clone_is_out_of_date_when_the_length_changes() {
    let gpu = gpu();
    let create =
        || TypedBuffer::<StorageArray<u32>>::zeroed(&gpu.device, 6, BufferUsages::STORAGE).unwrap();
    let shrink = |buffer: &mut TypedBuffer<StorageArray<u32>>| {
        let before = buffer.generation();
        let is_stale = buffer.set(&gpu.device, &gpu.queue, 0..3).unwrap();
        assert_eq!(is_stale, buffer.generation() != before);
        is_stale
    };

    // A clone is bound and dropped.
    let mut original = create();
    gpu.compute(FILL, &[original.clone().binding()], None);
    assert!(shrink(&mut original));
    gpu.compute(FILL, &[original.binding()], None);
    assert_eq!(original.read(&gpu.device, &gpu.queue), Ok(vec![0, 1, 3]));

    // The original is bound after it was cloned.
    let original = create();
    let mut clone = original.clone();
    let _ = original.binding();
    drop(original);
    assert!(shrink(&mut clone));

    // A clone could be bound afterwards, with the old length.
    let mut original = create();
    let clone = original.clone();
    assert!(shrink(&mut original));
    assert_ne!(clone.generation(), original.generation());

    // No handle was bound, and no other is left.
    let mut last = create().clone();
    assert!(!shrink(&mut last));
}

#[test]
fn the_binding_of_a_buffer_with_dynamic_offsets_is_one_element() {
    let gpu = gpu();
    let mut spaced =
        TypedBuffer::with_dynamic_offsets(&gpu.device, &items([1, 2, 3]), BufferUsages::UNIFORM)
            .unwrap();
    let output =
        TypedBuffer::<StorageArray<u32>>::zeroed(&gpu.device, 1, BufferUsages::STORAGE).unwrap();
    let source = "@group(0) @binding(0) var<uniform> id: u32; @group(0) @binding(1) var<storage, read_write> seen: u32;
        @compute @workgroup_size(1) fn main() { seen = id; }";
    gpu.compute(
        source,
        &[spaced.binding(), output.binding()],
        spaced.dynamic_offset(2).ok(),
    );
    assert_eq!(output.read(&gpu.device, &gpu.queue), Ok(vec![3]));
    assert_eq!(
        spaced.set(&gpu.device, &gpu.queue, items([4, 5])),
        Ok(false)
    );
}

#[test]
fn wgpus_indirect_arguments_can_be_elements() {
    use wgpu::util::{DispatchIndirectArgs, DrawIndexedIndirectArgs};

    #[derive(BufferObject)]
    #[layout(packed)]
    struct Dispatch(#[layout(cast = [u32; 3])] DispatchIndirectArgs);
    #[derive(BufferObject)]
    #[layout(packed)]
    struct Draw(#[layout(cast = [u32; 5])] DrawIndexedIndirectArgs);

    let draw = DrawIndexedIndirectArgs {
        index_count: 6,
        base_vertex: -2,
        first_instance: 9,
        ..Default::default()
    };
    assert_eq!(
        *vertex_layout::to_bytes(&[Draw(draw), Draw(draw)]),
        draw.as_bytes().repeat(2)
    );

    let gpu = gpu();
    let sizes = [[1, 1, 1], [2, 3, 4]].map(|[x, y, z]| Dispatch(DispatchIndirectArgs { x, y, z }));
    let arguments = TypedBuffer::new(&gpu.device, &sizes, BufferUsages::INDIRECT).unwrap();
    let count =
        TypedBuffer::<StorageArray<u32>>::zeroed(&gpu.device, 1, BufferUsages::STORAGE).unwrap();
    let source = "@group(0) @binding(0) var<storage, read_write> count: atomic<u32>;
        @compute @workgroup_size(1) fn main() { atomicAdd(&count, 1); }";
    let entries = &[wgpu::BindGroupEntry {
        binding: 0,
        resource: count.binding(),
    }];
    gpu.dispatch(source, None, entries, |pass, group| {
        pass.set_bind_group(0, group, &[]);
        pass.dispatch_workgroups_indirect(arguments.raw(), Dispatch::SIZE as u64);
    });
    assert_eq!(count.read(&gpu.device, &gpu.queue), Ok(vec![24]));
}
