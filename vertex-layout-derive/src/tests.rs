//! Seeded malformed input for the front end.

use fastrand::Rng;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::model::Derive;
use crate::{derive_object, field_type};

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "std140", "std430", "wgsl", "metal", "packed", "scalar", "host", "instance", "location", "max_attributes",
    "uniform", "portable", "copied", "align", "crate", "padded", "padded_for", "format", "skip", "size", "array",
    "padding", "atomic", "cast", "into", "with", "Unorm8x4", "unorm8x3", "Self", "self", "super", "_", "r#type",
    "r#gen", "é", "V", "V<4>", "(V<4>, V<8>)", "=", "=", "=", ",", ",", ",", "::", "<", ">", "-", "#", "'a",
    "()", "[]", "{}",
    "(,)", "(1 2)", "0", "3", "16", "1.5", "1e999", "99999999999999999999999", "0x", "16u8", "\"text\"", "b'x'", "true",
];

const ITEMS: &[&str] = &[
    "struct V { @ a: f32, @ r#fn: [Self; 2], _pad0: u8 }",
    "struct V<'a, T: Copy = f32, const N: usize = 4> where T: 'a { @ a: [T; N], @ b: PhantomData<&'a T> }",
    "pub struct r#struct(@ pub f32, @ u8);",
    "#[repr(C, packed(2), align)] struct V<T> { @ a: u8, @ b: T }",
    "#[repr(C)] enum V { @ A = -1 }",
    "struct V;",
    "#[repr(u8)] enum V { @ A, B }",
    "enum V { A(@ u8) }",
    "union V { @ a: u8 }",
];

fn attribute(rng: &mut Rng) -> String {
    let words: Vec<_> = (0..rng.usize(..6))
        .map(|_| WORDS[rng.usize(..WORDS.len())])
        .collect();
    match rng.u8(..20) {
        0 => "#[layout]".into(),
        1 => "#[layout = 1]".into(),
        2..=7 => String::new(),
        8..=12 => format!(
            "#[layout({} = {})]",
            WORDS[rng.usize(..26)],
            WORDS[rng.usize(..WORDS.len())]
        ),
        _ => format!("#[layout({})]", words.join(" ")),
    }
}

#[test]
fn malformed_options_give_errors_and_never_a_panic() {
    let mut rng = Rng::with_seed(3);
    let mut rejected = 0;
    let mut accepted = 0;
    for _ in 0..4000 {
        let item = ITEMS[rng.usize(..ITEMS.len())];
        let source: String = item
            .split('@')
            .flat_map(|part| [attribute(&mut rng), part.into()])
            .collect();
        // rustc hands a derive only what parses as an item.
        let Ok(input) = syn::parse_str::<DeriveInput>(&source) else {
            continue;
        };
        let outputs: [TokenStream; 3] = [
            derive_object(&input, Derive::VertexObject),
            derive_object(&input, Derive::BufferObject),
            field_type::derive(&input),
        ];
        for output in outputs {
            if output.to_string().contains("compile_error") {
                rejected += 1;
            } else {
                accepted += 1;
            }
        }
    }
    assert!(
        rejected > 5000 && accepted > 200,
        "{rejected} rejected, {accepted} accepted"
    );
}
