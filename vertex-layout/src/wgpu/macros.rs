//! The macros that list a pipeline's vertex buffers.

/// The layouts of a pipeline's vertex buffers, as a constant array, for your own wgpu from release
/// 22 on.
///
/// It needs no feature, so it brings no second wgpu into the build. The first argument is any path
/// to wgpu, such as `wgpu` or `eframe::wgpu`. If your release wants `Option`s in
/// `VertexState::buffers`, add `.map(Some)`.
///
/// ```
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{VertexObject, wgpu_layouts};
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// #[derive(VertexObject)]
/// struct Placement { model: [[f32; 4]; 4] }
///
/// const BUFFERS: [wgpu::VertexBufferLayout; 2] = wgpu_layouts![wgpu; Vertex, Placement as instance];
///
/// assert_eq!(BUFFERS[1].attributes[0].shader_location, 2);
/// assert_eq!(BUFFERS[1].step_mode, wgpu::VertexStepMode::Instance);
/// ```
///
/// A struct that sets no location continues after the highest location of the struct before it.
/// `Type as instance` and `Type as vertex` override the struct's own step mode.
///
/// These are compile errors: a location that is used twice, a location past the limit, and a format
/// that your release of wgpu does not have. The checks run in a `const` item so that `cargo check`
/// reports them, which means that the types cannot be generic parameters or `Self`.
#[macro_export]
macro_rules! wgpu_layouts {
    ($wgpu:path; $($buffers:tt)*) => {{
        use $wgpu as __wgpu;
        use __wgpu::{
            VertexAttribute as __Attribute, VertexBufferLayout as __Layout, VertexFormat as __Format,
            VertexStepMode as __StepMode,
        };
        $crate::__for_each_format!($crate::__layout_functions);
        $crate::__layouts!(plain [] [] (0) $($buffers)*)
    }};
    ($($other:tt)*) => {
        $crate::__private::compile_error!("start with the path to your wgpu and a `;`: `wgpu_layouts![wgpu; Vertex]`")
    };
}

/// The layouts of a pipeline's vertex buffers, as a constant slice for wgpu 31's
/// `VertexState::buffers`.
///
/// It takes the same list as [`wgpu_layouts!`](crate::wgpu_layouts), and makes the same checks. In
/// addition, `_` leaves a slot empty.
///
/// ```
/// # use wgpu_31 as wgpu;
/// use vertex_layout::{VertexObject, vertex_buffers};
///
/// #[derive(VertexObject)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// #[derive(VertexObject)]
/// struct Placement { model: [[f32; 4]; 4] }
///
/// const BUFFERS: &[Option<wgpu::VertexBufferLayout>] = vertex_buffers![Vertex, _, Placement as instance];
///
/// assert!(BUFFERS[1].is_none());
/// let third = BUFFERS[2].as_ref().unwrap();
/// assert_eq!(third.attributes[0].shader_location, 2);
/// assert_eq!(third.step_mode, wgpu::VertexStepMode::Instance);
/// ```
#[cfg(feature = "wgpu-31")]
#[macro_export]
macro_rules! vertex_buffers {
    ($($buffers:tt)*) => { $crate::__layouts!(@slice wgpu_31 optional $($buffers)*) };
}

