//! What the checking macros say without their feature.

/// `$dollar` is a `$`, which the macros that this defines need for their own patterns.
macro_rules! need_the_feature {
    ($dollar:tt $($name:ident)+) => {$(
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar arguments:tt)*) => {
                ::core::compile_error! {
                    "checking a shader needs vertex-layout's feature `shader-macros`; add it in `Cargo.toml`"
                }
            };
        }
    )+};
}

need_the_feature! {
    $
    assert_wgsl_vertex assert_wgsl_struct assert_wgsl_binding
    assert_spirv_vertex assert_spirv_struct assert_spirv_binding
    wgsl_binding wgsl_const wgsl_workgroup_size
}
