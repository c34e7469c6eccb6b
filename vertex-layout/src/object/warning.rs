//! The warning for a `Pod` struct whose memory is not the GPU's bytes.
//!
//! A derive can neither see whether a type is `Pod` nor warn. So it asks [`Probe`], whose inherent
//! constant hides the trait's for a `Pod` type, and hands the answer to [`Warn`], whose function is
//! deprecated for `true`.

use core::marker::PhantomData;

use bytemuck::Pod;

use super::BufferObject;
use crate::layout::lies_alike;

/// Tells whether a concrete `T` deserves the warning.
pub struct Probe<T>(PhantomData<T>);

impl<T: Pod + BufferObject> Probe<T> {
    /// A cast would misplace something, and no field is converted, which would be on purpose.
    pub const CAST_MISLEADS: bool = {
        let (memory, ty) = (T::__SHAPE.memory, T::INFO.as_type());
        memory.is_known && !ty.converts() && (memory.size != T::INFO.size || !lies_alike(&ty, memory.offsets))
    };
}

/// The answer for any other type.
pub trait NotPod {
    /// It cannot be cast at all.
    const CAST_MISLEADS: bool = false;
}

impl<T> NotPod for Probe<T> {}

/// Turns a constant into a warning.
pub struct Warn<const CAST_MISLEADS: bool>;

impl Warn<true> {
    /// Warns.
    #[deprecated = "this struct is `Pod`, but its memory is not the GPU's bytes, so `cast_slice` would \
     upload garbage; write `#[layout(host)]` as its rule to keep the cast, or upload with `to_bytes` and \
     write `#[layout(copied)]`"]
    pub const fn pod_layout() {}
}

impl Warn<false> {
    /// Says nothing.
    pub const fn pod_layout() {}
}
