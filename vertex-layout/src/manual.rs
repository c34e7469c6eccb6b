//! The manual. Start with the [`tutorial`], or for an application that exists with [`migrating`].
//!
//! These modules hold only text, from the `docs` folder of the package.

/// A page links to another by a label that it defines as a file. The first definition of a label counts,
/// so here each leads to that page's module.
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
    shaders "Checking hand-written shaders.",
    generating "WGSL, GLSL and MSL from structs.",
    platforms "What runs where.",
    migrating "From hand-written layouts, encase, crevice or Swift; use in Bevy.",
    performance "At run time, and in your build.",
    architecture "For contributors.",
}
