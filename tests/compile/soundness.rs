//! Safe programs in which the derive's tokens are not the struct that rustc compiles. None of them
//! may build.

use crate::project::Project;

/// `#[replace(item)]` puts its argument in the place of what it is on, after the derive has seen
/// that.
const REPLACE: &str = "
#[proc_macro_attribute]
pub fn replace(item: proc_macro::TokenStream, _: proc_macro::TokenStream) -> proc_macro::TokenStream { item }";

const PRELUDE: &str = "#![allow(warnings)] use {later::replace, vertex_layout::*};
fn main() { let _ = from_bytes::<S>(&[0; 64]).map(|values| to_bytes(&values).len()); }";

/// A program, and a part of its error. The first shows that the others fail for their own reason.
const PROGRAMS: &[(&str, Option<&str>)] = &[
    ("#[derive(BufferObject)] #[replace(struct S { a: u32 })] struct S { a: u32 }", None),
    // A field is added, or has another type.
    ("#[derive(BufferObject)] #[replace(struct S { a: u32, b: String })] struct S { a: u32 }", Some("pattern")),
    ("#[derive(BufferObject)] #[replace(struct S(u32, String);)] struct S(u32);", Some("pattern")),
    ("#[derive(BufferObject)] #[replace(struct S { a: String })] struct S { a: u32 }", Some("mismatched types")),
    (
        "#[derive(BufferObject)] #[replace(struct S(u32, String);)] struct S(u32, #[layout(skip)] u8);",
        Some("mismatched types"),
    ),
    // The struct becomes a union.
    ("#[derive(BufferObject)] #[replace(union S { a: [u32; 4], b: u8 })] struct S { a: [u32; 4] }", Some("union")),
    // A field is removed, and `Deref` has one of its name.
    (
        "#[derive(BufferObject)] #[replace(struct S { b: Box<T> })] struct S { a: u32 }
         struct T { a: u32 }
         impl std::ops::Deref for S { type Target = T; fn deref(&self) -> &T { &self.b } }",
        Some("`a`"),
    ),
    // The struct becomes packed.
    (
        "#[derive(BufferObject)] #[replace(#[repr(packed)] struct S(u32, bool);)] struct S(u32, bool);",
        Some("not aligned"),
    ),
    // A packed field would have to be copied, but owns memory.
    (
        "#[derive(BufferObject)] #[repr(C, r#packed)] #[layout(std430)] struct S(u8, Owner);
         struct Owner(Box<u32>);
         impl FieldType for Owner {
             type Repr = u32;
             fn to_repr(&self) -> u32 { *self.0 }
             fn from_repr(repr: u32) -> Option<Self> { Some(Self(Box::new(repr))) }
         }",
        Some("Copy"),
    ),
    // An enum's tag shrinks, which leaves padding in it.
    (
        "#[derive(BufferObject)] struct S(E);
         #[derive(FieldType)] #[replace(#[repr(u8, align(4))] enum E { A, B })] #[repr(u32)] enum E { A, B }",
        Some("uninitialized"),
    ),
    // A newtype's field has another type.
    (
        "#[derive(BufferObject)] struct S(N);
         #[derive(FieldType)] #[replace(struct N(Box<u64>);)] struct N(u64);",
        Some("mismatched types"),
    ),
    // A macro hides a parameter, and another type has its name.
    (
        "macro_rules! hidden { () => { T } }
         type T = [u32; 16];
         #[derive(BufferObject)] struct G<T: GpuData>(hidden!());
         type S = G<u32>;",
        Some("`T`"),
    ),
    (
        "macro_rules! hidden { () => { [u32; N] } }
         const N: usize = 16;
         #[derive(BufferObject)] struct G<const N: usize>(hidden!());
         type S = G<1>;",
        Some("mismatched types"),
    ),
    // The layout is taken from another struct.
    ("#[derive(FieldType)] struct S(u32); impl BufferObject for S { const SIZE: usize = 15; }", Some("by hand")),
];

