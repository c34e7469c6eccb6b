//! What is the same for every wgpu release but for the types' crate.

/// Fills the module for the release whose crate is `$wgpu`.
macro_rules! release {
    ($wgpu:ident, $newer:ident) => {
        use core::marker::PhantomData;

        use ::$wgpu::{Features, Limits, VertexAttribute, VertexBufferLayout, VertexFormat, VertexStepMode};

        use crate::layout::{Buffers, for_each_format};
        use crate::wgpu::release::define_format;
        use crate::{Attribute, Format, Requirements, StepMode, VertexBuffers};

        /// The device features that `needs` asks for.
        #[must_use]
        pub fn features(needs: Requirements) -> Features {
            let mut features = Features::empty();
            features.set(Features::VERTEX_ATTRIBUTE_64BIT, needs.vertex_attribute_64bit);
            features.set(Features::SHADER_F16, needs.shader_f16);
            features.set(Features::SHADER_F64, needs.shader_f64);
            features.set(Features::SHADER_INT64, needs.shader_int64);
            features
        }

        /// `base`, raised wherever `needs` asks for more.
        #[must_use]
        pub fn limits(needs: Requirements, mut base: Limits) -> Limits {
            let narrow = |need| u32::try_from(need).unwrap_or(u32::MAX);
            let binding = needs.uniform_binding_size.max(needs.storage_binding_size);
            base.max_vertex_attributes = base.max_vertex_attributes.max(narrow(needs.vertex_attributes));
            base.max_vertex_buffers = base.max_vertex_buffers.max(narrow(needs.vertex_buffers));
            base.max_vertex_buffer_array_stride = base.max_vertex_buffer_array_stride.max(narrow(needs.vertex_stride));
            base.max_uniform_buffer_binding_size = base.max_uniform_buffer_binding_size.max(needs.uniform_binding_size as u64);
            base.max_storage_buffer_binding_size = base.max_storage_buffer_binding_size.max(needs.storage_binding_size as u64);
            base.max_buffer_size = base.max_buffer_size.max(binding as u64);
            base
        }

        for_each_format!(define_format $newer);

        #[doc(hidden)]
        pub type __Attribute = VertexAttribute;
        #[doc(hidden)]
        pub type __Layout = VertexBufferLayout<'static>;

        /// The attributes of all buffers in a row, in room for `N`.
        #[doc(hidden)]
        #[track_caller]
        pub const fn __attributes<const N: usize>(buffers: Buffers) -> [VertexAttribute; N] {
            let mut all = [VertexAttribute { format: VertexFormat::Uint8, offset: 0, shader_location: 0 }; N];
            let (mut index, mut cursor) = (0, buffers.first_slot());
            while let Some(slot) = cursor {
                let Attribute { location, offset, format: ours, .. } = slot.attribute();
                all[index] = VertexAttribute { format: format(ours), offset: offset as u64, shader_location: location };
                (index, cursor) = (index + 1, slot.next());
            }
            all
        }

        const fn layout(buffers: Buffers, index: usize, all: &'static [VertexAttribute], step: Option<StepMode>) -> __Layout {
            let info = buffers.0[index];
            VertexBufferLayout {
                array_stride: info.size as u64,
                step_mode: match if step.is_some() { step } else { info.step_mode } {
                    Some(StepMode::Instance) => VertexStepMode::Instance,
                    _ => VertexStepMode::Vertex,
                },
                attributes: all.split_at(buffers.attributes_before(index + 1)).0.split_at(buffers.attributes_before(index)).1,
            }
        }

        #[doc(hidden)]
        pub const fn __layouts<const N: usize>(buffers: Buffers, all: &'static [VertexAttribute], steps: [Option<StepMode>; N]) -> [__Layout; N] {
            let mut layouts = [const { VertexBufferLayout { array_stride: 0, step_mode: VertexStepMode::Vertex, attributes: &[] } }; N];
            let mut index = 0;
            while index < N {
                layouts[index] = layout(buffers, index, all, steps[index]);
                index += 1;
            }
            layouts
        }

        #[doc(hidden)]
        pub const fn __optional_layouts<const N: usize>(buffers: Buffers, all: &'static [VertexAttribute], steps: [Option<StepMode>; N]) -> [Option<__Layout>; N] {
            let mut layouts = [const { None }; N];
            let mut index = 0;
            while index < N {
                layouts[index] = Some(layout(buffers, index, all, steps[index]));
                index += 1;
            }
            layouts
        }

        /// The layout of a struct on its own, which has at most `N` attributes.
        pub(crate) struct Single<T, const N: usize>(PhantomData<T>);

        impl<T: VertexBuffers, const N: usize> Single<T, N> {
            const ATTRIBUTES: &'static [VertexAttribute] = &__attributes::<N>(T::__BUFFERS);
            pub(crate) const LAYOUT: __Layout = layout(T::__BUFFERS, 0, Self::ATTRIBUTES, None);
        }
    };
}

/// Defines `format`, from the table of formats.
macro_rules! define_format {
    ($newer:ident [$($name:ident $_row:tt,)+] [$($new_name:ident $_new_row:tt,)+]) => {
        #[track_caller]
        const fn format(format: Format) -> VertexFormat {
            match format {
                $(Format::$name => VertexFormat::$name,)+
                $(Format::$new_name => define_format!($newer $new_name),)+
            }
        }
    };
    (has_newer_formats $name:ident) => {
        VertexFormat::$name
    };
    (lacks_newer_formats $name:ident) => {
        panic!(concat!("`", stringify!($name),
            "` needs wgpu 31; for this release choose another format, such as `Snorm8x4`"))
    };
}

pub(super) use {define_format, release};
