#[test]
#[ignore = "needs cargo, and the compiler whose wording the expected messages have"]
fn faults_are_reported_at_their_attributes() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
