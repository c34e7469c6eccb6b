//! What several topics share.

use vertex_layout::{BufferObject, Readable, from_bytes, to_bytes};

/// The offsets, then the size.
pub(crate) fn placement<T: BufferObject>() -> (Vec<usize>, usize) {
    (
        T::FIELDS.iter().map(|field| field.offset).collect(),
        T::SIZE,
    )
}

/// Each attribute as its location, offset and format.
pub(crate) fn fetches(
    layout: &wgpu::VertexBufferLayout<'_>,
) -> Vec<(u32, u64, wgpu::VertexFormat)> {
    layout
        .attributes
        .iter()
        .map(|attribute| {
            (
                attribute.shader_location,
                attribute.offset,
                attribute.format,
            )
        })
        .collect()
}

pub(crate) fn bytes_of<T: BufferObject>(value: &T) -> Vec<u8> {
    to_bytes(std::slice::from_ref(value)).into_owned()
}

pub(crate) fn is_borrowed<T: BufferObject>(value: &T) -> bool {
    matches!(
        to_bytes(std::slice::from_ref(value)),
        std::borrow::Cow::Borrowed(_)
    )
}

/// Bytes, as scalars of one type.
pub(crate) fn words<W: bytemuck::Pod>(bytes: &[u8]) -> Vec<W> {
    bytes
        .chunks(size_of::<W>())
        .map(bytemuck::pod_read_unaligned)
        .collect()
}

/// The value's bytes, as scalars of one type.
pub(crate) fn words_of<W: bytemuck::Pod>(value: &impl BufferObject) -> Vec<W> {
    words(&bytes_of(value))
}

/// The value, written and then read.
pub(crate) fn read_back<T: Readable>(value: &T) -> T {
    from_bytes(&bytes_of(value)).unwrap().remove(0)
}
