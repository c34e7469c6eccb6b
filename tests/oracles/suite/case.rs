//! One random struct, and its comparison with what a compiler says.

use vertex_layout::shader::{CheckError, Inexpressible, Language, Shader, StructSource};
use vertex_layout::{HasTwin, Readable, Rule, StructInfo, f16, from_bytes, to_bytes};

/// A struct as a compiler lays it out, without any members named `_pad`.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    pub(crate) size: usize,
    pub(crate) align: usize,
    pub(crate) members: Vec<usize>,
    /// Each scalar at any depth, in the order of declaration.
    pub(crate) scalars: Vec<Scalar>,
}

#[derive(Debug)]
pub(crate) struct Scalar {
    pub(crate) offset: usize,
    pub(crate) size: usize,
    pub(crate) is_float: bool,
}

pub(crate) struct Case {
    pub(crate) info: &'static StructInfo,
    /// The same struct, as the generator spelled it for the rule's own compiler.
    pub(crate) source: &'static str,
    /// Its declaration in Slang, without the structs inside it, if Slang has its rule.
    pub(crate) slang: &'static str,
    pub(crate) has_options: bool,
    /// naga accepts it as a uniform.
    pub(crate) is_uniform: bool,
    pub(crate) text: fn(Language) -> Result<StructSource, Inexpressible>,
    pub(crate) check: fn(&Shader, &str) -> Result<(), CheckError>,
    pub(crate) by_rustc: Option<fn() -> Layout>,
    pub(crate) write: fn(&mut Tape) -> [Vec<u8>; 2],
    pub(crate) rewrite: fn(&[u8]) -> Vec<u8>,
}

impl Case {
    pub(crate) const fn of<T: HasTwin + Readable + Sample>(
        source: &'static str,
        has_options: bool,
        is_uniform: bool,
    ) -> Self {
        Self {
            info: T::INFO,
            source,
            has_options,
            is_uniform,
            slang: "",
            by_rustc: None,
            text: Language::try_struct::<T>,
            check: Shader::check_struct::<T>,
            write: |tape| {
                let value = [T::draw(tape)];
                [
                    to_bytes(&value).into_owned(),
                    bytemuck::bytes_of(&value[0].to_padded()).into(),
                ]
            },
            rewrite: |bytes| to_bytes(&from_bytes::<T>(bytes).unwrap()).into_owned(),
        }
    }

    /// Puts each scalar of a value where the compiler wants it, and compares that with our bytes.
    pub(crate) fn assert_matches(&self, layout: &Layout, source: &str) {
        let context = format!("{}\n{source}", self.info);
        let offsets: Vec<usize> = self.info.fields.iter().map(|field| field.offset).collect();
        assert_eq!(
            (&offsets, self.info.size),
            (&layout.members, layout.size),
            "{context}"
        );

        let bool_size = if matches!(self.info.rule, Rule::Metal | Rule::Packed | Rule::Host) {
            1
        } else {
            4
        };
        let mut tape = Tape {
            bool_size,
            scalars: Vec::new(),
        };
        let written = (self.write)(&mut tape);
        assert_eq!(tape.scalars.len(), layout.scalars.len(), "{context}");

        let mut clean = vec![0; layout.size];
        let mut dirty = vec![0xee; layout.size];
        for ((bytes, is_float), scalar) in tape.scalars.iter().zip(&layout.scalars) {
            assert_eq!(
                (bytes.len(), *is_float),
                (scalar.size, scalar.is_float),
                "{context}"
            );
            clean[scalar.offset..][..scalar.size].copy_from_slice(bytes);
            dirty[scalar.offset..][..scalar.size].copy_from_slice(bytes);
        }
        assert!(written[0] == clean, "`to_bytes` differs for {context}");
        assert!(written[1] == clean, "the twin differs for {context}");
        assert!(
            (self.rewrite)(&dirty) == clean,
            "`from_bytes` differs for {context}"
        );
    }
}

/// Hands out distinct scalars, and records each one's bytes and whether it is a float.
pub(crate) struct Tape {
    bool_size: usize,
    scalars: Vec<(Vec<u8>, bool)>,
}

pub(crate) trait Sample {
    fn draw(tape: &mut Tape) -> Self;
}

macro_rules! numbers {
    ($($is_float:literal: $($number:ident)+;)+) => {$($(
        impl Sample for $number {
            fn draw(tape: &mut Tape) -> Self {
                // No byte is zero, so a value cannot pass for padding.
                let bytes: Vec<u8> =
                    (0..size_of::<Self>()).map(|at| ((tape.scalars.len() * 8 + at) % 113 + 1) as u8).collect();
                let number = bytemuck::pod_read_unaligned(&bytes);
                tape.scalars.push((bytes, $is_float));
                number
            }
        }
    )+)+};
}

numbers! {
    false: i8 u8 i16 u16 i32 u32 i64 u64;
    true: f16 f32 f64;
}

impl Sample for bool {
    fn draw(tape: &mut Tape) -> Self {
        let value = tape.scalars.len() % 5 != 1;
        tape.scalars.push((
            u32::from(value).to_le_bytes()[..tape.bool_size].into(),
            false,
        ));
        value
    }
}

impl<T: Sample, const N: usize> Sample for [T; N] {
    fn draw(tape: &mut Tape) -> Self {
        std::array::from_fn(|_| T::draw(tape))
    }
}
