//! A study's folder: `study.json` says which study it is, and `runs.csv` gains a row as each run ends.
//!
//! Every change is made under a lock, so shards may share one folder, and leaves the files usable
//! wherever the program is killed.

use super::failure::Done;
use super::files::at;
use crate::base::error::Error;
use crate::formats::results::HEADER;
use crate::study::Study;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// A run's place in the study: its problem's index, its algorithm's index and its number.
pub type Key = (usize, usize, u64);

pub struct Folder<'a> {
    path: &'a Path,
    study: &'a Study,
}

impl<'a> Folder<'a> {
    /// Makes the folder, or checks that it holds this same study.
    pub fn open(path: &'a Path, study: &'a Study) -> Done<Self> {
        fs::create_dir_all(path).map_err(at(path))?;
        let folder = Self { path, study };
        let _lock = folder.lock()?;
        let mut ours = json!({ "format": "cstlbo-study", "version": 1, "problems": study.problems, "algorithms": study.algorithms, "runs": study.seeds.len() });
        study.settings.entries().for_each(|(name, value)| ours[name] = value.json());
        let refuse = |why: &str| {
            Error::new(format!("{} holds a different study ({why}); choose another folder", path.display()))
        };
        match fs::read(path.join("study.json")) {
            Ok(bytes) => {
                let theirs: Value =
                    serde_json::from_slice(&bytes).map_err(|_| refuse("its study.json cannot be read"))?;
                let mut names =
                    [&theirs, &ours].into_iter().filter_map(Value::as_object).flatten().map(|(name, _)| name);
                if let Some(name) = names.find(|&name| theirs.get(name) != ours.get(name)) {
                    let shown = |value: &Value| {
                        value
                            .get(name)
                            .map_or("not set".into(), |value| value.to_string().chars().take(80).collect::<String>())
                    };
                    return Err(refuse(&format!("{name} is {} there and {} here", shown(&theirs), shown(&ours))).into());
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
        let file = File::create(self.path.join(".lock")).map_err(at(self.path))?;
        match file.lock() {
            Err(fault) if !lacks_locks(&fault) => Err(at(self.path)(fault)),
            _ => Ok(file),
        }
    }

    /// Puts the rows in the study's order, without repeats or a half-written last one, and says which are there.
    pub fn tidy(&self) -> Done<Vec<Key>> {
        let _lock = self.lock()?;
        self.rewrite()
    }

    fn rewrite(&self) -> Done<Vec<Key>> {
        let path = self.runs();
        let text = if path.exists() { fs::read_to_string(&path).map_err(at(&path))? } else { String::new() };
        let mut rows = BTreeMap::new();
        for (index, line) in text
            .split_inclusive('\n')
            .enumerate()
            .filter(|(_, line)| line.ends_with('\n') && line.trim() != HEADER.trim() && !line.trim().is_empty())
        {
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

    fn key_of(&self, line: &str) -> Option<Key> {
        let cells: Vec<&str> = line.split(',').collect();
        let [problem, _, algorithm, run, fitness, _, _, _, _, _, _] = *cells.as_slice() else { return None };
        fitness.parse::<f64>().ok().filter(|fitness| fitness.is_finite())?;
        let place = |names: &[String], name: &str| names.iter().position(|known| known == name);
        let run = run.parse().ok().filter(|run| (1..=self.study.seeds.len() as u64).contains(run))?;
        Some((place(&self.study.problems, problem)?, place(&self.study.algorithms, algorithm)?, run))
    }

    pub fn append(&self, line: &str) -> Done {
        let (_lock, path) = (self.lock()?, self.runs());
        let open = || File::options().read(true).append(true).open(&path).map_err(at(&path));
        // Another shard may have been killed in the middle of a row.
        let (mut file, mut last) = (open()?, [0]);
        file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last)).map_err(at(&path))?;
        if last != *b"\n" {
            drop(file);
            self.rewrite()?;
            file = open()?;
        }
        Ok(file.write_all(line.as_bytes()).map_err(at(&path))?)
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
    written.and_then(|()| fs::rename(&draft, path)).map_err(at(path))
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
