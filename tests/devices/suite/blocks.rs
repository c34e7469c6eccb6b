//! Structs are declared by generated WGSL, and a shader reads each of their scalars by name.

use naga::{ArraySize, Handle, Module, Type, TypeInner};
use vertex_layout::__private::is_portable;
use vertex_layout::shader::wgsl_struct;
use vertex_layout::{BufferObject, StructInfo, to_bytes, wgpu_31};
use wgpu::util::DeviceExt;
use wgpu::{BufferBindingType, BufferUsages, ShaderStages};

use crate::gpu::{Api, Gpu};
use crate::platform::print;
use crate::probe::Probe;

include!(concat!(env!("OUT_DIR"), "/structs.rs"));

/// The bits that a shader should see for each scalar so far.
type Tape = Vec<u32>;

/// A value whose scalars all differ, from each other and from padding.
trait Sample {
    fn draw(tape: &mut Tape) -> Self;
}

macro_rules! numbered {
    ($($scalar:ty: |$number:ident| $value:expr, $bits:expr;)+) => {$(
        impl Sample for $scalar {
            fn draw(tape: &mut Tape) -> Self {
                let $number = tape.len() as u16 + 2;
                tape.push($bits($value));
                $value
            }
        }
    )+};
}

numbered! {
    f32: |number| f32::from(number), f32::to_bits;
    u32: |number| u32::from(number), u32::from;
    i32: |number| -i32::from(number), i32::cast_unsigned;
    bool: |number| !number.is_multiple_of(5), u32::from;
}

impl<T: Sample, const N: usize> Sample for [T; N] {
    fn draw(tape: &mut Tape) -> Self {
        std::array::from_fn(|_| T::draw(tape))
    }
}

trait Declared {
    const RUST: &str;
}

struct Case {
    info: &'static StructInfo,
    rust: &'static str,
    wgsl: String,
    bytes: Vec<u8>,
    words: Vec<u32>,
    entry: fn(u32, ShaderStages, BufferBindingType) -> wgpu::BindGroupLayoutEntry,
}

impl Case {
    fn of<T: BufferObject + Sample + Declared>() -> Self {
        let mut words = Vec::new();
        let bytes = to_bytes(&[T::draw(&mut words)]).into_owned();
        let wgsl = wgsl_struct::<T>().to_string();
        let entry = wgpu_31::layout_entry::<T>;
        Self {
            info: T::INFO,
            rust: T::RUST,
            wgsl,
            bytes,
            words,
            entry,
        }
    }

    /// Text for a struct with the option `uniform` may have `@size`, which OpenGL ignores in a
    /// storage buffer.
    fn is_valid_as(&self, is_uniform: bool) -> bool {
        if is_uniform {
            self.info.is_valid_uniform()
        } else {
            !self.rust.ends_with("InUniform")
        }
    }

    /// An expression for each scalar. naga supplies only the names: the device works out where they
    /// are.
    fn scalars(&self) -> Vec<String> {
        let module = naga::front::wgsl::parse_str(&self.wgsl).unwrap();
        let (root, _) = module
            .types
            .iter()
            .find(|(_, ty)| ty.name.as_deref() == Some(self.info.name))
            .unwrap();
        let scalars = paths(&module, root, "block");
        assert_eq!(
            scalars.len(),
            self.words.len(),
            "{}\n{}",
            self.rust,
            self.wgsl
        );
        scalars
    }

    async fn read(&self, gpu: &Gpu, is_uniform: bool) -> Reading {
        let mut source = format!(
            "{} @group(0) @binding(0) var<{}> block: {};\nfn seen(index: u32) -> vec4u {{\n",
            self.wgsl,
            if is_uniform { "uniform" } else { "storage" },
            self.info.name
        );
        for (index, scalars) in self.scalars().chunks(4).enumerate() {
            let components = [0, 1, 2, 3].map(|component| {
                scalars
                    .get(component)
                    .map_or("0u".into(), |path| format!("bitcast<u32>({path})"))
            });
            source += &format!(
                "if index == {index} {{ return vec4u({}); }}\n",
                components.join(", ")
            );
        }
        source += "return vec4u(); }";

        let (usage, ty) = match is_uniform {
            true => (BufferUsages::UNIFORM, BufferBindingType::Uniform),
            false => (
                BufferUsages::STORAGE,
                BufferBindingType::Storage { read_only: true },
            ),
        };
        let buffer = gpu
            .device
            .create_buffer_init(&wgpu::util::BufferInitDescriptor {
                label: None,
                contents: &self.bytes,
                usage,
            });
        let binding = Some((
            (self.entry)(0, ShaderStages::FRAGMENT, ty),
            buffer.as_entire_binding(),
        ));
        let points = self.words.len().div_ceil(4);
        match gpu
            .see(
                Probe {
                    source: &source,
                    points: points as u32,
                    binding,
                    ..Default::default()
                },
                points,
            )
            .await
        {
            Ok(texels) if texels.as_flattened().starts_with(&self.words) => Reading::Right,
            Ok(texels) => Reading::Wrong(format!(
                "it read {:x?} for {:x?}",
                texels.as_flattened(),
                self.words
            )),
            Err(error) => Reading::Rejected(error),
        }
    }
}

