//! Files that are not SPIR-V, and modules that are damaged or absurd.

use vertex_layout::shader::CheckErrorKind::{MemberCount, Syntax, TooLarge, Type, Unresolved};
use vertex_layout::shader::{CheckError, Shader};

use super::assemble::{Assembler, F32, MAT4, VEC4};
use super::{LIT, Light, Vertex, assert_says, check_all};
use crate::allocations::counting::allocations;

/// Checks the struct `S` of a module.
fn check(build: impl FnOnce(&mut Assembler)) -> Result<(), CheckError> {
    let mut module = Assembler::new(2);
    build(&mut module);
    module.load()?.check_struct::<Light>("S")
}

fn check_member(ty: impl FnOnce(&mut Assembler) -> u32) -> Result<(), CheckError> {
    check(|module| {
        let ty = ty(module);
        module.structure("S", &[("m", ty, 0)]);
    })
}

#[test]
fn a_foreign_file_is_rejected() {
    for bytes in [
        &b""[..],
        b"#version 450\nvoid main() {}\n",
        b"; SPIR-V\n",
        b"DXBC\0\0\0\0",
        &[0; 64],
    ] {
        assert_says(
            Shader::from_spirv("a.spv", bytes),
            Syntax,
            "a.spv: this is not SPIR-V",
        );
    }
    assert_says(
        Shader::from_spirv("a.spv", &vec![0; (64 << 20) + 4]),
        TooLarge,
        "the limit is 64 MiB",
    );
}

#[test]
fn every_truncation_is_rejected() {
    for len in 4..LIT.len() {
        assert_says(
            Shader::from_spirv("a.spv", &LIT[..len]),
            Syntax,
            "a.spv: the SPIR-V is truncated",
        );
    }
}

#[test]
fn a_malformed_instruction_is_rejected() {
    assert_says(
        check(|module| module.words.push(0)),
        Syntax,
        "the instruction at byte 92 has a length of 0",
    );
    assert_says(
        check(|module| module.op(21, &[F32])),
        Syntax,
        "has too few operands",
    );
    assert_says(
        check(|module| module.op(5, &[F32, 0x6161_6161])),
        Syntax,
        "no terminating zero",
    );
    assert_says(
        check(|module| module.op(22, &[F32, 32])),
        Syntax,
        "declares the type %1 a second time",
    );
    assert_says(
        check(|module| module.op(73, &[F32])),
        Syntax,
        "spirv-opt --flatten-decorations",
    );
}

#[test]
fn an_id_out_of_range_is_rejected() {
    for id in [0, 6, u32::MAX] {
        assert_says(
            check_member(|_| id),
            Syntax,
            &format!("uses the id {id}, which is out of range"),
        );
    }
}

#[test]
fn a_type_that_contains_itself_is_rejected() {
    // The next id is the struct's own.
    assert_says(
        check_member(|module| module.words[3]),
        Syntax,
        "%5, which contains itself",
    );
    assert_says(
        check_member(|module| module.array(7, 2, 16)),
        Syntax,
        "%7, which contains itself",
    );
}

#[test]
fn an_impossible_layout_is_rejected() {
    assert_says(
        check_member(|_| MAT4),
        Syntax,
        "`S.m` has no stride decoration",
    );
    assert_says(
        check_member(|module| module.array(VEC4, 2, 0)),
        Syntax,
        "`S.m` has elements that do not fit",
    );
    assert_says(
        check_member(|module| module.array(VEC4, 0, 16)),
        Syntax,
        "`S.m` is an array of length 0",
    );
    assert_says(
        check_member(|module| module.array(VEC4, u32::MAX, 16)),
        Unresolved,
        "the length of `S.m`",
    );
    assert_says(
        check_member(|module| module.array(VEC4, 1 << 30, 16)),
        TooLarge,
        "`S.m` is larger than 4 GiB",
    );
    assert_says(
        check_member(Assembler::id),
        Type,
        "`S.m` has a type that no Rust field can match",
    );
    let overlapping = check(|module| _ = module.structure("S", &[("a", VEC4, 0), ("b", F32, 12)]));
    assert_says(overlapping, Syntax, "`S.b` overlaps the member before it");
}

#[test]
fn deep_and_doubling_types_end_quickly() {
    let deep = |module: &mut Assembler| (0..5000).fold(F32, |inner, _| module.array(inner, 1, 4));
    assert_says(check_member(deep), TooLarge, "nest past the limit of 64");

    let doubling = |module: &mut Assembler, leaf, size: u32, levels| {
        (0..levels).fold(leaf, |inner, level| {
            module.structure("T", &[("a", inner, 0), ("b", inner, size << level)])
        })
    };
    assert_eq!(
        check_member(|module| doubling(module, F32, 4, 28))
            .unwrap_err()
            .kind(),
        MemberCount
    );
    let empty = |module: &mut Assembler| {
        let leaf = module.structure("Empty", &[]);
        doubling(module, leaf, 0, 30)
    };
    assert_says(check_member(empty), Type, "`S` has no members");

    let long = |module: &mut Assembler| module.array(F32, i32::MAX as u32, 4);
    for ty in [&deep as &dyn Fn(&mut Assembler) -> u32, &empty, &long] {
        let mut module = Assembler::new(2);
        let ty = ty(&mut module);
        module.vertex_input("a", ty);
        assert_says(
            module.load().unwrap().check_vertex::<Vertex>("main"),
            TooLarge,
            "the vertex inputs",
        );
    }
}

#[test]
fn a_vast_id_bound_allocates_nothing_more() {
    let mut vast = LIT.to_vec();
    vast[12..16].fill(0xff);
    let [usual, vast] = [LIT, &vast]
        .map(|bytes| allocations(|| check_all(&Shader::from_spirv("a.spv", bytes).unwrap())));
    assert_eq!(usual, vast);
}
