//! Random shaders that match a struct, and random edits to them. An edit that changes what the GPU
//! reads must fail, and any other must pass. `SHADER_MUTATION_ROUNDS=2000` makes it a long run.

mod blocks;
mod exchanges;
mod model;
mod vertices;

use fastrand::Rng;

fn seeds() -> impl Iterator<Item = (u64, Rng)> {
    let rounds =
        std::env::var("SHADER_MUTATION_ROUNDS").map_or(25, |rounds| rounds.parse().unwrap());
    (0..rounds).map(|seed| (seed, Rng::with_seed(seed)))
}

/// One of the ways in which shaders spell a Rust field's name.
fn naming_style(rng: &mut Rng) -> fn(&str) -> String {
    fn camel_case(name: &str) -> String {
        name.split('_')
            .map(|word| word[..1].to_uppercase() + &word[1..])
            .collect()
    }
    let styles: [fn(&str) -> String; 6] = [
        str::to_owned,
        camel_case,
        |name| format!("u_{name}"),
        |name| format!("m{}", camel_case(name)),
        |name| format!("{name}_0"),
        |name| {
            name.split('_')
                .map(|word| &word[..word.len().min(5)])
                .collect::<Vec<_>>()
                .join("_")
        },
    ];
    rng.choice(styles).unwrap()
}
