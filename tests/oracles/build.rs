//! Writes the random structs, in Rust and in the shader languages, to `OUT_DIR`.

#[cfg(feature = "compilers")]
mod generator;

fn main() {
    println!("cargo::rerun-if-changed=generator");
    #[cfg(feature = "compilers")]
    std::fs::write(
        std::env::var("OUT_DIR").unwrap() + "/cases.rs",
        generator::cases(),
    )
    .unwrap();
}
