//! From a path in the user's crate to text.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use vertex_layout_wgsl::{Failure, LARGEST_SOURCE, check_size};

/// The absolute path, and the text.
pub(super) fn read(relative: &str) -> Result<(String, String), Failure> {
    let failure = |text| Failure { line: 0, text };
    let Some(root) = std::env::var_os("CARGO_MANIFEST_DIR") else {
        return Err(failure("the path is relative to `CARGO_MANIFEST_DIR`, which is not set".into()));
    };
    let path = Path::new(&root).join(relative);
    let unreadable = |error: io::Error| {
        failure(match error.kind() {
            io::ErrorKind::NotFound => "there is no such file; the path is relative to the crate's `Cargo.toml`".into(),
            _ => format!("the file cannot be read: {error}"),
        })
    };

    // Opening a pipe or a device could wait for ever.
    let metadata = fs::metadata(&path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(failure("this is not a file".into()));
    }
    check_size(metadata.len())?;
    let mut bytes = Vec::new();
    File::open(&path).and_then(|file| file.take(LARGEST_SOURCE + 1).read_to_end(&mut bytes)).map_err(unreadable)?;
    Ok((path.to_string_lossy().into_owned(), decode(bytes)?))
}

/// Another encoding is refused and not converted, since `include_wgsl!` could not load it either.
fn decode(bytes: Vec<u8>) -> Result<String, Failure> {
    let wide = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=0xff, 0, 0, 0, ..] | [0, 0, 0, 1..=0xff, ..] => {
            Some("UTF-32")
        }
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=0xff, 0, ..] | [0, 1..=0xff, ..] => Some("UTF-16"),
        _ => None,
    };
    if let Some(encoding) = wide {
        return Err(Failure {
            line: 0,
            text: format!("the file is in {encoding}, but WGSL is UTF-8; save it as UTF-8"),
        });
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        Failure {
            line: valid.split(|&byte| byte == b'\n').count(),
            text: format!(
                "the byte {:#04x} is not UTF-8, so the file may be in Latin-1 or the like; save it as UTF-8",
                rest[0]
            ),
        }
    })
}
