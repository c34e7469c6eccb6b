//! Splits the bytes of a module into instructions, and checks that they are all there.
//!
//! No allocation is sized by a number in the file, so memory use is proportional to the file's real
//! length.

use super::Spirv;
use super::instructions::{Operands, TableBuilder};
use super::spec::{HEADER_WORDS, MAGIC};
use crate::data::{Cause, SourceLine};
use crate::failure::Failure;

/// The most bytes in one SPIR-V file.
pub const LARGEST_SPIRV: u64 = 64 << 20;

/// Rejects a file of `size` bytes if that is over [`LARGEST_SPIRV`].
pub fn check_spirv_size(file: &str, size: u64) -> Result<(), Failure> {
    if size <= LARGEST_SPIRV {
        return Ok(());
    }
    let text = format!(
        "the module has {size} bytes, but the limit is {} MiB",
        LARGEST_SPIRV >> 20
    );
    Err(Failure::new(Cause::TooLarge, SourceLine::file(file), text))
}

impl Spirv {
    /// Reads a module in either byte order. `file` is only a name for messages.
    pub fn parse(file: &str, bytes: &[u8]) -> Result<Self, Failure> {
        check_spirv_size(file, bytes.len() as u64)?;
        let invalid = |text| Failure::new(Cause::Syntax, SourceLine::file(file), text);
        let words = words(bytes).map_err(invalid)?;
        let mut module = decode(&words).map_err(invalid)?;
        module.file = file.into();
        Ok(module)
    }
}

fn words(bytes: &[u8]) -> Result<Vec<u32>, String> {
    let to_word = if bytes.starts_with(&MAGIC.to_le_bytes()) {
        u32::from_le_bytes
    } else if bytes.starts_with(&MAGIC.to_be_bytes()) {
        u32::from_be_bytes
    } else {
        return Err(format!(
            "this is not SPIR-V, which starts with the magic number {MAGIC:#010x}; use the binary \
             file that the shader compiler writes"
        ));
    };
    if !bytes.len().is_multiple_of(4) {
        return Err(truncated("its length is not a multiple of four bytes"));
    }
    let chunks = bytes.chunks_exact(4);
    Ok(chunks
        .map(|word| to_word([word[0], word[1], word[2], word[3]]))
        .collect())
}

fn decode(words: &[u32]) -> Result<Spirv, String> {
    let Some((header, mut rest)) = words.split_first_chunk::<HEADER_WORDS>() else {
        return Err(truncated("it ends inside its header"));
    };
    let [_magic, _version, generator, id_bound, _reserved] = *header;

    let mut builder = TableBuilder::default();
    while let Some(&first) = rest.first() {
        let opcode = first & 0xffff;
        let len = (first >> 16) as usize;
        let offset = 4 * (words.len() - rest.len());
        let invalid =
            |fault: &str| format!("invalid SPIR-V: the instruction at byte {offset} {fault}");

        let Some((instruction, later)) = rest.split_at_checked(len) else {
            let evidence = format!("it ends inside the instruction at byte {offset}");
            return Err(truncated(&evidence));
        };
        let [_, words @ ..] = instruction else {
            return Err(invalid("has a length of 0"));
        };
        let operands = Operands { words, id_bound };
        builder
            .add(opcode, operands)
            .map_err(|fault| invalid(&fault))?;
        rest = later;
    }
    // The low half of the word is the tool's version.
    builder.finish(generator >> 16).map_err(truncated)
}

fn truncated(evidence: &str) -> String {
    format!("the SPIR-V is truncated: {evidence}")
}
