//! Writes small modules word by word, with the numbers of the SPIR-V specification.

use vertex_layout::shader::{CheckError, Shader};

pub(super) const F32: u32 = 1;
pub(super) const U32: u32 = 2;
pub(super) const VEC4: u32 = 3;
pub(super) const MAT4: u32 = 4;

pub(super) const ROW_MAJOR: u32 = 4;
pub(super) const COL_MAJOR: u32 = 5;

#[derive(Clone)]
pub(super) struct Assembler {
    /// The fourth is the id bound, which is also the next free id.
    pub(super) words: Vec<u32>,
}

impl Assembler {
    /// A module in the source language `language`, which declares the four types above.
    pub(super) fn new(language: u32) -> Self {
        let mut module = Self {
            words: vec![0x0723_0203, 0x0001_0000, 0, 5, 0],
        };
        module.op(3, &[language, 0]);
        module.op(22, &[F32, 32]);
        module.op(21, &[U32, 32, 0]);
        module.op(23, &[VEC4, F32, 4]);
        module.op(24, &[MAT4, VEC4, 4]);
        module
    }

    pub(super) fn id(&mut self) -> u32 {
        self.words[3] += 1;
        self.words[3] - 1
    }

    pub(super) fn op(&mut self, opcode: u32, operands: &[u32]) {
        self.words.push((operands.len() as u32 + 1) << 16 | opcode);
        self.words.extend(operands);
    }

    /// An instruction that has a string between its other operands.
    fn op_with_text(&mut self, opcode: u32, before: &[u32], text: &str, after: &[u32]) {
        let mut bytes = text.as_bytes().to_vec();
        bytes.resize(text.len() / 4 * 4 + 4, 0);
        let text: Vec<_> = bytes
            .chunks(4)
            .map(|word| u32::from_le_bytes(word.try_into().unwrap()))
            .collect();
        self.op(opcode, &[before, &text, after].concat());
    }

    pub(super) fn array(&mut self, element: u32, len: u32, stride: u32) -> u32 {
        let length = self.id();
        let id = self.id();
        self.op(43, &[U32, length, len]);
        self.op(71, &[id, 6, stride]);
        self.op(28, &[id, element, length]);
        id
    }

    /// Each member is a name, a type and an offset.
    pub(super) fn structure(&mut self, name: &str, members: &[(&str, u32, u32)]) -> u32 {
        let id = self.id();
        self.op_with_text(5, &[id], name, &[]);
        for (index, &(name, _, offset)) in (0..).zip(members) {
            self.op_with_text(6, &[id, index], name, &[]);
            self.op(72, &[id, index, 35, offset]);
        }
        self.op(
            30,
            &[id]
                .into_iter()
                .chain(members.iter().map(|member| member.1))
                .collect::<Vec<_>>(),
        );
        id
    }

    /// A struct whose only member is a 4×4 matrix with the decoration `order`.
    pub(super) fn matrix_block(&mut self, name: &str, order: u32) -> u32 {
        let id = self.structure(name, &[("model", MAT4, 0)]);
        self.op(72, &[id, 0, order]);
        self.op(72, &[id, 0, 7, 16]);
        id
    }

    /// A vertex entry point `main`, with one input at location 0.
    pub(super) fn vertex_input(&mut self, name: &str, ty: u32) {
        let pointer = self.id();
        let variable = self.id();
        let function = self.id();
        self.op_with_text(15, &[0, function], "main", &[variable]);
        self.op_with_text(5, &[variable], name, &[]);
        self.op(71, &[variable, 30, 0]);
        self.op(32, &[pointer, 1, ty]);
        self.op(59, &[pointer, variable, 1]);
        self.op(54, &[F32, function, 0, F32]);
        self.op(56, &[]);
    }

    pub(super) fn load(&self) -> Result<Shader, CheckError> {
        Shader::from_spirv("a.spv", bytemuck::cast_slice(&self.words))
    }
}