fn paths(module: &Module, ty: Handle<Type>, path: &str) -> Vec<String> {
    let indexed = |path: &str, len: u32| {
        (0..len)
            .map(|index| format!("{path}[{index}]"))
            .collect::<Vec<_>>()
    };
    match &module.types[ty].inner {
        TypeInner::Vector { size, .. } => indexed(path, *size as u32),
        TypeInner::Matrix { columns, rows, .. } => indexed(path, *columns as u32)
            .iter()
            .flat_map(|column| indexed(column, *rows as u32))
            .collect(),
        TypeInner::Array {
            base,
            size: ArraySize::Constant(len),
            ..
        } => indexed(path, len.get())
            .iter()
            .flat_map(|element| paths(module, *base, element))
            .collect(),
        TypeInner::Struct { members, .. } => members
            .iter()
            .filter_map(|member| {
                Some((
                    member.ty,
                    member
                        .name
                        .as_ref()
                        .filter(|name| !name.starts_with("_pad"))?,
                ))
            })
            .flat_map(|(ty, name)| paths(module, ty, &format!("{path}.{name}")))
            .collect(),
        _ => vec![path.into()],
    }
}

enum Reading {
    Right,
    Wrong(String),
    Rejected(String),
}

/// Reads each case in each address space that is valid for it, and prints what became of those that
/// `portable` rejects. In each space, `portable` has to accept at least `least`.
async fn read_all(gpu: &Gpu, cases: &[fn() -> Case], least: usize) {
    let cases: Vec<Case> = cases.iter().map(|case| case()).collect();
    let mut failures = Vec::new();
    for (space, is_uniform) in [("uniform", true), ("storage", false)] {
        if !is_uniform && !gpu.has_storage() {
            continue;
        }
        let mut accepted = 0;
        let mut right = 0;
        let mut wrong = 0;
        let mut rejected = 0;
        for case in cases.iter().filter(|case| case.is_valid_as(is_uniform)) {
            let is_portable = is_portable(case.info, is_uniform);
            // Only wgpu's GL back end differs from WGSL, and only in uniforms.
            let may_differ = is_uniform && matches!(gpu.api, Api::OpenGl | Api::WebGl2);
            match case.read(gpu, is_uniform).await {
                Reading::Right if is_portable => accepted += 1,
                Reading::Right => right += 1,
                Reading::Wrong(why) | Reading::Rejected(why) if is_portable || !may_differ => {
                    failures.push(format!(
                        "as {space}, portable: {is_portable}\n{}\n{}{why}\n",
                        case.rust, case.wgsl
                    ));
                }
                Reading::Wrong(_) => wrong += 1,
                Reading::Rejected(_) => rejected += 1,
            }
        }
        print(&format!(
            "{space}: {accepted} portable and right; of the others {right} right, {wrong} wrong, {rejected} rejected"
        ));
        assert!(accepted >= least || !failures.is_empty());
    }
    failures.sort_by_key(String::len);
    assert!(
        failures.is_empty(),
        "{} failed. The shortest:\n{}",
        failures.len(),
        failures[..failures.len().min(4)].join("\n")
    );
}

pub(crate) async fn random_structs_are_read_member_by_member(gpu: &Gpu) {
    read_all(gpu, RANDOM, 80).await;
}

macro_rules! chosen {
    ($($(#[$options:meta])? $name:ident { $($(#[$option:meta])? $field:ident: $ty:ty),+ })+) => {
        $(
            #[derive(BufferObject)]
            $(#[$options])?
            struct $name { $($(#[$option])? $field: $ty),+ }

            impl Sample for $name {
                fn draw(tape: &mut Tape) -> Self {
                    Self { $($field: Sample::draw(tape)),+ }
                }
            }

            impl Declared for $name {
                const RUST: &str = stringify!($name);
            }
        )+
        const CHOSEN: &[fn() -> Case] = &[$(Case::of::<$name>),+];
    };
}

// Each of these has been misread on some back end, or is the advice for one that has.
chosen! {
    TwoRows { m: [[f32; 2]; 2], after: f32 }
    Affine { m: [[f32; 2]; 3], after: f32 }
    ArrayOfArrays { m: [[[f32; 4]; 5]; 1] }
    TwoRowsAsVector { m: [f32; 4], after: f32 }
    LongGap { #[layout(size = 128)] a: f32, b: f32 }
    Inner { t: f32 }
    GapAfterStruct { #[layout(size = 16)] inner: Inner, b: f32 }
    #[layout(uniform)] LongGapInUniform { #[layout(size = 28)] inner: Inner, b: f32 }
    #[layout(uniform)] GapInUniform { #[layout(size = 16)] inner: Inner, b: [f32; 2], c: [f32; 2] }
    #[layout(align = 16)] Rounded { t: f32 }
    AfterRounded { inner: Rounded, b: f32 }
    Depth1 { v: [f32; 4] }
    Depth2 { inner: Depth1 }
    Depth3 { inner: Depth2 }
    Depth4 { inner: Depth3 }
    Gap1 { #[layout(size = 124)] a: f32, b: f32 }
    Gap2 { inner: Gap1 }
    Gap3 { inner: Gap2 }
    #[layout(std140)] Widened1 { floats: [f32; 5] }
    #[layout(std140)] Widened2 { inner: Widened1 }
    #[layout(std140)] Widened3 { inner: Widened2 }
}

pub(crate) async fn chosen_structs_are_read_member_by_member(gpu: &Gpu) {
    read_all(gpu, CHOSEN, 2).await;
}
