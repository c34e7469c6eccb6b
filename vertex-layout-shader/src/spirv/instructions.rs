//! Fills a module's tables from its instructions, in one pass.
//!
//! Each error continues the sentence "the instruction ...".

use std::collections::{BTreeSet, HashMap, HashSet};

use super::spec::class::{PUSH_CONSTANT, UNIFORM};
use super::spec::{VERTEX_EXECUTION_MODEL, debug_info, op};
use super::{GlobalVariable, Id, Spirv, SpirvEntryPoint, SpirvType, Target};

/// The words of an instruction after its opcode.
#[derive(Clone, Copy)]
pub(super) struct Operands<'a> {
    pub(super) words: &'a [u32],
    /// Every id must be below this.
    pub(super) id_bound: u32,
}

impl<'a> Operands<'a> {
    fn word(self, index: usize) -> Result<u32, String> {
        let word = self.words.get(index).copied();
        word.ok_or_else(|| "has too few operands".into())
    }

    fn words_from(self, index: usize) -> &'a [u32] {
        self.words.get(index..).unwrap_or_default()
    }

    fn id(self, index: usize) -> Result<Id, String> {
        let id = self.word(index)?;
        if (1..self.id_bound).contains(&id) {
            return Ok(id);
        }
        Err(format!(
            "uses the id {id}, which is out of range: the module's id bound is {}",
            self.id_bound
        ))
    }

    fn ids_from(self, start: usize) -> Result<Vec<Id>, String> {
        (start..self.words.len())
            .map(|index| self.id(index))
            .collect()
    }

    /// The string that starts at `index`, and the index after it.
    fn string(self, index: usize) -> Result<(String, usize), String> {
        let words = self.words_from(index).iter();
        let mut bytes: Vec<u8> = words.flat_map(|word| word.to_le_bytes()).collect();
        let Some(len) = bytes.iter().position(|&byte| byte == 0) else {
            return Err("has a string with no terminating zero".into());
        };
        bytes.truncate(len);
        let text = match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => String::from_utf8_lossy(error.as_bytes()).into(),
        };
        Ok((text, index + len / 4 + 1))
    }
}

#[derive(Default)]
pub(super) struct TableBuilder {
    module: Spirv,
    /// The source languages that the module states.
    languages: Vec<u32>,
    debug_info_set: Option<Id>,
    /// The types that another type contains.
    contained: HashSet<Id>,
    /// The functions that are entry points or are called.
    needed_functions: BTreeSet<Id>,
    functions: BTreeSet<Id>,
    current_function: Option<Id>,
    /// The type of each value that is a buffer address.
    addresses: HashMap<Id, Id>,
}

