//! One value as immediate data.

use core::ops::Deref;

use super::contents::WORD;
use crate::codec::StackBytes;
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
#[inline]
#[must_use]
pub fn immediates<T: BufferObject>(value: &T) -> impl Deref<Target = [u8]> + use<T> {
    const {
        assert!(
            T::INFO.size <= MAX_IMMEDIATES,
            "`immediates` holds at most 256 bytes; for more, call `write_bytes` on an array of your own"
        );
    }
    let len = const { T::INFO.size.next_multiple_of(WORD) };
    StackBytes::<MAX_IMMEDIATES>::new::<T, StructPlacement<T>>(value, len)
}
