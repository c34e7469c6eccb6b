//! The numbers of the SPIR-V specification that the reader needs.

pub(super) const MAGIC: u32 = 0x0723_0203;
pub(super) const HEADER_WORDS: usize = 5;
pub(super) const VERTEX_EXECUTION_MODEL: u32 = 0;

pub(super) mod op {
    pub(crate) const SOURCE: u32 = 3;
    pub(crate) const NAME: u32 = 5;
    pub(crate) const MEMBER_NAME: u32 = 6;
    pub(crate) const EXT_INST_IMPORT: u32 = 11;
    pub(crate) const EXT_INST: u32 = 12;
    pub(crate) const ENTRY_POINT: u32 = 15;
    pub(crate) const TYPE_VOID: u32 = 19;
    pub(crate) const TYPE_INT: u32 = 21;
    pub(crate) const TYPE_FLOAT: u32 = 22;
    pub(crate) const TYPE_VECTOR: u32 = 23;
    pub(crate) const TYPE_MATRIX: u32 = 24;
    pub(crate) const TYPE_ARRAY: u32 = 28;
    pub(crate) const TYPE_RUNTIME_ARRAY: u32 = 29;
    pub(crate) const TYPE_STRUCT: u32 = 30;
    pub(crate) const TYPE_POINTER: u32 = 32;
    pub(crate) const CONSTANT_TRUE: u32 = 41;
    pub(crate) const CONSTANT_FALSE: u32 = 42;
    pub(crate) const CONSTANT: u32 = 43;
    pub(crate) const SPEC_CONSTANT_TRUE: u32 = 48;
    pub(crate) const SPEC_CONSTANT_FALSE: u32 = 49;
    pub(crate) const SPEC_CONSTANT: u32 = 50;
    pub(crate) const SPEC_CONSTANT_OP: u32 = 52;
    pub(crate) const FUNCTION: u32 = 54;
    pub(crate) const FUNCTION_END: u32 = 56;
    pub(crate) const FUNCTION_CALL: u32 = 57;
    pub(crate) const VARIABLE: u32 = 59;
    pub(crate) const LOAD: u32 = 61;
    pub(crate) const ACCESS_CHAIN: u32 = 65;
    pub(crate) const IN_BOUNDS_ACCESS_CHAIN: u32 = 66;
    pub(crate) const PTR_ACCESS_CHAIN: u32 = 67;
    pub(crate) const IN_BOUNDS_PTR_ACCESS_CHAIN: u32 = 70;
    pub(crate) const DECORATE: u32 = 71;
    pub(crate) const MEMBER_DECORATE: u32 = 72;
    pub(crate) const DECORATION_GROUP: u32 = 73;
    pub(crate) const U_CONVERT: u32 = 113;
    pub(crate) const S_CONVERT: u32 = 114;
    pub(crate) const I_ADD: u32 = 128;
    pub(crate) const I_SUB: u32 = 130;
    pub(crate) const I_MUL: u32 = 132;
    pub(crate) const U_DIV: u32 = 134;
    pub(crate) const S_DIV: u32 = 135;
    pub(crate) const U_MOD: u32 = 137;
    pub(crate) const S_REM: u32 = 138;
    pub(crate) const S_MOD: u32 = 139;
    pub(crate) const SELECT: u32 = 169;
    pub(crate) const I_EQUAL: u32 = 170;
    pub(crate) const I_NOT_EQUAL: u32 = 171;
    pub(crate) const U_GREATER_THAN: u32 = 172;
    pub(crate) const S_GREATER_THAN: u32 = 173;
    pub(crate) const U_GREATER_THAN_EQUAL: u32 = 174;
    pub(crate) const S_GREATER_THAN_EQUAL: u32 = 175;
    pub(crate) const U_LESS_THAN: u32 = 176;
    pub(crate) const S_LESS_THAN: u32 = 177;
    pub(crate) const U_LESS_THAN_EQUAL: u32 = 178;
    pub(crate) const S_LESS_THAN_EQUAL: u32 = 179;
    pub(crate) const SHIFT_RIGHT_LOGICAL: u32 = 194;
    pub(crate) const SHIFT_RIGHT_ARITHMETIC: u32 = 195;
    pub(crate) const SHIFT_LEFT_LOGICAL: u32 = 196;
    pub(crate) const BITWISE_OR: u32 = 197;
    pub(crate) const BITWISE_XOR: u32 = 198;
    pub(crate) const BITWISE_AND: u32 = 199;
    pub(crate) const TYPE_UNTYPED_POINTER: u32 = 4417;
    pub(crate) const UNTYPED_VARIABLE: u32 = 4418;
}

pub(super) mod decoration {
    pub(crate) const SPEC_ID: u32 = 1;
    pub(crate) const ROW_MAJOR: u32 = 4;
    pub(crate) const ARRAY_STRIDE: u32 = 6;
    pub(crate) const MATRIX_STRIDE: u32 = 7;
    pub(crate) const BUILT_IN: u32 = 11;
    pub(crate) const LOCATION: u32 = 30;
    pub(crate) const COMPONENT: u32 = 31;
    pub(crate) const BINDING: u32 = 33;
    pub(crate) const DESCRIPTOR_SET: u32 = 34;
    pub(crate) const OFFSET: u32 = 35;
}

/// Storage classes.
pub(super) mod class {
    pub(crate) const INPUT: u32 = 1;
    pub(crate) const UNIFORM: u32 = 2;
    pub(crate) const PUSH_CONSTANT: u32 = 9;
    pub(crate) const STORAGE_BUFFER: u32 = 12;
    pub(crate) const SHADER_RECORD_BUFFER: u32 = 5343;
    pub(crate) const PHYSICAL_STORAGE_BUFFER: u32 = 5349;
}

/// Source languages.
pub(super) mod language {
    pub(crate) const ESSL: u32 = 1;
    pub(crate) const GLSL: u32 = 2;
    pub(crate) const HLSL: u32 = 5;
    pub(crate) const SLANG: u32 = 11;
}

/// The tools that write SPIR-V, by their numbers in Khronos's registry.
pub(super) mod generator {
    pub(crate) const GLSLANG: u32 = 8;
    pub(crate) const SHADERC: u32 = 13;
    pub(crate) const DXC: u32 = 14;
    pub(crate) const SLANG: u32 = 40;
}

/// The extended instruction set for debug information.
pub(super) mod debug_info {
    pub(crate) const NAME: &str = "NonSemantic.Shader.DebugInfo.100";
    pub(crate) const COMPILATION_UNIT: u32 = 1;
}
