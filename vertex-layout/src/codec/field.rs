//! One field of a struct, by name.

use core::fmt;
use core::marker::PhantomData;

use super::kernels::Fallback;
use super::{GpuData, Out, WriteCursor};
use crate::layout::{FieldInfo, TypeKind, min, round_up};
use crate::message::{message, same_text};

/// Names a field of a derived struct, for a typed buffer's `write_field`.
///
/// A name that the struct does not have, or one that stays on the CPU, does not compile.
///
/// ```
/// use vertex_layout::{BufferObject, Field, field};
///
/// #[derive(BufferObject)]
/// struct Sprite { at: [f32; 2], tint: [f32; 4] }
///
/// const TINT: Field<Sprite, [f32; 4]> = field!(Sprite, tint);
/// ```
#[macro_export]
macro_rules! field {
    ($object:ty, $name:tt $(,)?) => {
        const {
            // This rejects a field behind a `Deref`, which the closure would reach.
            let _ = $crate::__private::offset_of!($object, $name);
            let name = $crate::__private::stringify!($name);
            // SAFETY: the name and the closure are of the same field, and the closure gives `V` its
            // type.
            unsafe { $crate::Field::<$object, _>::__new(name, |value| &raw mut value.$name) }
        }
    };
}

/// A field of a `T` whose type is `V`. The macro [`field!`](crate::field) makes one, and has an
/// example.
pub struct Field<T, V> {
    info: &'static FieldInfo,
    types: PhantomData<fn(&mut T, &mut V)>,
}

#[allow(dead_code, reason = "only a typed buffer writes one field")]
impl<T: GpuData, V> Field<T, V> {
    /// # Safety
    ///
    /// `T` must have a field of this name, whose type is `V`. The pointer is `mut` so that `V`
    /// cannot be a supertype with a shorter lifetime.
    #[doc(hidden)]
    #[track_caller]
    pub const unsafe fn __new(name: &str, _: fn(&mut T) -> *mut V) -> Self {
        let name = if let [b'r', b'#', ..] = name.as_bytes() {
            name.split_at(2).1
        } else {
            name
        };
        let mut fields = match T::__HOST_TYPE.kind {
            TypeKind::Struct(info) if !T::__OFFSETS.is_empty() => info.fields,
            _ => &[],
        };
        while let [info, rest @ ..] = fields {
            if same_text(info.name, name) {
                return Self {
                    info,
                    types: PhantomData,
                };
            }
            fields = rest;
        }
        message!(
            "`{}` is not stored on the GPU; name a field of a derived struct that is neither skipped nor padding",
            name
        )
        .panic()
    }

    pub(crate) fn offset(&self) -> usize {
        self.info.offset
    }

    /// The field's size, with any padding that completes its last word. A GPU copies whole words.
    pub(crate) fn size(&self) -> usize {
        let end = self.info.end();
        let padded_end = min(round_up(end, 4), end + self.info.padding);
        padded_end - self.info.offset
    }

    /// Writes `value` as the field's options say, and zero to the rest of `out`.
    pub(crate) fn write(&self, value: &V, out: Out<'_>) {
        // Only the struct knows the field's adapter, so this goes through the struct's walk.
        let cursor = WriteCursor::for_one_field::<T, V>(self.info.list_index, value, out);
        // SAFETY: `__new` saw that `T` is a derived struct, and its caller vouched that the
        // field's type is `V`.
        let Ok(()) = unsafe { T::__write_fields(cursor, Fallback) };
    }
}

impl<T, V> Copy for Field<T, V> {}

impl<T, V> Clone for Field<T, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, V> fmt::Debug for Field<T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Field").field(&self.info.name).finish()
    }
}
