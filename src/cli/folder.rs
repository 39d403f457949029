//! A study's folder: `study.json` says which study it is, and `runs.csv` gains a row as each run ends.
//!
//! Every change is made under a lock, so shards may share one folder, and leaves the files usable
//! wherever the program is killed.

use super::error::CommandResult;
use super::files::with_path;
use crate::base::error::Error;
use crate::base::text::quoted;
use crate::formats::results::{HEADER, name_cell, written_cells};
use crate::study::Study;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// A run's place in the study. The rows of `runs.csv` are in the order of these fields.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RunKey {
    /// An index into the study's problems.
    pub problem: usize,
    /// An index into the study's algorithms.
    pub algorithm: usize,
    /// Counted from 1.
    pub run: u64,
}

/// An error shows this many characters of a setting's value.
const LONGEST_SHOWN: usize = 80;

/// What `study.json` holds.
fn description(study: &Study) -> Value {
    let mut file = json!({
        "format": "cstlbo-study",
        "version": 1,
        "problems": study.problems,
        "algorithms": study.algorithms,
        "runs": study.seeds.len(),
    });
    if !study.rules.is_empty() {
        file["rules"] = json!(study.rules);
    }
    study.settings.entries().for_each(|(name, value)| file[name] = value.json());
    file
}

/// The name of a rule that two descriptions of studies both have, with different texts.
pub fn changed_rule<'a>(one: &'a Value, other: &Value) -> Option<&'a str> {
    let mut rules = one["rules"].as_object()?.iter();
    let (name, _) = rules.find(|&(name, text)| other["rules"].get(name).is_some_and(|theirs| theirs != text))?;
    Some(name)
}

/// The first entry in which a stored description differs from ours, in words.
fn difference(stored: &Value, ours: &Value) -> Option<String> {
    if let Some(name) = changed_rule(stored, ours) {
        return Some(format!("the rule {} has changed, and study.json has its earlier text", quoted(name)));
    }
    let mut names = [stored, ours].into_iter().filter_map(Value::as_object).flatten().map(|(name, _)| name);
    let name = names.find(|&name| stored.get(name) != ours.get(name))?;
    if name == "site" {
        return Some("its site is not the one in this command".into());
    }
    let shown = |file: &Value| match file.get(name) {
        Some(value) => value.to_string().chars().take(LONGEST_SHOWN).collect(),
        None => "not set".to_owned(),
    };
    Some(format!("{name} is {} in the folder and {} in this command", shown(stored), shown(ours)))
}

pub struct Folder<'a> {
    path: &'a Path,
    study: &'a Study,
}

impl<'a> Folder<'a> {
    /// Makes the folder, or checks that it holds this same study.
    pub fn open(path: &'a Path, study: &'a Study) -> CommandResult<Self> {
        fs::create_dir_all(path).map_err(with_path(path))?;
        let folder = Self { path, study };
        let _lock = folder.lock()?;
        let ours = description(study);
        let refuse = |why: &str| {
            Error::new(format!("{} holds a different study ({why}); choose another folder", path.display()))
        };
        match fs::read(path.join("study.json")) {
            Ok(bytes) => {
                let stored = serde_json::from_slice(&bytes).map_err(|_| refuse("its study.json cannot be read"))?;
                if let Some(difference) = difference(&stored, &ours) {
                    return Err(refuse(&difference).into());
                }
            }
            Err(_) if folder.runs().exists() => return Err(refuse("it has a runs.csv but no study.json").into()),
            Err(_) => replace(&path.join("study.json"), &format!("{ours:#}\n"))?,
        }
        Ok(folder)
    }

    pub fn runs(&self) -> PathBuf {
        self.path.join("runs.csv")
    }

    /// The lock lasts until the file is dropped, or the program dies.
    fn lock(&self) -> io::Result<File> {
        let file = File::create(self.path.join(".lock")).map_err(with_path(self.path))?;
        match file.lock() {
            Err(fault) if !lacks_locks(&fault) => Err(with_path(self.path)(fault)),
            _ => Ok(file),
        }
    }

    /// Puts the rows in the study's order, without repeats or a half-written last one, and says which are there.
    pub fn tidy(&self) -> CommandResult<Vec<RunKey>> {
        let _lock = self.lock()?;
        self.rewrite()
    }

    fn rewrite(&self) -> CommandResult<Vec<RunKey>> {
        let path = self.runs();
        let text = if path.exists() { fs::read_to_string(&path).map_err(with_path(&path))? } else { String::new() };
        let mut rows = BTreeMap::new();
        for (index, line) in text.split_inclusive('\n').enumerate() {
            let is_whole = line.ends_with('\n');
            if !is_whole || line.trim() == HEADER.trim() || line.trim().is_empty() {
                continue;
            }
            let fault = || {
                Error::new(format!(
                    "{}: line {} is not a run of this study; remove it, or choose another folder",
                    path.display(),
                    index + 1
                ))
            };
            rows.insert(self.key_of(line).ok_or_else(fault)?, line);
        }
        replace(&path, &rows.values().fold(HEADER.to_owned(), |text, line| text + line))?;
        Ok(rows.into_keys().collect())
    }

    fn key_of(&self, line: &str) -> Option<RunKey> {
        let cells = written_cells(line);
        let [problem, _, algorithm, run, fitness, _, _, _, _, _, _] = *cells.as_slice() else { return None };
        fitness.parse::<f64>().ok().filter(|fitness| fitness.is_finite())?;
        let place = |names: &[String], cell: &str| names.iter().position(|name| name_cell(name) == cell);
        let run = run.parse().ok().filter(|run| (1..=self.study.seeds.len() as u64).contains(run))?;
        Some(RunKey {
            problem: place(&self.study.problems, problem)?,
            algorithm: place(&self.study.algorithms, algorithm)?,
            run,
        })
    }

    pub fn append(&self, line: &str) -> CommandResult {
        let _lock = self.lock()?;
        let path = self.runs();
        let open = || File::options().read(true).append(true).open(&path).map_err(with_path(&path));
        // Another shard may have been killed in the middle of a row.
        let mut file = open()?;
        let mut last = [0];
        file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last)).map_err(with_path(&path))?;
        if last != *b"\n" {
            drop(file);
            self.rewrite()?;
            file = open()?;
        }
        Ok(file.write_all(line.as_bytes()).map_err(with_path(&path))?)
    }
}

/// Some cluster file systems have no locks. A folder for each shard is still safe there.
fn lacks_locks(fault: &io::Error) -> bool {
    // ENOLCK, EOPNOTSUPP, and Linux's own ENOTSUPP, which Lustre and Cray's DVS let through.
    let codes: &[i32] = if cfg!(target_os = "linux") {
        &[37, 95, 524]
    } else if cfg!(unix) {
        &[77, 45, 102]
    } else {
        &[]
    };
    fault.kind() == io::ErrorKind::Unsupported || fault.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Writes a file whole or not at all.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let draft = path.with_extension("draft");
    let written =
        File::create(&draft).and_then(|mut file| file.write_all(text.as_bytes()).and_then(|()| file.sync_all()));
    written.and_then(|()| fs::rename(&draft, path)).map_err(with_path(path))
}

#[cfg(target_os = "linux")]
#[cfg(test)]
mod tests {
    #[test]
    fn a_file_system_without_locks_is_no_failure_but_a_broken_one_is() {
        let lacks = |code| super::lacks_locks(&std::io::Error::from_raw_os_error(code));
        assert_eq!([37, 38, 95, 524, 5, 13].map(lacks), [true, true, true, true, false, false]);
    }
}
