//! Undoes what each compiler does to the names that the user wrote.

/// The layouts after which Slang names its copies of a struct.
const SLANG_SUFFIXES: [&str; 4] = ["_std140", "_std430", "_natural", "_scalar"];

/// A struct's name in the source: `Light` for DXC's `type.ConstantBuffer.Light`, Slang's
/// `Light_std140` and rust-gpu's `shared::Light`.
pub(super) fn struct_name(name: &str) -> &str {
    let name = SLANG_SUFFIXES
        .iter()
        .find_map(|suffix| name.strip_suffix(suffix))
        .unwrap_or(name);
    let path = name.split_once('<').map_or(name, |(path, _)| path);
    path.rfind(['.', ':'])
        .map_or(name, |separator| &name[separator + 1..])
}

/// A vertex input's name in the source: `uv` for `input.uv`. DXC keeps only the semantic, as in
/// `in.var.TEXCOORD0`.
pub(super) fn input_name(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, last)| last)
}

/// What a struct stands for, if it is one that Slang wraps around a single array.
pub(super) enum Wrapper {
    Array,
    Matrix { is_row_major: bool },
}

pub(super) fn slang_wrapper(name: &str) -> Option<Wrapper> {
    if name.starts_with("_MatrixStorage_") {
        Some(Wrapper::Matrix {
            is_row_major: !name.contains("_ColMajor"),
        })
    } else {
        name.starts_with("_Array_").then_some(Wrapper::Array)
    }
}

/// Stands in for the name of a member or an input that has none.
pub(super) fn unnamed(number: u32) -> String {
    format!("#{number}")
}