/// Turns a list of buffers into an array of layouts, with the items of `__layout_functions!` in
/// scope.
///
/// It takes one entry at a time. Its state is whether the layouts are wrapped in `Option`s, the
/// structs so far, the array's elements so far, and the index of the next struct.
#[doc(hidden)]
#[macro_export]
macro_rules! __layouts {
    (@slice $release:ident $kind:ident $($buffers:tt)*) => {{
        use $crate::$release::__layouts::{__Attribute, __attributes, __check, __layout};
        let __slice: &'static [_] = const { &$crate::__layouts!($kind [] [] (0) $($buffers)*) };
        __slice
    }};
    (@step) => { $crate::__private::None };
    (@step vertex) => { $crate::__private::Some($crate::StepMode::Vertex) };
    (@step instance) => { $crate::__private::Some($crate::StepMode::Instance) };
    (@step $other:ident) => {
        $crate::__private::compile_error!("unknown step mode; write `as vertex` or `as instance`")
    };
    (@wrap plain $layout:expr) => { $layout };
    (@wrap optional $layout:expr) => { $crate::__private::Some($layout) };

    (optional $structs:tt [$($slot:expr,)*] $index:tt _ $(, $($rest:tt)*)?) => {
        $crate::__layouts!(optional $structs [$($slot,)* $crate::__private::None,] $index $($($rest)*)?)
    };
    (plain $structs:tt $slots:tt $index:tt _ $($rest:tt)*) => {
        $crate::__private::compile_error!(
            "only `vertex_buffers!` for wgpu 30 or later can leave a slot empty; remove the `_`"
        )
    };
    ($kind:ident [$($done:ty,)*] [$($slot:expr,)*] $index:tt $buffer:ty $(as $step:ident)? $(, $($rest:tt)*)?) => {
        $crate::__layouts!($kind [$($done,)* $buffer,] [$($slot,)* $crate::__layouts!(
            @wrap $kind __layout(__BUFFERS, $index, __ATTRIBUTES, $crate::__layouts!(@step $($step)?))
        ),] ($index + 1) $($($rest)*)?)
    };
    ($kind:ident [] $slots:tt $index:tt) => {
        $crate::__private::compile_error!(
            "name at least one struct, or write `&[]` for a pipeline with no vertex buffers"
        )
    };
    ($kind:ident [$($buffer:ty,)+] $slots:tt $index:tt) => {{
        use $crate::__private::Buffers as __Buffers;
        const __STRUCTS: &[&$crate::StructInfo] = &[$($crate::__private::vertex_info::<$buffer>()),+];
        const __BUFFERS: $crate::__private::Gated<__Buffers, { __check(__Buffers::new(__STRUCTS)) }> =
            __Buffers::new(__STRUCTS);
        const __ATTRIBUTES: &[__Attribute] = &__attributes::<{ __BUFFERS.attribute_count() }>(__BUFFERS);
        const { $slots }
    }};
}

/// Defines the functions that convert `Buffers` to the types of one release, from the table of
/// formats. That release's types must be in scope as `__Attribute`, `__Format`, `__Layout` and
/// `__StepMode`.
#[doc(hidden)]
#[macro_export]
macro_rules! __layout_functions {
    ([$($name:ident $_row:tt,)+]) => {
        // A variant takes precedence over a trait's constant of the same name. So a format that
        // this release does not have resolves to the stand-in, and compiles.
        trait __StandIn {
            $(const $name: __Format = __Format::Float32;)+
        }
        impl __StandIn for __Format {}
        const __FORMATS: &[__Format] = &[$(__Format::$name),+];

        #[track_caller]
        pub const fn __check(__buffers: $crate::__private::Buffers) -> $crate::__private::bool {
            __buffers.require_formats(&[$(__Format::$name as $crate::__private::u32),+])
        }

        pub const fn __attributes<const __N: $crate::__private::usize>(
            __buffers: $crate::__private::Buffers,
        ) -> [__Attribute; __N] {
            let __ours = __buffers.attributes::<__N>();
            let mut __all = [__Attribute { format: __Format::Float32, offset: 0, shader_location: 0 }; __N];
            let mut __index = 0;
            while __index < __N {
                __all[__index] = __Attribute {
                    format: __FORMATS[__ours[__index].format as $crate::__private::usize],
                    offset: __ours[__index].offset as _,
                    shader_location: __ours[__index].location,
                };
                __index += 1;
            }
            __all
        }

        pub const fn __layout(
            __buffers: $crate::__private::Buffers,
            __index: $crate::__private::usize,
            __all: &'static [__Attribute],
            __step: $crate::__private::Option<$crate::StepMode>,
        ) -> __Layout<'static> {
            __Layout {
                array_stride: __buffers.stride(__index),
                step_mode: if __buffers.is_per_instance(__index, __step) {
                    __StepMode::Instance
                } else {
                    __StepMode::Vertex
                },
                attributes: __buffers.attributes_of(__index, __all),
            }
        }
    };
}
