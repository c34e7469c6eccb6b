//! Evaluates the constants that could be the length of an array.
//!
//! A specialisation constant has the value that `defs` gives it, or else its default. Only values
//! that are not negative as signed integers are kept, because signed and unsigned operations agree
//! on those.

use std::collections::HashMap;

use super::spec::decoration::SPEC_ID;
use super::spec::op;
use super::{Id, Spirv, SpirvType};
use crate::data::Cause;
use crate::failure::Failure;
use crate::parts::{Def, Defs};
use crate::tokens::integer;

#[derive(Clone, Default)]
pub(super) struct Constants {
    values: HashMap<Id, ConstantValue>,
    /// The instructions whose values depend on `defs`, in the module's order.
    specialisations: Vec<Specialisation>,
    /// The names in `defs` that no specialisation constant has.
    pub(super) unknown_defs: Vec<String>,
    /// `defs` has set a specialisation constant.
    pub(super) are_specialised: bool,
    /// Why `defs` cannot be read.
    pub(super) failure: Option<Failure>,
}

#[derive(Clone, Copy)]
pub(super) struct ConstantValue {
    pub(super) value: u32,
    /// A specialisation constant whose default this value relies on.
    pub(super) default_of: Option<Id>,
}

#[derive(Clone)]
struct Specialisation {
    opcode: u32,
    ty: Id,
    id: Id,
    operands: Vec<u32>,
}

impl Constants {
    pub(super) fn get(&self, id: Id) -> Option<ConstantValue> {
        self.values.get(&id).copied()
    }
}

impl Spirv {
    /// Adds the constant `id` of the type `ty`. `operands` are those that follow its id.
    pub(super) fn add_constant(&mut self, opcode: u32, ty: Id, id: Id, operands: &[u32]) {
        if opcode >= op::SPEC_CONSTANT_TRUE {
            let operands = operands.into();
            self.constants.specialisations.push(Specialisation {
                opcode,
                ty,
                id,
                operands,
            });
        }
        let value = self.evaluate(opcode, id, operands);
        self.set_constant(ty, id, value);
    }

    /// The same module, with each specialisation constant in `defs` set. An entry has the
    /// constant's name or its `constant_id`, as in `"LIGHTS=8"` or `"0=8"`.
    #[must_use]
    pub fn with_defs(&self, defs: &[&str]) -> Self {
        let mut module = self.clone();
        let defs = match Defs::new(Some(defs)) {
            Ok(defs) => defs,
            Err(text) => {
                module.constants.failure = Some(self.failure(Cause::Syntax, text));
                return module;
            }
        };
        let mut unknown = defs.listed.clone();
        for each in &self.constants.specialisations {
            let mut value = module.evaluate(each.opcode, each.id, &each.operands);
            for key in self.specialisation_keys(each.id) {
                if unknown.remove(&key) {
                    value = value_of(defs.get(&key));
                }
            }
            module.set_constant(each.ty, each.id, value);
        }
        module.constants.are_specialised = unknown.len() < defs.listed.len();
        module.constants.unknown_defs = unknown.into_iter().collect();
        module.constants.failure = None;
        module
    }

    /// What `defs` may call a specialisation constant: its name, and its `constant_id`.
    pub(super) fn specialisation_keys(&self, id: Id) -> Vec<String> {
        let Some(number) = self.decoration((id, None), SPEC_ID) else {
            return Vec::new();
        };
        let name = self.name((id, None)).map(String::from);
        name.into_iter().chain([number.to_string()]).collect()
    }

    /// The length of an array, from the constant that states it. `owner` names the array.
    pub(super) fn array_length(&self, constant: Id, owner: &str) -> Result<ConstantValue, Failure> {
        if let Some(failure) = &self.constants.failure {
            return Err(failure.clone());
        }
        match self.constants.get(constant) {
            Some(length) if length.value == 0 => {
                Err(self.invalid(owner, "is an array of length 0"))
            }
            Some(length) => Ok(length),
            None => {
                let text = format!(
                    "the length of `{owner}` cannot be computed; it must be a positive integer \
                     constant, or integer arithmetic on specialisation constants"
                );
                Err(self.failure(Cause::Unresolved, text))
            }
        }
    }

