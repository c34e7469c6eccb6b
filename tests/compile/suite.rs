//! What vertex-layout does in a user's build.

#[test]
fn each_mistake_gets_its_error() {
    trybuild::TestCases::new().compile_fail("errors/*.rs");
}
