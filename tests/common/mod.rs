//! Calling the `cstlbo` program, as its users do.
#![allow(dead_code, reason = "each test file uses some of these")]

use serde_json::Value;
use std::path::Path;
use std::process::{Command, Output};

pub fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cstlbo"));
    command.current_dir(folder).args(arguments.split(' '));
    command
}

pub fn succeeds(folder: &Path, arguments: &str) -> String {
    let Output { status, stdout, stderr } = command(folder, arguments).output().unwrap();
    assert!(status.success(), "{arguments}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

pub fn json_of(folder: &Path, arguments: &str) -> Value {
    serde_json::from_str(&succeeds(folder, &format!("{arguments} --json"))).unwrap()
}

pub fn notes(folder: &Path, arguments: &str) -> String {
    String::from_utf8(command(folder, arguments).output().unwrap().stderr).unwrap()
}

pub fn refuses(folder: &Path, arguments: &str, expected: &str) {
    let output = command(folder, arguments).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && message.contains(expected), "{arguments}: {message}");
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

pub fn inputs() -> &'static Path {
    Path::new("tests/fixtures/inputs")
}

pub fn warnings(folder: &Path, arguments: &str) -> String {
    notes(folder, arguments).lines().filter(|line| line.starts_with("warning: ")).collect()
}
