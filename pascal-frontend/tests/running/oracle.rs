//! Arithmetic and formats on many random numbers, against Free Pascal itself.

use std::process::Command;

use retract_pascal::{Dialect, run};

use crate::outcome_with;

#[test]
#[ignore = "needs fpc"]
fn numbers_agree_with_free_pascal() {
    let folder = tempfile::tempdir().unwrap();
    let text = include_str!("numbers.pas");
    std::fs::write(folder.path().join("numbers.pas"), text).unwrap();
    let built = Command::new("fpc").arg("numbers.pas").current_dir(&folder).output();
    assert!(built.expect("fpc is installed").status.success());
    let theirs = Command::new(folder.path().join("numbers")).output().unwrap().stdout;

    let ours = outcome_with(Dialect::Fpc, text, &run::Options::default(), "");
    for (ours, theirs) in ours.lines().zip(str::from_utf8(&theirs).unwrap().lines()) {
        assert_eq!(ours, theirs);
    }
    assert_eq!(ours.len(), theirs.len());
}
