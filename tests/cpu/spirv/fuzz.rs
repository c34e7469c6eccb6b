//! Seeded damage to real modules. Set `SPIRV_FUZZ_ROUNDS` for a longer run.

use fastrand::Rng;
use vertex_layout::shader::Shader;

use super::{LIT, Light, NAMELESS, check_all};
use crate::allocations::counting::allocations;

fn instructions(bytes: &[u8]) -> Vec<Vec<u32>> {
    let words: Vec<u32> = bytes
        .chunks(4)
        .map(|word| u32::from_le_bytes(word.try_into().unwrap()))
        .collect();
    let mut all = vec![words[..5].to_vec()];
    let mut rest = &words[5..];
    while let Some(first) = rest.first() {
        let (instruction, later) = rest.split_at((first >> 16) as usize);
        all.push(instruction.to_vec());
        rest = later;
    }
    all
}

/// Most damage keeps the instructions apart, so that it gets past the decoder.
fn damage(module: &mut Vec<Vec<u32>>, rng: &mut Rng) {
    let declarations = module
        .iter()
        .position(|instruction| instruction[0] & 0xffff == 54)
        .unwrap_or(module.len());
    let [one, other] = [(); 2].map(|()| rng.usize(1..declarations.max(2)));
    let word = rng.usize(..module[one].len());
    let borrowed = *rng.choice(&module[other]).unwrap();
    match rng.u8(..12) {
        0 => _ = module.remove(one),
        1 => module.swap(one, other),
        2 => module.insert(other, module[one].clone()),
        3 => module[one][word] ^= 1 << rng.u8(..32),
        4 => module[one][0] = module[one][0] & 0xffff_0000 | rng.u32(19..=59),
        5 => {
            module[one][word] = *rng
                .choice(&[0, 1, 0xffff, 1 << 28, i32::MAX as u32, u32::MAX])
                .unwrap()
        }
        6 | 7 => *module[one].last_mut().unwrap() = rng.u32(..20) * 4,
        8 | 9 => module[one][word] = rng.u32(..100),
        _ => module[one][word] = borrowed,
    }
}

#[test]
fn damaged_modules_never_panic_or_allocate_much() {
    let rounds: u64 =
        std::env::var("SPIRV_FUZZ_ROUNDS").map_or(2000, |rounds| rounds.parse().unwrap());
    let originals = [LIT, NAMELESS].map(instructions);
    let mut unreadable = 0;
    let mut mismatched = 0;
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let mut module = rng.choice(&originals).unwrap().clone();
        (0..rng.u8(1..5)).for_each(|_| damage(&mut module, rng));
        let words = module.concat();
        let (_, bytes) =
            allocations(
                || match Shader::from_spirv("a.spv", bytemuck::cast_slice(&words)) {
                    Ok(shader) => {
                        let _ = shader.check_struct::<Light>("Light");
                        mismatched += u64::from(check_all(&shader).iter().any(Result::is_err));
                    }
                    Err(_) => unreadable += 1,
                },
            );
        assert!(bytes < 1 << 20, "seed {seed} allocated {bytes} bytes");
    }
    println!("of {rounds} modules, {unreadable} were unreadable and {mismatched} failed a check");
    assert!(unreadable > rounds / 10 && mismatched > rounds / 10);
}
