//! The words that cannot name a member or a struct, from each language's specification.

use super::Language;
use super::language::SPELLINGS;

const WGSL: &str = "\
    alias break case const const_assert continue continuing default diagnostic discard else enable false fn for if \
    let loop override requires return struct switch true var while NULL Self abstract active alignas alignof as asm \
    asm_fragment async attribute auto await become binding_array cast catch class co_await co_return co_yield \
    coherent column_major common compile compile_fragment concept const_cast consteval constexpr constinit crate \
    debugger decltype delete demote demote_to_helper do dynamic_cast enum explicit export extends extern external \
    fallthrough filter final finally friend from fxgroup get goto groupshared highp impl implements import inline \
    instanceof interface layout lowp macro macro_rules match mediump meta mod module move mut mutable namespace new \
    nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null nullptr of operator package \
    packoffset partition pass patch pixelfragment precise precision premerge priv protected pub public readonly ref \
    regardless register reinterpret_cast require resource restrict self set shared sizeof smooth snorm static \
    static_assert static_cast std subroutine super target template this thread_local throw trait try type typedef \
    typeid typename typeof union unless unorm unsafe unsized use using varying virtual volatile wgsl where with \
    writeonly yield array bool f16 f32 f64 i16 i32 i64 u16 u32 u64";

/// `length` is not reserved, but glslang takes `.length` for the method.
const GLSL: &str = "\
    const uniform buffer shared attribute varying coherent volatile restrict readonly writeonly atomic_uint layout \
    centroid flat smooth noperspective patch sample invariant precise break continue do for while switch case \
    default if else subroutine in out inout void true false discard return lowp mediump highp precision struct \
    common partition active asm class union enum typedef template this resource goto inline noinline public static \
    extern external interface long short half fixed unsigned superp input output filter sizeof cast namespace using \
    packed sampler samplerShadow devicecoherent queuefamilycoherent workgroupcoherent subgroupcoherent \
    shadercallcoherent nonprivate demote terminateInvocation nonuniformEXT float32_t float64_t int32_t uint32_t main \
    length defined VULKAN";

const MSL: &str = "\
    alignas alignof and and_eq asm auto bitand bitor break case catch char8_t char16_t char32_t class compl concept \
    const const_cast consteval constexpr constinit continue co_await co_return co_yield decltype default delete do \
    dynamic_cast else enum explicit export extern false for friend goto if inline mutable namespace new noexcept not \
    not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires return signed \
    sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef typeid \
    typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq kernel vertex fragment \
    device constant thread threadgroup threadgroup_imageblock ray_data object_data stage_in metal main array vec \
    matrix sampler bfloat size_t ptrdiff_t NULL NAN INFINITY MAXFLOAT HUGE_VALF HUGE_VALH";

pub(super) fn contains(language: Language, word: &str) -> bool {
    let listed = match language {
        Language::Wgsl => WGSL,
        Language::Glsl => GLSL,
        Language::Msl => MSL,
    };
    listed.split(' ').any(|other| other == word) || names_a_type(language, word)
}

fn names_a_type(language: Language, word: &str) -> bool {
    let stem = without_dimensions(word);
    match language {
        Language::Wgsl => matches!(stem, Some("vec" | "mat")),
        Language::Glsl => {
            let is_scalar = SPELLINGS.iter().any(|spelling| spelling.glsl == word);
            is_scalar || stem.is_some_and(is_glsl_vector_or_matrix) || names_a_glsl_image(word)
        }
        Language::Msl => {
            let scalar = match stem {
                Some(stem) => stem.strip_prefix("packed_").unwrap_or(stem),
                None => word,
            };
            SPELLINGS.iter().any(|spelling| spelling.msl == scalar)
        }
    }
}

/// `vec` for `vec3`, and `mat` for `mat4x3`.
fn without_dimensions(word: &str) -> Option<&str> {
    const DIMENSIONS: [char; 3] = ['2', '3', '4'];
    let stem = word.strip_suffix(DIMENSIONS)?;
    let matrix_stem = stem
        .strip_suffix('x')
        .and_then(|rest| rest.strip_suffix(DIMENSIONS));
    Some(matrix_stem.unwrap_or(stem))
}

fn is_glsl_vector_or_matrix(stem: &str) -> bool {
    let Some(prefix) = stem.strip_suffix("vec").or(stem.strip_suffix("mat")) else {
        return false;
    };
    matches!(prefix, "h" | "f" | "f32" | "f64" | "i32" | "u32")
        || SPELLINGS
            .iter()
            .any(|spelling| spelling.glsl_prefix == prefix)
}

/// `sampler2D`, `uimageCube`, `subpassInputMS` and some two hundred like them.
fn names_a_glsl_image(word: &str) -> bool {
    let prefixes = ["", "i", "u", "f16", "i64", "u64"];
    let mut stems = prefixes
        .iter()
        .filter_map(|prefix| word.strip_prefix(prefix));
    stems.any(names_a_float_image)
}

fn names_a_float_image(word: &str) -> bool {
    let kinds = ["sampler", "texture", "image"];
    let shapes = ["1D", "2D", "3D", "Cube", "Buffer", "External"];
    match kinds.iter().find_map(|kind| word.strip_prefix(kind)) {
        Some(rest) => shapes.iter().any(|shape| rest.starts_with(shape)),
        None => word.starts_with("subpassInput"),
    }
}
