//! Writes the random structs, in Rust and in the shader languages, to `OUT_DIR`.

#[cfg(feature = "compilers")]
mod generator;
#[cfg(feature = "compilers")]
#[expect(dead_code, reason = "the device tests use the rest")]
#[path = "../random_structs/mod.rs"]
mod random_structs;

fn main() {
    println!("cargo::rerun-if-changed=generator");
    println!("cargo::rerun-if-changed=../random_structs");
    #[cfg(feature = "compilers")]
    std::fs::write(
        std::env::var("OUT_DIR").unwrap() + "/cases.rs",
        generator::cases(),
    )
    .unwrap();
}
