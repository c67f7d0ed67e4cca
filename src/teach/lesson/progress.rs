//! What a learner has done, by the names of lessons and questions.
//!
//! Every change reads the file again under a lock and replaces it whole, so two sessions lose nothing
//! of each other's, and a kill leaves either the old file or the new. Unknown fields are kept.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::commands::Error;
use crate::teach::files;
use crate::trace::{Text, text};

const VERSION: u64 = 1;

pub struct Progress {
    path: Option<PathBuf>,
    state: Value,
    /// What the learner should be told, once.
    pub warning: Option<Text>,
}

enum Stored {
    Whole(Value),
    Damaged,
    Newer,
}

fn read(path: &Path) -> io::Result<Stored> {
    let bytes = match fs::read(path) {
        Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
            return Ok(Stored::Whole(fresh()));
        }
        other => other?,
    };
    let state: Value = serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes))
        .unwrap_or_default();
    let is_sound = |lesson: &Value| {
        lesson.is_object() && (lesson["answered"].is_object() || lesson["answered"].is_null())
    };
    Ok(match (state["version"].as_u64(), state["lessons"].as_object()) {
        (Some(version), _) if version > VERSION => Stored::Newer,
        (Some(VERSION), Some(lessons)) if lessons.values().all(is_sound) => Stored::Whole(state),
        _ => Stored::Damaged,
    })
}

fn fresh() -> Value {
    json!({"version": VERSION, "lessons": {}})
}

impl Progress {
    pub fn open(folder: Option<&Path>) -> Progress {
        let mut progress = Progress {
            path: folder.map(|folder| folder.join("progress.json")),
            state: fresh(),
            warning: None,
        };
        match progress.path.as_deref().map(read) {
            Some(Ok(Stored::Whole(state))) => progress.state = state,
            _ => progress.change(|_| {}),
        }
        progress
    }

    /// The screen at which a lesson was left.
    pub fn place(&self, lesson: &str) -> Option<&str> {
        self.state["lessons"][lesson]["at"].as_str()
    }

    pub fn is_finished(&self, lesson: &str) -> bool {
        self.state["lessons"][lesson]["finished"] == true
    }

    pub fn is_right(&self, lesson: &str, question: &str) -> bool {
        self.state["lessons"][lesson]["answered"][question] == "right"
    }

    /// `None` means that the lesson's end was reached.
    pub fn move_to(&mut self, lesson: &str, screen: Option<&str>) {
        self.change(|state| {
            let own = &mut state["lessons"][lesson];
            own["finished"] = json!(screen.is_none() || own["finished"] == true);
            own["at"] = json!(screen);
        });
    }

    /// A right answer is never taken back.
    pub fn answer(&mut self, lesson: &str, question: &str, how: &str) {
        self.change(|state| {
            let own = &mut state["lessons"][lesson]["answered"][question];
            if *own != "right" {
                *own = json!(how);
            }
        });
    }

    fn change(&mut self, change: impl Fn(&mut Value)) {
        change(&mut self.state);
        if let Some(path) = self.path.clone()
            && let Err(error) = self.store(&path, change)
        {
            self.warning = Some(text!("Progress is not being saved: {}.", Text::literal(&error.to_string())));
            self.path = None;
        }
    }

    fn store(&mut self, path: &Path, change: impl Fn(&mut Value)) -> Result<(), Error> {
        let failure = |source| Error::Write { path: path.into(), source };
        path.parent().map_or(Ok(()), fs::create_dir_all).map_err(failure)?;
        let lock = File::create(path.with_extension("lock")).map_err(failure)?;
        // Some network drives have no locks. Replacing the file whole is still safe there.
        let _ = lock.lock();
        let mut state = match read(path).map_err(failure)? {
            Stored::Whole(state) => state,
            Stored::Newer => return Err(failure(io::Error::other("a newer stepfactor wrote it"))),
            Stored::Damaged => {
                let aside = files::set_aside(path)?;
                self.warning = Some(text!(
                    "The progress file was damaged. It is set aside as {}.",
                    Text::literal(&aside.display().to_string())
                ));
                self.state.clone()
            }
        };
        change(&mut state);
        files::replace(path, &format!("{state:#}\n"))?;
        self.state = state;
        Ok(())
    }
}
