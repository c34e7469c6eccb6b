//! What is allocated, as the global allocator sees it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use vertex_layout::{VertexObject, from_bytes, iter_bytes, to_bytes, write_bytes};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    /// The number of allocations on this thread, and their bytes.
    static COUNT: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

// SAFETY: it forwards to `System`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set((COUNT.get().0 + 1, COUNT.get().1 + layout.size()));
        // SAFETY: the caller's promises are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn allocations<R>(work: impl FnOnce() -> R) -> (usize, usize) {
    COUNT.set((0, 0));
    black_box(work());
    COUNT.get()
}

#[derive(VertexObject, Clone, Copy, Default)]
struct Vertex([f32; 3], #[layout(format = Float16x2)] [f32; 2], [f32; 4]);

#[test]
fn write_bytes_allocates_nothing() {
    assert_eq!(allocations(|| write_bytes(&[Vertex::default(); 100], &mut [0; 3200]).unwrap()), (0, 0));
}

#[test]
fn to_bytes_allocates_once_and_exactly() {
    assert_eq!(allocations(|| black_box(to_bytes(&[Vertex::default(); 100])).len()), (1, 3200));
}

#[test]
fn from_bytes_allocates_once_and_exactly() {
    assert_eq!(allocations(|| from_bytes::<Vertex>(&[0; 3200]).unwrap()), (1, 100 * size_of::<Vertex>()));
}

#[test]
fn the_iterator_allocates_nothing() {
    assert_eq!(allocations(|| iter_bytes::<Vertex>(&[0; 3200]).unwrap().flatten().count()), (0, 0));
}
