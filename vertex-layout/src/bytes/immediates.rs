//! One value's bytes on the stack.

use core::ops::Deref;
use core::slice;

use super::contents::WORD;
use super::writer::write_slice;
use crate::codec::Out;
use crate::object::{BufferObject, StructPlacement};

/// The most that Vulkan's devices commonly allow.
const MAX_IMMEDIATES: usize = 256;

/// Returns one value's bytes on the stack, for `set_immediates`. They are padded with zeros to a
/// multiple of 4.
///
/// A struct of more than 256 bytes is a compile error; few devices accept one.
///
/// ```no_run
/// # use wgpu_31 as wgpu;
/// #[derive(vertex_layout::BufferObject)]
/// struct Draw { tint: [f32; 3] }
///
/// # fn draw(pass: &mut wgpu::RenderPass) {
/// pass.set_immediates(0, &vertex_layout::immediates(&Draw { tint: [1.0, 0.5, 0.0] }));
/// # }
/// ```
#[must_use]
pub fn immediates<T: BufferObject>(value: &T) -> impl Deref<Target = [u8]> + use<T> {
    const {
        assert!(
            T::INFO.size <= MAX_IMMEDIATES,
            "`immediates` holds at most 256 bytes; for more, call `write_bytes` on an array of your own"
        );
    }
    let len = T::INFO.size.next_multiple_of(WORD);
    let mut bytes = [0; MAX_IMMEDIATES];
    let out = Out::new(&mut bytes[..len]);
    write_slice::<T, StructPlacement<T>>(slice::from_ref(value), len, out);
    StackBytes { bytes, len }
}

struct StackBytes {
    bytes: [u8; MAX_IMMEDIATES],
    len: usize,
}

impl Deref for StackBytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.len]
    }
}
