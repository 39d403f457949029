//! The places where a text can be read in two ways. It keeps our reading, and the user is told which that is.

use crate::base::note::{Note, NoteKind};

/// Each doubt's first place, and its words.
#[derive(Default)]
pub struct Doubts(Vec<(usize, &'static str)>);

impl Doubts {
    pub fn add(&mut self, place: usize, words: &'static str) {
        if self.0.iter().all(|&(_, known)| known != words) {
            self.0.push((place, words));
        }
    }

    /// `opening` begins each sentence, and the place follows it.
    pub fn notes(&self, opening: &str) -> Vec<Note> {
        let note =
            |&(place, words): &(usize, &str)| Note::new(NoteKind::Guess, format!("{opening} {}, {words}", place + 1));
        self.0.iter().map(note).collect()
    }
}
