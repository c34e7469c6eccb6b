//! What is allocated, as the global allocator sees it.

#[path = "counting.rs"]
pub(crate) mod counting;

use std::hint::black_box;

use counting::allocations;
use vertex_layout::{
    VertexObject, from_bytes, immediates, iter_bytes, to_bytes, write_bytes, write_iter,
};

#[derive(VertexObject, Clone, Copy, Default)]
struct Vertex([f32; 3], #[layout(format = Float16x2)] [f32; 2], [f32; 4]);

#[test]
fn write_bytes_allocates_nothing() {
    assert_eq!(
        allocations(|| write_bytes(&[Vertex::default(); 100], &mut [0; 3200]).unwrap()),
        (0, 0)
    );
}

#[test]
fn to_bytes_allocates_once_and_exactly() {
    assert_eq!(
        allocations(|| black_box(to_bytes(&[Vertex::default(); 100])).len()),
        (1, 3200)
    );
}

#[test]
fn from_bytes_allocates_once_and_exactly() {
    assert_eq!(
        allocations(|| from_bytes::<Vertex>(&[0; 3200]).unwrap()),
        (1, 100 * size_of::<Vertex>())
    );
}

#[test]
fn the_iterator_allocates_nothing() {
    assert_eq!(
        allocations(|| iter_bytes::<Vertex>(&[0; 3200]).unwrap().flatten().count()),
        (0, 0)
    );
}

#[test]
fn write_iter_and_immediates_allocate_nothing() {
    assert_eq!(
        allocations(|| write_iter((0..100).map(|_| Vertex::default()), &mut [0; 3200]).unwrap()),
        (0, 0)
    );
    assert_eq!(allocations(|| immediates(&Vertex::default())), (0, 0));
}
