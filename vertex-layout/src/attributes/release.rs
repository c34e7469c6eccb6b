//! Attribute lists in one wgpu release's types. Releases differ only in the types' crate.

/// Fills the module for the release whose crate is `$wgpu`.
macro_rules! release {
    ($wgpu:ident, $newer:ident) => {
        pub use ::$wgpu::VertexAttribute;
        use ::$wgpu::{VertexBufferLayout, VertexFormat, VertexStepMode};

        use super::release::define_format;
        use crate::layout::{Attribute, Buffers, Format, StepMode, for_each_format};

        for_each_format!(define_format $newer);

        /// One buffer's layout.
        pub type Layout = VertexBufferLayout<'static>;

        /// Refuses a format that the release lacks.
        #[track_caller]
        pub const fn check(buffers: Buffers) -> bool {
            let mut cursor = buffers.first_attribute();
            while let Some(slot) = cursor {
                format(slot.attribute().format);
                cursor = slot.next();
            }
            true
        }

        /// The attributes of all buffers in a row, in room for `N`.
        #[track_caller]
        pub const fn attributes<const N: usize>(buffers: Buffers) -> [VertexAttribute; N] {
            let mut all = [VertexAttribute { format: VertexFormat::Uint8, offset: 0, shader_location: 0 }; N];
            let (mut index, mut cursor) = (0, buffers.first_attribute());
            while let Some(slot) = cursor {
                let Attribute { location, offset, format: ours, .. } = slot.attribute();
                all[index] = VertexAttribute { format: format(ours), offset: offset as u64, shader_location: location };
                (index, cursor) = (index + 1, slot.next());
            }
            all
        }

        pub(crate) const fn layout(
            buffers: Buffers,
            index: usize,
            all: &'static [VertexAttribute],
            step: Option<StepMode>,
        ) -> Layout {
            let info = buffers.0[index];
            let (start, end) = (buffers.attributes_before(index), buffers.attributes_before(index + 1));
            VertexBufferLayout {
                array_stride: info.size as u64,
                step_mode: match if step.is_some() { step } else { info.step_mode } {
                    Some(StepMode::Instance) => VertexStepMode::Instance,
                    _ => VertexStepMode::Vertex,
                },
                attributes: all.split_at(end).0.split_at(start).1,
            }
        }

        /// The layout of each buffer.
        pub const fn layouts<const N: usize>(
            buffers: Buffers,
            all: &'static [VertexAttribute],
            steps: [Option<StepMode>; N],
        ) -> [Layout; N] {
            const EMPTY: Layout = Layout { array_stride: 0, step_mode: VertexStepMode::Vertex, attributes: &[] };
            let mut layouts = [EMPTY; N];
            let mut index = 0;
            while index < N {
                layouts[index] = layout(buffers, index, all, steps[index]);
                index += 1;
            }
            layouts
        }

        /// The same, for a release whose `buffers` holds `Option`s.
        pub const fn optional_layouts<const N: usize>(
            buffers: Buffers,
            all: &'static [VertexAttribute],
            steps: [Option<StepMode>; N],
        ) -> [Option<Layout>; N] {
            let mut layouts = [const { None }; N];
            let mut index = 0;
            while index < N {
                layouts[index] = Some(layout(buffers, index, all, steps[index]));
                index += 1;
            }
            layouts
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
