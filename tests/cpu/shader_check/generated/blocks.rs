//! Edits to structs, judged by naga's layout of the shader before and after.

use fastrand::Rng;
use glam::{Mat2, Mat3, Mat4, UVec2, Vec2, Vec3, Vec4};
use vertex_layout::BufferObject;

use super::model::{Member, Ty};
use super::{naming_style, seeds};
use crate::shader_check::whole;

trait Spell {
    /// A random WGSL type that matches this one.
    fn spell(rng: &mut Rng) -> Ty;
}

macro_rules! leaves {
    ($($rust:ty = $wgsl:expr),+) => {$(
        impl Spell for $rust {
            fn spell(_: &mut Rng) -> Ty {
                use Ty::*;
                $wgsl
            }
        }
    )+};
}

leaves!(
    f32 = Vector("f32", 1),
    u32 = Vector("u32", 1),
    i32 = Vector("i32", 1),
    UVec2 = Vector("u32", 2)
);
leaves!(
    Vec2 = Vector("f32", 2),
    Vec3 = Vector("f32", 3),
    Vec4 = Vector("f32", 4)
);
leaves!(
    Mat2 = Matrix(2, 2),
    Mat3 = Matrix(3, 3),
    Mat4 = Matrix(4, 4)
);

impl<T: Spell> Spell for [T; 5] {
    fn spell(rng: &mut Rng) -> Ty {
        Ty::Array(Box::new(T::spell(rng)), 5)
    }
}

macro_rules! structs {
    ($($name:ident { $($field:ident: $ty:ty),+ })+) => {
        $(
            #[derive(BufferObject)]
            struct $name { $($field: $ty),+ }

            impl Spell for $name {
                fn spell(rng: &mut Rng) -> Ty {
                    let types = vec![$(<$ty>::spell(rng)),+];
                    regroup::<Self>(rng, types)
                }
            }
        )+

        #[test]
        fn an_edit_fails_exactly_if_it_changes_what_is_read() {
            let mut verdicts = [0; 2];
            $(mutate::<$name>(&mut verdicts);)+
            assert!(verdicts.iter().all(|&count| count > seeds().count() * 2), "{verdicts:?}");
        }
    };
}

structs! {
    Range { near: f32, far: f32 }
    Light { position: Vec3, radius: f32, color: Vec3, kind: u32, range: Range }
    Camera { view: Mat4, view_proj: Mat4, inverse_view: Mat4, eye: Vec3, viewport: Vec4, depth: Range, exposure: f32 }
    Sprite { rotation: Mat2, uv_min: Vec2, uv_max: Vec2, layer: i32, cell: UVec2, flags: u32, texture_index: u32 }
    Scene { time: f32, delta_time: f32, sun: Light, lamps: [Light; 5], weights: [f32; 5], basis: Mat3, frame: u32 }
}

/// Names the members in one style, splits some fields into their parts, and fills some gaps with
/// padding.
fn regroup<T: BufferObject>(rng: &mut Rng, types: Vec<Ty>) -> Ty {
    let (style, mut members) = (naming_style(rng), Vec::new());
    for (field, ty) in T::INFO.fields.iter().zip(types) {
        let (name, first) = (style(field.name), members.len());
        let pieces = |ty: Ty, count| {
            (0..count)
                .map(move |index| Member::new(format!("{}_{index}", style(field.name)), ty.clone()))
        };
        match (ty, rng.u8(..6)) {
            (Ty::Vector(scalar, count @ 2..), 0) => {
                members.extend(pieces(Ty::Vector(scalar, 1), count))
            }
            (Ty::Matrix(columns, rows), 0) => {
                members.extend(pieces(Ty::Vector("f32", rows), columns));
                members.last_mut().unwrap().attributes = format!("@size({})", field.size / columns);
            }
            (Ty::Array(element, len), 0) => members.extend(pieces(*element, len)),
            (Ty::Matrix(columns, rows), 1) => {
                members.push(Member::new(
                    name,
                    Ty::Array(Box::new(Ty::Vector("f32", rows)), columns),
                ));
            }
            (ty, _) => members.push(Member::new(name, ty)),
        }
        // The pieces of a field lose its alignment, and naga does not pass an `@align` on to an
        // outer struct.
        let is_split = members.len() > first + 1;
        if is_split || matches!(members[first].ty, Ty::Struct(_) | Ty::Array(..)) {
            members[first].attributes = format!("@align({})", field.align);
        }
        if !is_split && rng.bool() {
            members.extend(
                (0..field.padding / 4)
                    .map(|at| Member::new(format!("_pad{first}_{at}"), Ty::Vector("u32", 1))),
            );
        }
    }
    Ty::Struct(members)
}

/// Makes one edit to the type, or to a type inside it.
fn edit(rng: &mut Rng, ty: &mut Ty) {
    let scalar = rng.choice(["f32", "u32", "i32"]).unwrap();
    match ty {
        Ty::Vector(own, _) if rng.bool() => *own = scalar,
        &mut Ty::Vector(own, count) if rng.bool() => {
            *ty = Ty::Array(Box::new(Ty::Vector(own, 1)), count)
        }
        // Reading three of four components changes what is read, but is allowed.
        Ty::Vector(_, count @ 4) => *count = rng.usize(1..3),
        Ty::Vector(_, count) => *count = rng.usize(1..5),
        Ty::Matrix(columns, rows) => (*columns, *rows) = (rng.usize(2..5), rng.usize(2..5)),
        Ty::Array(_, len) if rng.u8(..3) == 0 => *len = rng.usize(1..7),
        Ty::Array(element, _) => edit(rng, element),
        Ty::Struct(members) => {
            let (one, other) = (rng.usize(..members.len()), rng.usize(..members.len()));
            match rng.u8(..12) {
                0 if members.len() > 1 => _ = members.remove(one),
                1 => members.insert(
                    one,
                    Member::new("bias".into(), Ty::Vector(scalar, rng.usize(1..3))),
                ),
                2 => members.insert(
                    one + 1,
                    Member::new("_padding".into(), Ty::Vector(scalar, 1)),
                ),
                3 if members[one].meaning.is_some() => members[one].name = "quux".into(),
                4 => members[one].attributes = format!("@align({})", 4 << rng.u8(..4)),
                5 => members[one].attributes += &format!("@size({})", 4 * rng.u8(1..9)),
                6..=8 => members.swap(one, other),
                _ => edit(rng, &mut members[one].ty),
            }
        }
    }
}

/// Counts the edits that were rejected, and those that passed.
fn mutate<T: Spell + BufferObject>(verdicts: &mut [usize; 2]) {
    for (seed, mut rng) in seeds() {
        let original = T::spell(&mut rng);
        let (expected, _) = original.reads().unwrap();
        for round in 0..4 {
            let mut ty = original.clone();
            if round > 0 {
                edit(&mut rng, &mut ty);
            }
            let Some((reads, size)) = ty.reads() else {
                continue;
            };
            let (is_right, source) = (reads == expected && size <= T::INFO.size, ty.whole());
            // If a member is removed, padding may slide into its place. That cannot be told from a
            // rename.
            if reads != expected
                && source.contains("_pad")
                && reads.iter().all(|read| expected.contains(read))
            {
                continue;
            }
            for shader in [whole(&source), ty.parts(&mut rng).unwrap()] {
                let result = shader.check_binding::<T>("it");
                assert_eq!(
                    result.is_ok(),
                    is_right,
                    "seed {seed}: {result:?}\n{source}\nwas\n{}",
                    original.whole()
                );
            }
            verdicts[usize::from(is_right)] += usize::from(round > 0);
        }
    }
}
