//! Runs scripts on files in memory.

use semorph_core::grammar::{Host, Session};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Memory {
    pub files: BTreeMap<String, String>,
    pub output: String,
    pub notes: Vec<String>,
}

impl Host for Memory {
    fn read(&mut self, file: &str) -> Result<String, String> {
        self.files.get(file).cloned().ok_or_else(|| "no such file".into())
    }

    fn write(&mut self, file: &str, text: &str) -> Result<(), String> {
        self.files.insert(file.into(), text.into());
        Ok(())
    }

    fn print(&mut self, text: &str) -> Result<(), String> {
        self.output += text;
        Ok(())
    }

    fn note(&mut self, remark: &str) {
        self.notes.push(remark.into());
    }
}

impl Memory {
    pub fn with(files: &[(&str, &str)]) -> Memory {
        Memory { files: files.iter().map(|&(name, text)| (name.into(), text.into())).collect(), ..Memory::default() }
    }

    /// Runs the script as the file `s`, and gives its output or its error.
    pub fn run(&mut self, session: &mut Session, script: &str) -> Result<String, String> {
        self.files.insert("s".into(), script.into());
        let outcome = session.run_file("s", self);
        let output = std::mem::take(&mut self.output);
        outcome.map(|()| output).map_err(|error| error.to_string())
    }
}

pub fn run(script: &str) -> Result<String, String> {
    Memory::default().run(&mut Session::default(), script)
}

/// What a command prints for an expression, with spaces between the lines.
#[track_caller]
pub fn ask(expression: &str, command: &str) -> String {
    run(&format!("regex {expression} ;\n{command}")).unwrap().lines().collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn assert_fails(script: &str, position: &str, words: &str) {
    let error = run(script).expect_err(script);
    assert!(error.starts_with(&format!("s:{position}: ")) && error.contains(words), "{script}\n{error}");
}
