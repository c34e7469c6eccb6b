//! Turns the bytes of a module into tables, in one pass.
//!
//! No allocation is sized by a number in the file, so memory use is proportional to the file's real
//! length.

use std::collections::{BTreeSet, HashSet};

use super::spec::{HEADER_WORDS, MAGIC, VERTEX_EXECUTION_MODEL, op};
use super::{EntryPoint, Id, Spirv, Type, Variable};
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
        let module = words(bytes).and_then(|words| Decoder::run(&words));
        let module =
            module.map_err(|text| Failure::new(Cause::Syntax, SourceLine::file(file), text))?;
        Ok(Self {
            file: file.into(),
            ..module
        })
    }
}

fn words(bytes: &[u8]) -> Result<Vec<u32>, String> {
    let is_big_endian = bytes.starts_with(&MAGIC.to_be_bytes());
    if !is_big_endian && !bytes.starts_with(&MAGIC.to_le_bytes()) {
        return Err(format!(
            "this is not SPIR-V, which starts with the magic number {MAGIC:#010x}; use the binary file that the \
             shader compiler writes"
        ));
    }
    if !bytes.len().is_multiple_of(4) {
        return Err(truncated("its length is not a multiple of four bytes"));
    }
    let words = bytes
        .chunks_exact(4)
        .map(|word| u32::from_le_bytes([word[0], word[1], word[2], word[3]]));
    Ok(words
        .map(|word| {
            if is_big_endian {
                word.swap_bytes()
            } else {
                word
            }
        })
        .collect())
}

fn truncated(evidence: &str) -> String {
    format!("the SPIR-V is truncated: {evidence}")
}

#[derive(Default)]
struct Decoder {
    module: Spirv,
    /// Every id must be below this.
    bound: u32,
    /// The types that another type contains.
    contained: HashSet<Id>,
    /// The functions that are entry points or are called.
    needed: BTreeSet<Id>,
    functions: BTreeSet<Id>,
    is_in_function: bool,
}

impl Decoder {
    fn run(words: &[u32]) -> Result<Spirv, String> {
        let Some((&[_, _, _, bound, _], mut rest)) = words.split_first_chunk::<HEADER_WORDS>()
        else {
            return Err(truncated("it ends inside its header"));
        };
        let mut decoder = Self {
            bound,
            ..Self::default()
        };
        while let Some(&first) = rest.first() {
            let (opcode, len, offset) = (
                first & 0xffff,
                (first >> 16) as usize,
                4 * (words.len() - rest.len()),
            );
            let Some((instruction, later)) = rest.split_at_checked(len) else {
                return Err(truncated(&format!(
                    "it ends inside the instruction at byte {offset}"
                )));
            };
            let decoded = match instruction {
                [_, operands @ ..] => decoder.instruction(opcode, operands),
                [] => Err("has a length of 0".into()),
            };
            decoded.map_err(|fault| {
                format!("invalid SPIR-V: the instruction at byte {offset} {fault}")
            })?;
            rest = later;
        }
        if decoder.module.types.is_empty() {
            Err(truncated("it declares no types"))
        } else if decoder.is_in_function || !decoder.needed.is_subset(&decoder.functions) {
            Err(truncated("a function is missing or incomplete"))
        } else {
            decoder.module.names.sort_by_key(|&(target, _)| target);
            decoder.module.decorations.sort_by_key(|&(key, _)| key);
            Ok(decoder.module)
        }
    }

