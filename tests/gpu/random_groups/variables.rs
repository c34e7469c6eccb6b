//! A random variable: its declaration, a statement that uses it, and a resource that fits it.

use fastrand::Rng;

pub(crate) const PRELUDE: &str = "enable wgpu_binding_array;
struct Light { position: vec3f, range: f32 }
";

/// WGSL's name for each dimension, and wgpu's.
const DIMENSIONS: [(&str, &str); 6] = [
    ("2d", "D2"),
    ("2d_array", "D2Array"),
    ("cube", "Cube"),
    ("cube_array", "CubeArray"),
    ("1d", "D1"),
    ("3d", "D3"),
];
/// Each sampled type, and a format that has it.
const SAMPLED: [(&str, &str); 3] = [
    ("f32", "Rgba8Unorm"),
    ("i32", "Rg16Sint"),
    ("u32", "R8Uint"),
];
const STORAGE_FORMATS: [&str; 8] = [
    "Rgba8Unorm",
    "Rgba8Sint",
    "Rgba16Float",
    "R32Uint",
    "R32Sint",
    "R32Float",
    "Rg32Float",
    "Rgba32Uint",
];

pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) group: u32,
    binding: u32,
    resource: Resource,
    /// The length of a `binding_array`.
    count: Option<u32>,
}

#[derive(Default)]
struct Resource {
    space: &'static str,
    wgsl_type: String,
    /// An expression that uses the variable, which is written as `$`.
    usage: &'static str,
    is_writable: bool,
    options: &'static str,
    rust_type: &'static str,
    /// A Rust expression that creates one.
    value: String,
}

/// Group 0 has single resources. Group 1 may have arrays, beside which wgpu allows no uniform.
pub(crate) fn random(rng: &mut Rng) -> Vec<Variable> {
    let mut variables = Vec::new();
    for group in 0..2 {
        let mut bindings: Vec<u32> = (0..12).collect();
        rng.shuffle(&mut bindings);
        for &binding in &bindings[..rng.usize(2..6)] {
            let resource = match rng.u8(..10) {
                0 | 1 if group == 0 => uniform(rng),
                0..=2 => storage(rng),
                3 | 4 => sampled(rng),
                5 => depth(rng),
                6 => multisampled(rng),
                7 | 8 => storage_texture(rng),
                _ => sampler(rng),
            };
            let is_array = group == 1 && rng.bool() && !resource.wgsl_type.starts_with("array");
            variables.push(Variable {
                name: format!("r{}", variables.len()),
                group,
                binding,
                resource,
                count: is_array.then(|| rng.u32(1..4)),
            });
        }
    }
    variables
}

fn uniform(rng: &mut Rng) -> Resource {
    let options = ["holds = Light", "holds = Light, dynamic", "", "dynamic"];
    let options = rng.choice(options).unwrap();
    let (wgsl_type, usage) = rng
        .choice([("Light", "$.range"), ("array<Light, 2>", "$[1].range")])
        .unwrap();
    Resource {
        space: "<uniform>",
        wgsl_type: wgsl_type.into(),
        usage,
        ..buffer(options)
    }
}

fn storage(rng: &mut Rng) -> Resource {
    let options = rng.choice(["holds = Light", ""]).unwrap();
    let (wgsl_type, usage) = rng
        .choice([("Light", "$.range"), ("array<Light>", "arrayLength(&$)")])
        .unwrap();
    let is_writable = rng.bool();
    Resource {
        space: if is_writable {
            "<storage, read_write>"
        } else {
            "<storage>"
        },
        wgsl_type: wgsl_type.into(),
        usage,
        is_writable,
        ..buffer(options)
    }
}

fn buffer(options: &'static str) -> Resource {
    let is_plain = options.contains("holds");
    Resource {
        options,
        rust_type: if is_plain {
            "wgpu::Buffer"
        } else {
            "TypedBuffer<Light>"
        },
        value: if is_plain {
            "lights(device).raw().clone()"
        } else {
            "lights(device)"
        }
        .into(),
        ..Resource::default()
    }
}

