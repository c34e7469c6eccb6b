//! `glue FOLDER FILE...` writes `NAME.js` and `NAME_bg.wasm` to the folder for each file
//! `NAME.wasm`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let folder = arguments.next().ok_or("usage: glue FOLDER FILE...")?;
    for file in arguments {
        let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
        bindgen
            .input_path(file)
            .web(true)?
            .omit_default_module_path(false)
            .generate(&folder)?;
    }
    Ok(())
}
