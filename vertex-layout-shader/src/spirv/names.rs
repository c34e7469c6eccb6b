//! Undoes what each compiler does to the names that the user wrote.

/// The layouts after which Slang names its copies of a struct.
const SLANG_SUFFIXES: [&str; 4] = ["_std140", "_std430", "_natural", "_scalar"];
/// More of them. A name of the user's own may well end in the same way.
const AMBIGUOUS_SLANG_SUFFIXES: [&str; 2] = ["_c", "_default"];

/// A struct's name in the source: `Light` for DXC's `type.ConstantBuffer.Light`, Slang's
/// `Light_std140` and rust-gpu's `shared::Light`.
pub(super) fn struct_name(name: &str) -> &str {
    let name = without_suffix(name, &SLANG_SUFFIXES);
    let path = name.split_once('<').map_or(name, |(path, _)| path);
    match path.rfind(['.', ':']) {
        Some(separator) => &name[separator + 1..],
        None => name,
    }
}

/// A struct's name if Slang wrote it: also `Light` for `Light_c`, and for the `Light_natural_0` and
/// `block_Light_0` of its GLSL output.
pub(super) fn slang_struct_name(name: &str) -> &str {
    let name = match without_number(name) {
        Some(name) => name.strip_prefix("block_").unwrap_or(name),
        None => name,
    };
    match without_suffix(name, &AMBIGUOUS_SLANG_SUFFIXES) {
        shorter if shorter != name => shorter,
        _ => struct_name(name),
    }
}

fn without_suffix<'a>(name: &'a str, suffixes: &[&str]) -> &'a str {
    let stripped = suffixes.iter().find_map(|suffix| name.strip_suffix(suffix));
    stripped.unwrap_or(name)
}

/// `view` for `view_0`. Slang numbers every name when it writes GLSL.
pub(super) fn without_number(name: &str) -> Option<&str> {
    let (stem, number) = name.rsplit_once('_')?;
    number.parse::<u32>().is_ok().then_some(stem)
}

/// A vertex input's name in the source: `uv` for `input.uv`. DXC keeps only the semantic, as in
/// `in.var.TEXCOORD0`.
pub(super) fn input_name(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, last)| last)
}

/// The name of a member or an input that has none.
pub(super) fn unnamed(number: u32) -> String {
    format!("#{number}")
}
