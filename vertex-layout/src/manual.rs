//! The manual. Start with the [`tutorial`], or with [`migrating`] if you have an existing
//! application.
//!
//! These modules contain only text, which comes from the package's `docs` folder.

/// Pages link to each other with Markdown labels, which they define as file names. Markdown uses
/// the first definition of a label, so defining the labels before the page redirects each link to
/// the page's module.
macro_rules! pages {
    ($($page:ident $summary:literal,)+) => { pages!(@each [$($page)+] $($page $summary)+); };
    (@each $all:tt $($page:ident $summary:literal)+) => { $(pages!(@one $all $page $summary);)+ };
    (@one [$($other:ident)+] $page:ident $summary:literal) => {
        #[doc = concat!($summary, "\n\n", $("[", stringify!($other), "]: crate::manual::", stringify!($other), "\n",)+)]
        #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    };
}

pages! {
    tutorial "From nothing to a checked pipeline.",
    rules "Which rule to choose, and the numbers.",
    types "What a field can be, and what the shader sees.",
    options "Every option, the twin, and generic structs.",
    buffers "Writing, reading, typed buffers and bindings.",
    pipelines "A pipeline's vertex buffers and bind groups, as structs that are checked.",
    shaders "What matches, exact names, and single checks.",
    composing "Shaders with imports and conditions, and the limits on files.",
    bindings "Binding numbers, constants and workgroup sizes, read from the shader.",
    spirv "Checking GLSL, HLSL, Slang and rust-gpu shaders through SPIR-V.",
    generating "WGSL, GLSL and MSL from structs.",
    metal "Vertex descriptors for Metal, without wgpu.",
    platforms "What runs where.",
    migrating "From hand-written layouts, encase, crevice or Swift; use in Bevy.",
    upgrading "What to change when you upgrade this crate.",
}

/// Benchmark results are in `docs/performance.md` in the repository, with the benchmarks that
/// produce them.
pub mod performance {}

/// The guide for contributors is `docs/architecture.md` in the repository.
pub mod architecture {}
