//! Writes seeded random shaders, and for each of their groups a struct that derives `BindGroup`.

mod functions;
mod variables;

use std::fmt::Write;
use std::path::PathBuf;

use fastrand::Rng;
use variables::Variable;

const SHADERS: u64 = 32;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=random_groups");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let mut cases = String::new();
    for seed in 0..SHADERS {
        let mut rng = Rng::with_seed(seed);
        let variables = variables::random(&mut rng);
        let declarations: String = variables.iter().map(Variable::declaration).collect();
        let source = format!(
            "{}{declarations}{}",
            variables::PRELUDE,
            functions::random(&mut rng, &variables)
        );
        std::fs::write(folder.join(format!("{seed}.wgsl")), source)?;
        cases += &case(seed, &variables);
    }
    std::fs::write(folder.join("cases.rs"), format!("&[{cases}]"))
}

/// A `Case`, in which each group is derived twice: from the whole file, and from a list of it.
fn case(seed: u64, variables: &[Variable]) -> String {
    let path = format!("concat!(env!(\"OUT_DIR\"), \"/{seed}.wgsl\")");
    let mut structs = String::new();
    let mut groups = String::new();
    for group in 0..2 {
        let own = || variables.iter().filter(move |each| each.group == group);
        let fields: String = own().map(Variable::field).collect();
        let values: String = own().map(Variable::value).collect();
        for (name, shader) in [("Whole", path.clone()), ("Parts", format!("[{path}]"))] {
            writeln!(
                structs,
                "#[derive(BindGroup)] #[wgsl({shader})] struct {name}{group}<'a> {{ {fields} }}"
            )
            .unwrap();
        }
        writeln!(
            groups,
            "Group {{
                number: Whole{group}::GROUP,
                entries: [Whole{group}::ENTRIES, Parts{group}::ENTRIES],
                layout: Whole{group}::layout,
                create: |device, layout| Whole{group} {{ {values} }}.create(device, layout),
                check: |shader| Whole{group}::check(shader).and(Parts{group}::check(shader)),
            }},"
        )
        .unwrap();
    }
    format!("{{ {structs} Case {{ source: include_str!({path}), groups: [{groups}] }} }},")
}