fn project_with_replace(name: &str) -> Project {
    let project = Project::with_features(name, &[]);
    std::fs::create_dir(project.0.join("later")).unwrap();
    project.write(
        "later/Cargo.toml",
        "[package]\nname = 'later'\nedition = '2024'\n[lib]\nproc-macro = true\npath = 'lib.rs'",
    );
    project.write("later/lib.rs", REPLACE);
    project.depend_on("later", "path = 'later'");
    project
}

#[test]
fn a_struct_that_is_not_what_the_derive_saw_does_not_build() {
    let project = project_with_replace("soundness");
    for (program, error) in PROGRAMS {
        project.write("src/main.rs", format!("{PRELUDE}\n{program}"));
        let output = project.cargo("build");
        let text = String::from_utf8_lossy(&output.stderr);
        assert_eq!(
            output.status.success(),
            error.is_none(),
            "{program}\n{text}"
        );
        assert!(
            error.is_none_or(|error| text.contains(error)),
            "{program}\n{text}"
        );
    }
}

/// `Label` is a field type, and has an adapter and a default, only if its trait object has the
/// label's own lifetime. `to_repr` stores a borrow of that lifetime in the object's box.
const LABEL: &str = "#![allow(warnings)]
use {later::replace, std::cell::RefCell, std::fmt::Display, vertex_layout::{with::Adapter, *}};
struct Label<'a, T: ?Sized>(&'a str, RefCell<Box<T>>);
impl<'a> FieldType for Label<'a, dyn Display + 'a> {
    type Repr = u32;
    fn to_repr(&self) -> u32 { *self.1.borrow_mut() = Box::new(self.0); 0 }
    fn from_repr(_: u32) -> Option<Self> { None }
}
struct Stores;
impl<'a> Adapter<Label<'a, dyn Display + 'a>> for Stores {
    type Repr = u32;
    fn to_repr(label: &Label<'a, dyn Display + 'a>) -> u32 { label.to_repr() }
    fn from_repr(_: u32) -> Option<Label<'a, dyn Display + 'a>> { None }
}
struct Leaky<T: ?Sized>(Box<T>);
impl FieldType for Leaky<dyn Display> {
    type Repr = u32;
    fn to_repr(&self) -> u32 { 0 }
    fn from_repr(_: u32) -> Option<Self> { None }
}
fn write<'a>(value: S<'a>) { to_bytes(&[value]); }
fn main() {}";

/// In each, `@` stands for the trait object's lifetime. With `+ 'a` the program is right. Without
/// it the field is `'static`, although an expression would infer `'a` from the same tokens.
const WITH_TRAIT_OBJECTS: &[&str] = &[
    "struct S<'a> { label: Label<'a, dyn Display @> }",
    "struct S<'a>(f32, [Label<'a, dyn Display @>; 2]);",
    "struct S<'a>(#[layout(with = Stores)] Label<'a, dyn Display @>);",
    "struct S<'a, const N: usize = 5>([f32; N], Label<'a, dyn Display @>);",
    // A macro hides the lifetime from the derive, which then adds no bound for the field.
    "struct S<'a, const N: usize = 5>([f32; N], label!());",
    // The reverse: the real field has `'a`, and the tokens that the derive saw mean `'static`.
    "#[replace(struct S<'a>(Leaky<dyn Display + 'a>, &'a u8);)]
     struct S<'a>(Leaky<dyn Display>, #[layout(skip)] &'a u8);",
];

#[test]
fn a_trait_objects_default_lifetime_is_not_inferred_again() {
    let project = project_with_replace("trait-objects");
    for item in WITH_TRAIT_OBJECTS {
        let program = format!(
            "{LABEL}
             macro_rules! label {{ () => {{ Label<'a, dyn Display @> }} }}
             #[derive(BufferObject)] {item}"
        );
        if item.contains('@') || item.contains("label!") {
            project.write("src/main.rs", program.replace('@', "+ 'a"));
            assert_eq!(project.diagnostics("check"), [""; 0], "{item}");
        }
        project.write("src/main.rs", program.replace('@', ""));
        let errors = project.diagnostics("check").concat();
        assert!(
            errors.contains("lifetime")
                || errors.contains("escapes")
                || errors.contains("general enough"),
            "{item}\n{errors}"
        );
    }
}
