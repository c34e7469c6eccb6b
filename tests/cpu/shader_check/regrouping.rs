//! Random groupings of a struct's scalars, judged by flattening naga's layout of them.

use fastrand::Rng;
use naga::{ArraySize, Handle, Module, ScalarKind, Type, TypeInner};
use vertex_layout::BufferObject;

use super::whole;

#[derive(BufferObject)]
struct Weighted {
    weight: f32,
    index: u32,
}

#[derive(BufferObject)]
struct Subject {
    head: [f32; 6],
    pairs: [Weighted; 12],
    rows: [[u32; 6]; 3],
}

/// Whether each word of `Subject` is a float. It has no gaps.
fn floats() -> Vec<bool> {
    [
        [true; 6].as_slice(),
        &[true, false].repeat(12),
        &[false; 18],
    ]
    .concat()
}

/// A type for `words`. It mostly fits, but an array or a vector goes by its first element.
fn spell(rng: &mut Rng, words: &[bool], structs: &mut String) -> String {
    let is_rash = rng.u8(..40) == 0;
    let repeats = |period: &usize| {
        words.len().is_multiple_of(*period)
            && (is_rash
                || words
                    .chunks(*period)
                    .all(|chunk| chunk == &words[..*period]))
    };
    let periods: Vec<_> = (1..words.len()).filter(repeats).collect();
    match (words, rng.choice(periods)) {
        ([is_float], _) => (if *is_float { "f32" } else { "u32" }).into(),
        ([_, _], Some(_)) if rng.u8(..8) == 0 => {
            format!("vec2<{}>", spell(rng, &words[..1], structs))
        }
        (_, Some(period)) if rng.u8(..8) > 0 => {
            format!(
                "array<{}, {}>",
                spell(rng, &words[..period], structs),
                words.len() / period
            )
        }
        _ => {
            let (left, right) = words.split_at(rng.usize(1..words.len()));
            let (left, right) = (spell(rng, left, structs), spell(rng, right, structs));
            let name = format!("S{}", structs.len());
            *structs += &format!("struct {name} {{ left: {left}, right: {right} }}\n");
            name
        }
    }
}

fn flatten(module: &Module, ty: Handle<Type>, start: u32, out: &mut Vec<(u32, bool)>) {
    match module.types[ty].inner {
        TypeInner::Scalar(scalar) => out.push((start, scalar.kind == ScalarKind::Float)),
        TypeInner::Vector { scalar, .. } => {
            out.extend([start, start + 4].map(|at| (at, scalar.kind == ScalarKind::Float)))
        }
        TypeInner::Array {
            base,
            size: ArraySize::Constant(len),
            stride,
        } => {
            (0..len.get()).for_each(|index| flatten(module, base, start + index * stride, out));
        }
        TypeInner::Struct { ref members, .. } => {
            members
                .iter()
                .for_each(|member| flatten(module, member.ty, start + member.offset, out));
        }
        _ => unreachable!(),
    }
}

#[test]
fn a_grouping_passes_exactly_if_its_scalars_are_ours() {
    let (mut rng, floats, mut verdicts) = (Rng::with_seed(12), floats(), [0; 2]);
    let ours: Vec<_> = (0..).step_by(4).zip(floats.iter().copied()).collect();
    for _ in 0..300 {
        let mut source = String::new();
        let all = spell(&mut rng, &floats, &mut source);
        source += &format!("struct Subject {{ all: {all} }}");

        let (module, mut theirs) = (naga::front::wgsl::parse_str(&source).unwrap(), Vec::new());
        flatten(
            &module,
            module.types.iter().last().unwrap().0,
            0,
            &mut theirs,
        );
        let result = whole(&source).check_struct::<Subject>("Subject");
        assert_eq!(result.is_ok(), theirs == ours, "{result:?}\n{source}");
        verdicts[usize::from(result.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}
