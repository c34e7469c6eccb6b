//! GLSL through glslang, whose SPIR-V is read by spirv-cross.

use serde_json::Value;

use crate::case::{Layout, Scalar};
use crate::tool;

pub(crate) fn std140(sources: &[&str]) -> Vec<Layout> {
    compile_structs(sources, "std140").0
}

pub(crate) fn std430(sources: &[&str]) -> Vec<Layout> {
    compile_structs(sources, "std430").0
}

pub(crate) fn scalar(sources: &[&str]) -> Vec<Layout> {
    compile_structs(sources, "scalar").0
}

/// Compiles a shader whose stage is its file's extension, and returns its reflection and its
/// SPIR-V.
pub(crate) fn reflect(file: &str, body: &str) -> (Value, Vec<u8>) {
    let folder = tool::scratch(file, &format!("#version 450\n{body}\nvoid main() {{}}\n"));
    tool::run(&folder, "glslangValidator", &["-V", file, "-o", "out.spv"]);
    let reflection = serde_json::from_str(&tool::run(
        &folder,
        "spirv-cross",
        &["out.spv", "--reflect"],
    ))
    .unwrap();
    (reflection, std::fs::read(folder.join("out.spv")).unwrap())
}

/// The layout of the last struct of each source, and the SPIR-V, in which the names start with
/// `Case{index}_`.
pub(crate) fn compile_structs(sources: &[&str], rule: &str) -> (Vec<Layout>, Vec<u8>) {
    // One shader holds them all, since glslang is slow to start.
    let mut body = String::from("#extension GL_EXT_shader_explicit_arithmetic_types : require\n");
    body += "#extension GL_EXT_scalar_block_layout : require\n";
    for (index, source) in sources.iter().enumerate() {
        let names: Vec<&str> = tool::structs(source)
            .into_iter()
            .map(|(name, _)| name)
            .collect();
        let rename = |word: &str| match names.contains(&word.trim_end()) {
            true => format!("Case{index}_{word}"),
            false => word.into(),
        };
        body.extend(source.split_inclusive([' ', '\n']).map(rename));
        // The array's offset is the struct's alignment, and its stride is the struct's size.
        let root = rename(names.last().unwrap());
        body += &format!(
            "layout({rule}, binding = {index}) buffer B{index} {{ uint8_t lead; {root} two[2]; }} b{index};\n"
        );
    }
    let (reflection, module) = reflect("structs.comp", &body);
    let types = &reflection["types"];

    let mut blocks = reflection["ssbos"].as_array().unwrap().clone();
    blocks.sort_by_key(|block| number(&block["binding"]));
    let layout = |block: &Value| {
        let two = members(types, block).nth(1).unwrap();
        let mut scalars = Vec::new();
        flatten(types, two, 0, &mut scalars);
        Layout {
            size: number(&two["array_stride"]),
            align: number(&two["offset"]),
            members: members(types, two)
                .map(|member| number(&member["offset"]))
                .collect(),
            scalars,
        }
    };
    (blocks.iter().map(layout).collect(), module)
}

pub(crate) fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn members<'a>(types: &'a Value, of: &Value) -> impl Iterator<Item = &'a Value> + use<'a> {
    let all = types[of["type"].as_str().unwrap()]["members"]
        .as_array()
        .unwrap();
    all.iter()
        .filter(|member| !member["name"].as_str().unwrap().starts_with("_pad"))
}

/// The scalars of one element of `member`, which starts at `start`.
fn flatten(types: &Value, member: &Value, start: usize, out: &mut Vec<Scalar>) {
    let name = member["type"].as_str().unwrap();
    if types.get(name).is_none() {
        let (size, is_float, columns, components) = parse(name);
        let stride = member["matrix_stride"].as_u64().unwrap_or(0) as usize;
        let offsets = (0..columns).flat_map(|column| {
            (0..components).map(move |component| start + column * stride + component * size)
        });
        return out.extend(offsets.map(|offset| Scalar {
            offset,
            size,
            is_float,
        }));
    }
    for inner in members(types, member) {
        // The lengths come innermost first, and the stride is that of the outermost array.
        let lengths: Vec<usize> = inner["array"]
            .as_array()
            .map_or(vec![1], |lengths| lengths.iter().map(number).collect());
        let count: usize = lengths.iter().product();
        let stride =
            inner["array_stride"].as_u64().unwrap_or(0) as usize * lengths.last().unwrap() / count;
        (0..count).for_each(|index| {
            flatten(
                types,
                inner,
                start + number(&inner["offset"]) + index * stride,
                out,
            )
        });
    }
}

/// From a name such as `f16mat2x3`: the scalar's size, whether it is a float, the columns and the
/// components.
fn parse(name: &str) -> (usize, bool, usize, usize) {
    let digit = |text: &str| usize::from(text.bytes().last().unwrap() - b'0');
    let (scalar, columns, components) = match (name.split_once("vec"), name.split_once("mat")) {
        (Some((scalar, components)), _) => (scalar, 1, digit(components)),
        (_, Some((scalar, shape))) => (scalar, digit(&shape[..1]), digit(shape)),
        _ => (name, 1, 1),
    };
    let bits = scalar
        .trim_matches(|letter: char| !letter.is_ascii_digit())
        .parse();
    let size = bits.unwrap_or(if scalar.starts_with('d') { 64 } else { 32 }) / 8;
    (
        size,
        !scalar.starts_with(['i', 'u', 'b']),
        columns,
        components,
    )
}
