//! What the checking macros say without their feature.

#[doc(hidden)]
#[macro_export]
macro_rules! assert_wgsl_vertex {
    ($($arguments:tt)*) => {
        $crate::__private::compile_error!(
            "checking a shader needs vertex-layout's feature `shader-check`; add it in `Cargo.toml`"
        );
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! assert_wgsl_struct {
    ($($arguments:tt)*) => {
        $crate::assert_wgsl_vertex!();
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! assert_wgsl_binding {
    ($($arguments:tt)*) => {
        $crate::assert_wgsl_vertex!();
    };
}