fn texture(
    wgsl_type: String,
    dimension: &str,
    format: &str,
    samples: u32,
    usage: &str,
) -> Resource {
    Resource {
        wgsl_type,
        usage: "textureDimensions($)",
        rust_type: "wgpu::TextureView",
        value: format!(
            "view(device, Dimension::{dimension}, Format::{format}, {samples}, Usages::{usage})"
        ),
        ..Resource::default()
    }
}

fn sampled(rng: &mut Rng) -> Resource {
    let (name, dimension) = rng.choice(DIMENSIONS).unwrap();
    let (scalar, mut format) = rng.choice(SAMPLED).unwrap();
    let mut options = "";
    if scalar == "f32" && rng.bool() {
        format = "R32Float";
        options = "unfilterable";
    }
    Resource {
        options,
        ..texture(
            format!("texture_{name}<{scalar}>"),
            dimension,
            format,
            1,
            "TEXTURE_BINDING",
        )
    }
}

fn depth(rng: &mut Rng) -> Resource {
    let (name, dimension) = rng.choice(&DIMENSIONS[..4]).unwrap();
    texture(
        format!("texture_depth_{name}"),
        dimension,
        "Depth32Float",
        1,
        "TEXTURE_BINDING",
    )
}

fn multisampled(rng: &mut Rng) -> Resource {
    let (scalar, format) = rng.choice(SAMPLED).unwrap();
    let color = (format!("texture_multisampled_2d<{scalar}>"), format);
    let depth = ("texture_depth_multisampled_2d".into(), "Depth32Float");
    let (wgsl_type, format) = if rng.u8(..3) == 0 { depth } else { color };
    texture(
        wgsl_type,
        "D2",
        format,
        4,
        "TEXTURE_BINDING | Usages::RENDER_ATTACHMENT",
    )
}

fn storage_texture(rng: &mut Rng) -> Resource {
    let (name, dimension) = DIMENSIONS[rng.choice([0, 1, 4, 5]).unwrap()];
    let format = rng.choice(STORAGE_FORMATS).unwrap();
    let modes = if format.starts_with("R32") { 3 } else { 2 };
    let access = ["write", "read", "read_write"][rng.usize(..modes)];
    let wgsl_type = format!(
        "texture_storage_{name}<{}, {access}>",
        format.to_lowercase()
    );
    Resource {
        is_writable: access != "read",
        ..texture(wgsl_type, dimension, format, 1, "STORAGE_BINDING")
    }
}

fn sampler(rng: &mut Rng) -> Resource {
    let (wgsl_type, options, arguments) = rng
        .choice([
            ("sampler", "", "Linear, None"),
            ("sampler", "unfilterable", "Nearest, None"),
            ("sampler_comparison", "", "Linear, Some(Less)"),
        ])
        .unwrap();
    Resource {
        wgsl_type: wgsl_type.into(),
        usage: "$",
        options,
        rust_type: "wgpu::Sampler",
        value: format!("sampler(device, {arguments})"),
        ..Resource::default()
    }
}

impl Variable {
    pub(crate) fn declaration(&self) -> String {
        let Self {
            name,
            group,
            binding,
            ..
        } = self;
        let Resource {
            space, wgsl_type, ..
        } = &self.resource;
        let ty = match self.count {
            Some(count) => format!("binding_array<{wgsl_type}, {count}>"),
            None => wgsl_type.clone(),
        };
        format!("@group({group}) @binding({binding}) var{space} {name}: {ty};\n")
    }

    /// An expression that uses the variable.
    pub(crate) fn usage(&self) -> String {
        let index = if self.count.is_some() { "[0]" } else { "" };
        self.resource
            .usage
            .replace('$', &format!("{}{index}", self.name))
    }

    /// A vertex stage may not use it.
    pub(crate) fn is_writable(&self) -> bool {
        self.resource.is_writable
    }

    pub(crate) fn field(&self) -> String {
        let Resource {
            options, rust_type, ..
        } = self.resource;
        match self.count {
            Some(_) => format!("#[layout({options})] {}: &'a [&'a {rust_type}],", self.name),
            None => format!("#[layout({options})] {}: &'a {rust_type},", self.name),
        }
    }

    pub(crate) fn value(&self) -> String {
        let value = &self.resource.value;
        match self.count {
            Some(count) => format!("{}: &[&{value}; {count}],", self.name),
            None => format!("{}: &{value},", self.name),
        }
    }
}
