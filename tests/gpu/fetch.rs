//! Shows what the vertex stage fetches: each attribute goes, bit for bit, to a texel of its own.

use vertex_layout::VertexObject;
use vertex_layout::wgpu_31::TypedBuffer;

use crate::device::{Gpu, gpu};
use crate::probe::Probe;

/// One attribute, as a shader should see it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Components {
    Float(Vec<f32>),
    Signed(Vec<i32>),
    Unsigned(Vec<u32>),
}

impl Components {
    fn scalar_and_count(&self) -> (&'static str, usize) {
        match self {
            Self::Float(components) => ("f32", components.len()),
            Self::Signed(components) => ("i32", components.len()),
            Self::Unsigned(components) => ("u32", components.len()),
        }
    }

    /// A texel, read as the same kind of components.
    fn like(&self, texel: [u32; 4]) -> Self {
        let words = texel.into_iter().take(self.scalar_and_count().1);
        match self {
            Self::Float(_) => Self::Float(words.map(f32::from_bits).collect()),
            Self::Signed(_) => Self::Signed(words.map(u32::cast_signed).collect()),
            Self::Unsigned(_) => Self::Unsigned(words.collect()),
        }
    }
}

/// What the GPU fetches for each vertex. `declared` gives only the shader's types.
pub(crate) fn fetch<T: VertexObject>(
    vertices: &[T],
    declared: &[Components],
) -> Vec<Vec<Components>> {
    assert_eq!(T::LAYOUT.attributes.len(), declared.len(), "{}", T::INFO);
    let gpu = gpu();
    let buffer = TypedBuffer::new(&gpu.device, vertices, wgpu::BufferUsages::VERTEX).unwrap();
    fetch_from(
        &gpu,
        &[Some(T::LAYOUT)],
        &[buffer.slice(..).unwrap()],
        declared,
        vertices.len() as u32,
        1,
    )
}

/// What the GPU fetches for each vertex of each instance.
pub(crate) fn fetch_from(
    gpu: &Gpu,
    buffers: &[Option<wgpu::VertexBufferLayout<'_>>],
    slices: &[wgpu::BufferSlice<'_>],
    declared: &[Components],
    vertices: u32,
    instances: u32,
) -> Vec<Vec<Components>> {
    let functions: Vec<_> = (0..declared.len())
        .map(|location| format!("seen_{location}"))
        .collect();
    let layouts = buffers.iter().flatten().cloned();
    let probe = Probe {
        source: &shader(declared),
        functions: &functions.iter().map(String::as_str).collect::<Vec<_>>(),
        points: vertices,
        instances,
        vertices: layouts.zip(slices.iter().copied()).collect(),
        ..Default::default()
    };
    let rows = pollster::block_on(probe.run(&gpu.device, &gpu.queue)).unwrap();

    let attributes_of = |point: usize| {
        let pairs = declared.iter().zip(&rows);
        pairs
            .map(|(components, row)| components.like(row[point]))
            .collect()
    };
    (0..(vertices * instances) as usize)
        .map(attributes_of)
        .collect()
}

/// Declares the inputs, and for each a function that returns its bits.
fn shader(declared: &[Components]) -> String {
    let mut inputs = String::new();
    let mut functions = String::new();
    for (location, components) in declared.iter().enumerate() {
        let (scalar, count) = components.scalar_and_count();
        let ty = if count == 1 {
            scalar.into()
        } else {
            format!("vec{count}<{scalar}>")
        };
        let zeros = ", 0".repeat(4 - count);
        inputs += &format!("@location({location}) a{location}: {ty}, ");
        functions += &format!(
            "fn seen_{location}(input: VertexInput) -> vec4u {{
                return bitcast<vec4u>(vec4<{scalar}>(input.a{location}{zeros}));
            }}\n"
        );
    }
    format!("struct VertexInput {{ {inputs} }}\n{functions}")
}
