//! Holds every error and warning of the macro against a snapshot of what rustc shows.
//!
//! `TRYBUILD=overwrite cargo test -p ui` renews the snapshots.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
