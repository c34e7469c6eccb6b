//! Evaluates the constants that could be the length of an array.
//!
//! A specialisation constant counts as its default value, which is the one that the offsets were
//! computed for. Only values that are not negative as signed integers are kept, because signed and
//! unsigned operations agree on those.

use super::spec::op;
use super::{Id, Spirv, Type};

impl Spirv {
    /// The value of a constant of the type `ty`. `operands` are those that follow its id.
    pub(super) fn evaluate(&self, opcode: u32, ty: Id, operands: &[u32]) -> Option<u32> {
        let largest = match *self.ty(ty) {
            Type::Scalar { name, .. } if name.starts_with('f') => return None,
            Type::Scalar {
                width: width @ ..4, ..
            } => (1 << (8 * width - 1)) - 1,
            _ => i32::MAX as u32,
        };
        let value = match (opcode, operands) {
            (op::CONSTANT_TRUE | op::SPEC_CONSTANT_TRUE, _) => 1,
            (op::CONSTANT_FALSE | op::SPEC_CONSTANT_FALSE, _) => 0,
            (op::CONSTANT | op::SPEC_CONSTANT, &[value] | &[value, 0]) => value,
            (op::SPEC_CONSTANT_OP, &[op::SELECT, condition, if_true, if_false]) => *self
                .constants
                .get(if *self.constants.get(&condition)? != 0 {
                    &if_true
                } else {
                    &if_false
                })?,
            (op::SPEC_CONSTANT_OP, &[op::U_CONVERT | op::S_CONVERT, value]) => {
                *self.constants.get(&value)?
            }
            (op::SPEC_CONSTANT_OP, &[operation, a, b]) => binary(
                operation,
                *self.constants.get(&a)?,
                *self.constants.get(&b)?,
            )?,
            _ => return None,
        };
        (value <= largest).then_some(value)
    }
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