impl TableBuilder {
    /// An error says what shows that the module is incomplete.
    pub(super) fn finish(self, generator: u32) -> Result<Spirv, &'static str> {
        let mut module = self.module;
        if module.types.is_empty() {
            return Err("it declares no types");
        }
        if self.current_function.is_some() || !self.needed_functions.is_subset(&self.functions) {
            return Err("a function is missing or incomplete");
        }
        module.names.sort_by_key(|&(target, _)| target);
        module.decorations.sort_by_key(|&(key, _)| key);
        module.language = module.find_language(&self.languages, generator);
        Ok(module)
    }

    pub(super) fn add(&mut self, opcode: u32, operands: Operands<'_>) -> Result<(), String> {
        if opcode == op::FUNCTION {
            let function = operands.id(1)?;
            self.functions.insert(function);
            self.current_function = Some(function);
            return Ok(());
        }
        match self.current_function {
            Some(function) => self.add_statement(function, opcode, operands),
            None => self.add_declaration(opcode, operands),
        }
    }

    /// Notes which functions, blocks and buffer addresses a function uses.
    fn add_statement(
        &mut self,
        function: Id,
        opcode: u32,
        operands: Operands<'_>,
    ) -> Result<(), String> {
        let module = &mut self.module;
        match opcode {
            op::FUNCTION_END => self.current_function = None,
            op::FUNCTION_CALL => {
                let callee = operands.id(2)?;
                self.needed_functions.insert(callee);
                module.function_uses.insert((function, callee));
            }
            op::LOAD | op::ACCESS_CHAIN | op::IN_BOUNDS_ACCESS_CHAIN => {
                let base = operands.word(2)?;
                let variable = module.variables.get(&base);
                if variable.is_some_and(|it| matches!(it.storage_class, UNIFORM | PUSH_CONSTANT)) {
                    module.function_uses.insert((function, base));
                }
            }
            op::PTR_ACCESS_CHAIN | op::IN_BOUNDS_PTR_ACCESS_CHAIN => {
                if let Some(&ty) = self.addresses.get(&operands.word(2)?) {
                    module.used_pointers.insert(ty, true);
                }
            }
            _ => {}
        }
        // An instruction with a result starts with the result's type and its id.
        if let [ty, result, ..] = *operands.words {
            if module.ty(ty).is_buffer_address() {
                self.addresses.insert(result, ty);
                module.used_pointers.entry(ty).or_insert(false);
            }
        }
        Ok(())
    }

    fn add_declaration(&mut self, opcode: u32, operands: Operands<'_>) -> Result<(), String> {
        match opcode {
            op::ENTRY_POINT => self.add_entry_point(operands)?,
            op::SOURCE => self.languages.push(operands.word(0)?),
            op::EXT_INST_IMPORT if operands.string(1)?.0 == debug_info::NAME => {
                self.debug_info_set = Some(operands.id(0)?);
            }
            op::EXT_INST => self.add_debug_info(operands),
            op::NAME => self.add_name((operands.id(0)?, None), operands, 1)?,
            op::MEMBER_NAME => self.add_name(member(operands)?, operands, 2)?,
            op::DECORATE => self.add_decoration((operands.id(0)?, None), operands, 1)?,
            op::MEMBER_DECORATE => self.add_decoration(member(operands)?, operands, 2)?,
            op::DECORATION_GROUP => {
                let fault = "is a decoration group, which is deprecated and not supported here; \
                             remove the groups with `spirv-opt --flatten-decorations`";
                return Err(fault.into());
            }
            op::VARIABLE | op::UNTYPED_VARIABLE => self.add_variable(opcode, operands)?,
            op::CONSTANT_TRUE..=op::SPEC_CONSTANT_OP => {
                let ty = operands.id(0)?;
                let id = operands.id(1)?;
                self.module
                    .add_constant(opcode, ty, id, operands.words_from(2));
            }
            op::TYPE_VOID..=op::TYPE_POINTER | op::TYPE_UNTYPED_POINTER => {
                let ty = decode_type(opcode, operands)?;
                self.add_type(operands.id(0)?, ty)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn add_entry_point(&mut self, operands: Operands<'_>) -> Result<(), String> {
        let function = operands.id(1)?;
        let (name, after_name) = operands.string(2)?;
        self.needed_functions.insert(function);
        self.module.entry_points.push(SpirvEntryPoint {
            name,
            is_vertex: operands.word(0)? == VERTEX_EXECUTION_MODEL,
            function,
            interface: operands.ids_from(after_name)?,
        });
        Ok(())
    }

    /// With `-gVS`, glslang states the language only in a `DebugCompilationUnit`.
    fn add_debug_info(&mut self, operands: Operands<'_>) {
        let [
            _ty,
            _id,
            set,
            instruction,
            _version,
            _dwarf,
            _source,
            language,
        ] = *operands.words
        else {
            return;
        };
        if Some(set) == self.debug_info_set && instruction == debug_info::COMPILATION_UNIT {
            let language = self.module.constants.get(language);
            self.languages
                .extend(language.map(|constant| constant.value));
        }
    }

    fn add_name(
        &mut self,
        target: Target,
        operands: Operands<'_>,
        at: usize,
    ) -> Result<(), String> {
        let (name, _) = operands.string(at)?;
        self.module.names.push((target, name));
        Ok(())
    }

    fn add_decoration(
        &mut self,
        target: Target,
        operands: Operands<'_>,
        at: usize,
    ) -> Result<(), String> {
        let key = (target, operands.word(at)?);
        let value = operands.words.get(at + 1).copied().unwrap_or(0);
        self.module.decorations.push((key, value));
        Ok(())
    }

    fn add_variable(&mut self, opcode: u32, operands: Operands<'_>) -> Result<(), String> {
        let ty = match *self.module.ty(operands.id(0)?) {
            SpirvType::Pointer {
                pointee: Some(ty), ..
            } => Some(ty),
            _ if opcode == op::UNTYPED_VARIABLE => operands.id(3).ok(),
            _ => return Err("declares a variable whose type is not a pointer".into()),
        };
        let id = operands.id(1)?;
        let storage_class = operands.word(2)?;
        self.module
            .variables
            .insert(id, GlobalVariable { ty, storage_class });
        Ok(())
    }

    /// Only a pointer may be used before its declaration. That rules out every type that contains
    /// itself.
    fn add_type(&mut self, id: Id, ty: SpirvType) -> Result<(), String> {
        if self.module.types.contains_key(&id) {
            return Err(format!("declares the type %{id} a second time"));
        }
        match &ty {
            SpirvType::Vector {
                component: inner, ..
            }
            | SpirvType::Matrix { column: inner, .. }
            | SpirvType::Array { element: inner, .. } => _ = self.contained.insert(*inner),
            SpirvType::Struct(members) => self.contained.extend(members),
            _ => {}
        }
        if self.contained.contains(&id) && !matches!(ty, SpirvType::Pointer { .. }) {
            return Err(format!(
                "declares the type %{id}, which contains itself or is used before its declaration"
            ));
        }
        self.module.types.insert(id, ty);
        Ok(())
    }
}

/// The member that an instruction's first two operands refer to.
fn member(operands: Operands<'_>) -> Result<Target, String> {
    let owner = operands.id(0)?;
    let index = operands.word(1)?;
    Ok((owner, Some(index)))
}

fn decode_type(opcode: u32, operands: Operands<'_>) -> Result<SpirvType, String> {
    Ok(match opcode {
        op::TYPE_INT if operands.word(2)? == 0 => scalar('u', operands.word(1)?),
        op::TYPE_INT => scalar('i', operands.word(1)?),
        // A further operand names another encoding, such as bfloat16.
        op::TYPE_FLOAT if operands.words.len() <= 2 => scalar('f', operands.word(1)?),
        op::TYPE_VECTOR => SpirvType::Vector {
            component: operands.id(1)?,
            count: operands.word(2)?,
        },
        op::TYPE_MATRIX => SpirvType::Matrix {
            column: operands.id(1)?,
            count: operands.word(2)?,
        },
        op::TYPE_ARRAY => SpirvType::Array {
            element: operands.id(1)?,
            length: Some(operands.id(2)?),
        },
        op::TYPE_RUNTIME_ARRAY => SpirvType::Array {
            element: operands.id(1)?,
            length: None,
        },
        op::TYPE_STRUCT => SpirvType::Struct(operands.ids_from(1)?),
        op::TYPE_POINTER => SpirvType::Pointer {
            storage_class: operands.word(1)?,
            pointee: Some(operands.id(2)?),
        },
        op::TYPE_UNTYPED_POINTER => SpirvType::Pointer {
            storage_class: operands.word(1)?,
            pointee: None,
        },
        _ => SpirvType::Opaque,
    })
}

fn scalar(kind: char, bits: u32) -> SpirvType {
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
        _ => return SpirvType::Opaque,
    };
    SpirvType::Scalar {
        name,
        width: bits as usize / 8,
    }
}
