//! Writes the random structs to `OUT_DIR`.

#[expect(dead_code, reason = "the oracle tests use the rest")]
#[path = "../random_structs/mod.rs"]
mod random_structs;

fn main() {
    println!("cargo::rerun-if-changed=../random_structs");
    let mut items = String::new();
    let mut cases = String::new();
    for each in random_structs::for_devices::generate() {
        let name = format!("S{}", each.id);
        let declaration = each.declaration(false);
        items += &each.items(false);
        items += &format!("impl Declared for {name} {{ const RUST: &str = {declaration:?}; }}\n");
        cases += &format!("Case::of::<{name}>, ");
    }
    let text = format!("{items} const RANDOM: &[fn() -> Case] = &[{cases}];");
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/structs.rs", text).unwrap();
}