    /// An error continues the sentence "the instruction ...".
    fn instruction(&mut self, opcode: u32, operands: &[u32]) -> Result<(), String> {
        let bound = self.bound;
        let word = |index: usize| operands.get(index).copied().ok_or("has too few operands");
        let id = |index| match word(index)? {
            id if (1..bound).contains(&id) => Ok(id),
            id => Err(format!(
                "uses the id {id}, which is out of range: the module's id bound is {bound}"
            )),
        };
        let ids = |start| {
            (start..operands.len())
                .map(id)
                .collect::<Result<Vec<_>, _>>()
        };
        let from = |index: usize| operands.get(index..).unwrap_or_default();
        let module = &mut self.module;

        match opcode {
            op::FUNCTION => {
                self.functions.insert(id(1)?);
                self.is_in_function = true;
            }
            op::FUNCTION_END => self.is_in_function = false,
            op::FUNCTION_CALL => _ = self.needed.insert(id(2)?),
            _ if self.is_in_function => {}
            op::ENTRY_POINT => {
                self.needed.insert(id(1)?);
                let (name, len) = string(from(2))?;
                let interface = ids(2 + len)?;
                if word(0)? == VERTEX_EXECUTION_MODEL {
                    module.vertex_entries.push(EntryPoint { name, interface });
                }
            }
            op::SOURCE => module.languages.push(word(0)?),
            op::NAME => module.names.push(((id(0)?, None), string(from(1))?.0)),
            op::MEMBER_NAME => module
                .names
                .push(((id(0)?, Some(word(1)?)), string(from(2))?.0)),
            op::DECORATE => module
                .decorations
                .push((((id(0)?, None), word(1)?), word(2).unwrap_or(0))),
            op::MEMBER_DECORATE => {
                module
                    .decorations
                    .push((((id(0)?, Some(word(1)?)), word(2)?), word(3).unwrap_or(0)));
            }
            op::DECORATION_GROUP => {
                return Err("is a decoration group, which is deprecated and not supported here; remove the groups \
                            with `spirv-opt --flatten-decorations`"
                    .into());
            }
            op::VARIABLE | op::UNTYPED_VARIABLE => {
                let ty = match *module.ty(id(0)?) {
                    Type::Pointer {
                        pointee: Some(ty), ..
                    } => Some(ty),
                    _ if opcode == op::UNTYPED_VARIABLE => id(3).ok(),
                    _ => return Err("declares a variable whose type is not a pointer".into()),
                };
                module.variables.insert(
                    id(1)?,
                    Variable {
                        ty,
                        storage_class: word(2)?,
                    },
                );
            }
            op::CONSTANT_TRUE..=op::SPEC_CONSTANT_OP => {
                let (ty, result) = (id(0)?, id(1)?);
                if let Some(value) = module.evaluate(opcode, ty, from(2)) {
                    module.constants.insert(result, value);
                }
            }
            op::TYPE_VOID..=op::TYPE_POINTER | op::TYPE_UNTYPED_POINTER => {
                let ty = match opcode {
                    op::TYPE_INT => scalar(if word(2)? == 0 { 'u' } else { 'i' }, word(1)?),
                    // A further operand names another encoding, such as bfloat16.
                    op::TYPE_FLOAT if operands.len() <= 2 => scalar('f', word(1)?),
                    op::TYPE_VECTOR => Type::Vector {
                        component: id(1)?,
                        count: word(2)?,
                    },
                    op::TYPE_MATRIX => Type::Matrix {
                        column: id(1)?,
                        count: word(2)?,
                    },
                    op::TYPE_ARRAY => Type::Array {
                        element: id(1)?,
                        length: Some(id(2)?),
                    },
                    op::TYPE_RUNTIME_ARRAY => Type::Array {
                        element: id(1)?,
                        length: None,
                    },
                    op::TYPE_STRUCT => Type::Struct(ids(1)?),
                    op::TYPE_POINTER => Type::Pointer {
                        storage_class: word(1)?,
                        pointee: Some(id(2)?),
                    },
                    op::TYPE_UNTYPED_POINTER => Type::Pointer {
                        storage_class: word(1)?,
                        pointee: None,
                    },
                    _ => Type::Opaque,
                };
                self.declare(id(0)?, ty)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Only a pointer may be used before its declaration. That rules out every type that contains
    /// itself.
    fn declare(&mut self, id: Id, ty: Type) -> Result<(), String> {
        if self.module.types.contains_key(&id) {
            return Err(format!("declares the type %{id} a second time"));
        }
        match &ty {
            Type::Vector {
                component: part, ..
            }
            | Type::Matrix { column: part, .. }
            | Type::Array { element: part, .. } => _ = self.contained.insert(*part),
            Type::Struct(members) => self.contained.extend(members),
            _ => {}
        }
        if self.contained.contains(&id) && !matches!(ty, Type::Pointer { .. }) {
            return Err(format!(
                "declares the type %{id}, which contains itself or is used before its declaration"
            ));
        }
        self.module.types.insert(id, ty);
        Ok(())
    }
}

fn scalar(kind: char, bits: u32) -> Type {
    let name = match (kind, bits) {
        ('u', 8) => "u8",
        ('u', 16) => "u16",
        ('u', 32) => "u32",
        ('u', 64) => "u64",
        ('i', 8) => "i8",
        ('i', 16) => "i16",
        ('i', 32) => "i32",
        ('i', 64) => "i64",
        ('f', 16) => "f16",
        ('f', 32) => "f32",
        ('f', 64) => "f64",
        _ => return Type::Opaque,
    };
    Type::Scalar {
        name,
        width: bits as usize / 8,
    }
}

/// The string that `words` start with, and the number of words that it takes.
fn string(words: &[u32]) -> Result<(String, usize), &'static str> {
    let mut bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let end = bytes
        .iter()
        .position(|&byte| byte == 0)
        .ok_or("has a string with no terminating zero")?;
    bytes.truncate(end);
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
    Ok((text, end / 4 + 1))
}
