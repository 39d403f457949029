//! Results go to standard output, and everything else to standard error.

use super::error::CommandResult;
use crate::base::note::{Note, NoteKind};
use crate::formats::table::account::Account;
use crate::settings::Setup;
use std::io::{self, Write};

/// Writes to standard output. Unlike `print!`, it does not panic when the reader has gone.
pub fn print(text: &str) -> CommandResult {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes())?;
    Ok(output.flush()?)
}

pub fn json_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("every map here has text keys") + "\n"
}

pub fn print_json(value: &impl serde::Serialize) -> CommandResult {
    print(&json_line(value))
}

/// Writes a line to standard error.
pub fn tell(line: impl std::fmt::Display) {
    writeln!(io::stderr(), "{line}").ok();
}

pub fn warn(text: impl std::fmt::Display) {
    tell(format_args!("warning: {text}"));
}

/// A doubt about a site is set apart, with the way to settle it.
pub fn tell_note(note: &Note) {
    match note.kind {
        NoteKind::AssumedUnit => warn(format_args!("{note} To change this, use --unit, or --degrees=on or off.")),
        NoteKind::MaybeFlat => warn(format_args!("{note} If they are, use --degrees=off.")),
        NoteKind::AssumedRole => {
            warn(format_args!(
                "{note} To change a role, set the feature's \"role\", or open the file on the Plan page."
            ));
        }
        kind if kind.is_warning() => warn(note),
        _ => tell(note),
    }
}

/// States the size of the site that was read from a file, if there is one.
pub fn tell_size(setup: &Setup) {
    if let Some(site) = setup.site.as_ref().filter(|_| setup.values.site.is_some()) {
        tell(format_args!("The site is {}.", site.size()));
    }
}

/// Says what a reader assumed, and then, set apart, what it doubts. Each line begins with `prefix`.
pub fn tell_account(prefix: &str, account: &Account) {
    account.notes.iter().for_each(|note| tell(format_args!("{prefix}{note}")));
    account.warnings.iter().for_each(|doubt| warn(format_args!("{prefix}{}.", doubt.with_flags())));
}
