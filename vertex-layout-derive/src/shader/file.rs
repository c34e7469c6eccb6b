//! Reads a file, given its path in the user's crate.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use vertex_layout_shader::{Failure, LARGEST_SOURCE, check_size};

pub(super) struct File<Contents = String> {
    /// As the user wrote it.
    pub(super) name: String,
    /// Absolute.
    pub(super) path: String,
    pub(super) text: Contents,
}

/// The line or 0, and what is wrong.
type Fault = (usize, String);

impl File {
    pub(super) fn read(name: &str) -> Result<Self, Fault> {
        let File { name, path, text } = File::read_bytes(name, LARGEST_SOURCE, check_size)?;
        Ok(Self {
            name,
            path,
            text: decode(text)?,
        })
    }
}

impl File<Vec<u8>> {
    /// `check_size` rejects a file that has more than `largest` bytes.
    pub(super) fn read_bytes(
        name: &str,
        largest: u64,
        check_size: fn(&str, u64) -> Result<(), Failure>,
    ) -> Result<Self, Fault> {
        let Some(root) = std::env::var_os("CARGO_MANIFEST_DIR") else {
            return Err((
                0,
                "the path is relative to `CARGO_MANIFEST_DIR`, which is not set".into(),
            ));
        };
        let path = Path::new(&root).join(name);
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => (
                0,
                "there is no such file; the path is relative to the crate's `Cargo.toml`".into(),
            ),
            _ => (0, format!("the file cannot be read: {error}")),
        };

        // Opening a pipe or a device could wait for ever.
        let metadata = fs::metadata(&path).map_err(unreadable)?;
        if !metadata.is_file() {
            return Err((0, "this is not a file".into()));
        }
        check_size(name, metadata.len()).map_err(|failure| (0, failure.text))?;
        let mut bytes = Vec::with_capacity(metadata.len() as usize);
        let file = fs::File::open(&path).map_err(unreadable)?;
        file.take(largest + 1)
            .read_to_end(&mut bytes)
            .map_err(unreadable)?;
        Ok(Self {
            name: name.into(),
            path: path.to_string_lossy().into_owned(),
            text: bytes,
        })
    }
}

/// Another encoding is rejected and not converted, because `include_wgsl!` could not load it
/// either.
fn decode(bytes: Vec<u8>) -> Result<String, Fault> {
    let wide = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=0xff, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0xff, ..] => Some("UTF-32"),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=0xff, 0, ..] | [0, 1..=0xff, ..] => {
            Some("UTF-16")
        }
        _ => None,
    };
    if let Some(encoding) = wide {
        return Err((
            0,
            format!("the file is in {encoding}, but WGSL is UTF-8; save it as UTF-8"),
        ));
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let text = format!(
            "the byte {:#04x} is not UTF-8, so the file may be in another encoding, such as Latin-1; save it as UTF-8",
            rest[0]
        );
        (valid.split(|&byte| byte == b'\n').count(), text)
    })
}
