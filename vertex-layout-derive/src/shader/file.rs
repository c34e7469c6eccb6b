//! Reads a file, given its path in the user's crate.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use syn::Error;
use vertex_layout_shader::{Failure, LARGEST_SOURCE, LARGEST_SPIRV, check_size, check_spirv_size};

use super::strings::StringArgument;

pub(super) struct File<Contents = String> {
    /// The path as the user wrote it.
    pub(super) name: String,
    /// The absolute path.
    pub(super) path: String,
    pub(super) contents: Contents,
}

impl File {
    pub(super) fn read_wgsl(path: &StringArgument) -> syn::Result<Self> {
        let file = File::read(path, LARGEST_SOURCE, check_size)?;
        Ok(Self {
            name: file.name,
            path: file.path,
            contents: decode(file.contents, path)?,
        })
    }
}

impl File<Vec<u8>> {
    pub(super) fn read_spirv(path: &StringArgument) -> syn::Result<Self> {
        Self::read(path, LARGEST_SPIRV, check_spirv_size)
    }

    /// `check_size` rejects a file that has more than `largest` bytes.
    fn read(
        name: &StringArgument,
        largest: u64,
        check_size: fn(&str, u64) -> Result<(), Failure>,
    ) -> syn::Result<Self> {
        let Some(root) = std::env::var_os("CARGO_MANIFEST_DIR") else {
            let text = "the path is relative to `CARGO_MANIFEST_DIR`, which is not set";
            return Err(error_in(name, text));
        };
        if is_shader_text(&name.value) {
            let text = "this is a shader's text, but the macro takes the path of a file; save it \
                        as a file, or check the text at run time with `Shader::parse_wgsl`";
            return Err(Error::new(name.span, text));
        }
        let path = Path::new(&root).join(&name.value);
        let unreadable = |error| unreadable(name, &error);

        // Opening a pipe or a device could wait for ever.
        let metadata = fs::metadata(&path).map_err(unreadable)?;
        if !metadata.is_file() {
            return Err(error_in(name, "this is not a file"));
        }
        check_size(&name.value, metadata.len()).map_err(|failure| error_in(name, &failure.text))?;

        let file = fs::File::open(&path).map_err(unreadable)?;
        let mut contents = Vec::with_capacity(metadata.len() as usize);
        let mut limited = file.take(largest + 1);
        limited.read_to_end(&mut contents).map_err(unreadable)?;
        Ok(Self {
            name: name.value.clone(),
            path: path.to_string_lossy().into_owned(),
            contents,
        })
    }
}

/// Every declaration in WGSL ends with a brace or a semicolon, and no shader file's name does.
fn is_shader_text(path: &str) -> bool {
    path.contains('\n') || path.trim_end().ends_with(['}', ';'])
}

fn error_in(name: &StringArgument, text: &str) -> Error {
    Error::new(name.span, format!("{}: {text}", name.value))
}

fn unreadable(name: &StringArgument, error: &io::Error) -> Error {
    if error.kind() == io::ErrorKind::NotFound {
        let text = "there is no such file; the path is relative to the crate's `Cargo.toml`";
        error_in(name, text)
    } else {
        error_in(name, &format!("the file cannot be read: {error}"))
    }
}

/// Another encoding is rejected and not converted, because `include_wgsl!` could not load it
/// either.
fn decode(bytes: Vec<u8>, name: &StringArgument) -> syn::Result<String> {
    if let Some(encoding) = wide_encoding(&bytes) {
        let text = format!("the file is in {encoding}, but WGSL is UTF-8; save it as UTF-8");
        return Err(error_in(name, &text));
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        let text = format!(
            "{}:{line}: the byte {:#04x} is not UTF-8, so the file may be in another encoding, \
             such as Latin-1; save it as UTF-8",
            name.value, rest[0]
        );
        Error::new(name.span, text)
    })
}

/// Recognises UTF-32 and UTF-16 by a byte-order mark, or by the zeros around the first letter.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32"),
        [1..=0xff, 0, 0, 0, ..] | [0, 0, 0, 1..=0xff, ..] => Some("UTF-32"),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Some("UTF-16"),
        [1..=0xff, 0, ..] | [0, 1..=0xff, ..] => Some("UTF-16"),
        _ => None,
    }
}
