//! `TypedBuffer`.

use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{BufferObject, Error};
use wgpu::BufferUsages;

use crate::device::gpu;

#[derive(BufferObject, Clone, Copy, Debug, PartialEq)]
struct Item(u32, [u32; 3]);

fn items<const N: usize>(ids: [u32; N]) -> [Item; N] {
    ids.map(|id| Item(id, [id + 1; 3]))
}

#[test]
fn a_range_is_updated_by_element_index() {
    let gpu = gpu();
    let buffer = TypedBuffer::new(&gpu.device, &items([1, 2, 3, 4]), BufferUsages::STORAGE).unwrap();
    buffer.write(&gpu.queue, 1, &items([20, 30])).unwrap();
    assert_eq!(buffer.read(&gpu.device, &gpu.queue).unwrap(), items([1, 20, 30, 4]));
    let slice = buffer.slice(1..=2).unwrap();
    assert_eq!((buffer.len(), slice.offset(), slice.size()), (4, 32, 64));
}

#[test]
fn a_write_past_the_end_says_where_and_writes_nothing() {
    let gpu = gpu();
    let buffer = TypedBuffer::new(&gpu.device, &items([1, 2, 3]), BufferUsages::STORAGE).unwrap();
    let error = buffer.write(&gpu.queue, 2, &items([8, 9])).unwrap_err();
    assert_eq!(error.to_string(), "elements 2..4 are not inside a buffer of 3 elements");
    assert!(matches!(buffer.write(&gpu.queue, usize::MAX, &items([8])), Err(Error::OutOfBounds { .. })));
    assert!(matches!(buffer.slice(..=usize::MAX), Err(Error::OutOfBounds { .. })));
    assert!(matches!(buffer.dynamic_offset(3), Err(Error::OutOfBounds { .. })));
    assert_eq!(buffer.read(&gpu.device, &gpu.queue).unwrap(), items([1, 2, 3]));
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
    let buffer = TypedBuffer::new(&gpu.device, &[1, 2, 3, 4, 5].map(Index), BufferUsages::INDEX).unwrap();
    buffer.write(&gpu.queue, 2, &[30, 40, 50].map(Index)).unwrap();
    assert!(matches!(buffer.write(&gpu.queue, 1, &[Index(9)]), Err(Error::UnalignedUpdate { start: 2, end: 4, .. })));
    assert!(matches!(buffer.write(&gpu.queue, 0, &[Index(9)]), Err(Error::UnalignedUpdate { .. })));
    assert_eq!(buffer.read(&gpu.device, &gpu.queue).unwrap(), [1, 2, 30, 40, 50].map(Index));
}

#[test]
fn what_the_device_would_refuse_is_an_error() {
    #[derive(BufferObject)]
    struct Vast(#[layout(size = 1 << 30)] u32);
    #[derive(BufferObject)]
    struct Small(u32);

    let gpu = gpu();
    let too_large = TypedBuffer::new(&gpu.device, &[Vast(1)], BufferUsages::STORAGE);
    assert!(matches!(too_large, Err(Error::BufferTooLarge { size: 0x4000_0000, .. })));
    assert!(matches!(TypedBuffer::new(&gpu.device, &items([1]), BufferUsages::MAP_READ), Err(Error::MappedUsage)));
    let tight = TypedBuffer::new(&gpu.device, &[Small(1), Small(2)], BufferUsages::UNIFORM).unwrap();
    assert!(matches!(tight.dynamic_offset(1), Err(Error::UnalignedStride { stride: 4, .. })));
}
