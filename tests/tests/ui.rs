//! Every diagnostic, as rustc shows it. `TRYBUILD=overwrite cargo test --test ui` updates the snapshots.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