    /// Keeps a value if it is an integer or a boolean, and is not negative in its type.
    fn set_constant(&mut self, ty: Id, id: Id, constant: Option<ConstantValue>) {
        let largest = match *self.ty(ty) {
            SpirvType::Scalar { name, .. } if name.starts_with('f') => return,
            SpirvType::Scalar { width, .. } if width < 4 => (1 << (8 * width - 1)) - 1,
            _ => i32::MAX as u32,
        };
        match constant.filter(|constant| constant.value <= largest) {
            Some(constant) => self.constants.values.insert(id, constant),
            None => self.constants.values.remove(&id),
        };
    }

    fn evaluate(&self, opcode: u32, id: Id, operands: &[u32]) -> Option<ConstantValue> {
        let value = match (opcode, operands) {
            (op::CONSTANT_TRUE | op::SPEC_CONSTANT_TRUE, _) => 1,
            (op::CONSTANT_FALSE | op::SPEC_CONSTANT_FALSE, _) => 0,
            (op::CONSTANT | op::SPEC_CONSTANT, &[value] | &[value, 0]) => value,
            (op::SPEC_CONSTANT_OP, [operation, arguments @ ..]) => {
                return self.apply(*operation, arguments);
            }
            _ => return None,
        };
        let default_of = (opcode >= op::SPEC_CONSTANT_TRUE).then_some(id);
        Some(ConstantValue { value, default_of })
    }

    fn apply(&self, operation: u32, arguments: &[Id]) -> Option<ConstantValue> {
        let constant = |id| self.constants.get(id);
        match (operation, arguments) {
            (op::SELECT, &[condition, if_true, if_false]) => {
                let condition = constant(condition)?;
                let mut chosen = constant(if condition.value != 0 {
                    if_true
                } else {
                    if_false
                })?;
                chosen.default_of = condition.default_of.or(chosen.default_of);
                Some(chosen)
            }
            (op::U_CONVERT | op::S_CONVERT, &[value]) => constant(value),
            (_, &[left, right]) => {
                let left = constant(left)?;
                let right = constant(right)?;
                Some(ConstantValue {
                    value: binary(operation, left.value, right.value)?,
                    default_of: left.default_of.or(right.default_of),
                })
            }
            _ => None,
        }
    }
}

fn value_of(def: &Def) -> Option<ConstantValue> {
    let value = match def {
        Def::On => 1,
        Def::Value(text) if text == "true" => 1,
        Def::Value(text) if text == "false" => 0,
        Def::Value(text) => integer(text)?.try_into().ok()?,
        Def::Off | Def::Unknown => return None,
    };
    Some(ConstantValue {
        value,
        default_of: None,
    })
}

fn binary(operation: u32, a: u32, b: u32) -> Option<u32> {
    match operation {
        op::I_ADD => a.checked_add(b),
        op::I_SUB => a.checked_sub(b),
        op::I_MUL => a.checked_mul(b),
        op::U_DIV | op::S_DIV => a.checked_div(b),
        op::U_MOD | op::S_REM | op::S_MOD => a.checked_rem(b),
        op::SHIFT_RIGHT_LOGICAL | op::SHIFT_RIGHT_ARITHMETIC => a.checked_shr(b),
        op::SHIFT_LEFT_LOGICAL => a.checked_mul(1_u32.checked_shl(b)?),
        op::BITWISE_OR => Some(a | b),
        op::BITWISE_XOR => Some(a ^ b),
        op::BITWISE_AND => Some(a & b),
        op::I_EQUAL => Some((a == b).into()),
        op::I_NOT_EQUAL => Some((a != b).into()),
        op::U_GREATER_THAN | op::S_GREATER_THAN => Some((a > b).into()),
        op::U_GREATER_THAN_EQUAL | op::S_GREATER_THAN_EQUAL => Some((a >= b).into()),
        op::U_LESS_THAN_EQUAL | op::S_LESS_THAN_EQUAL => Some((a <= b).into()),
        op::U_LESS_THAN | op::S_LESS_THAN => Some((a < b).into()),
        _ => None,
    }
}
