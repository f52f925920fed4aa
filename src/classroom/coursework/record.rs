//! One student's record for one lesson: every version handed in, the teacher's review, and what has
//! been released. It is a folder under `private/`, which no seat can reach.

use std::fmt::Write;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::{cannot, wait_for_lock};
use crate::classroom::limits::{HANDED_IN_BYTES, HANDED_IN_VERSIONS};
use crate::lesson::{Adjustment, Answer, Comment, Lesson, Points, ReleasedMark};
use crate::machine::Word;
use crate::source::{Address, decode};
use crate::workspace::{self, Home, TomlFile, write_private};

const REVIEW: &str = "review.toml";
const RELEASED: &str = "released.toml";

type Keyed = Vec<(Address, Word)>;

pub struct Record {
    folder: PathBuf,
    /// The name of the lesson's answer file.
    answer_file: String,
}

/// `N.toml`. It is written last, so a version exists once it does.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct HandIn {
    #[serde(skip)]
    pub number: u32,
    pub time: Timestamp,
    /// Of the file, and then of `N.words` if there is one.
    pub sha256: String,
    pub by: Origin,
    pub keyed_words: usize,
    /// The file's, which stays if the lesson's language is changed.
    extension: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    Student,
    /// The teacher took it from the student's folder.
    Teacher,
}

/// What the teacher has said, which the student does not see until it is released.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Review {
    /// The version that is marked, in place of the last.
    pub counts: Option<u32>,
    pub adjustment: Option<Adjustment>,
    #[serde(default, rename = "comment")]
    pub comments: Vec<Comment>,
}

/// The SHA-256 of `parts`, one after another, in hexadecimal.
pub fn hash<const PARTS: usize>(parts: [&[u8]; PARTS]) -> String {
    let digest = parts.into_iter().fold(Sha256::new(), Digest::chain_update).finalize();
    digest.iter().fold(String::new(), |mut digits, byte| {
        let _ = write!(digits, "{byte:02x}");
        digits
    })
}

/// `ADDRESS WORD` in octal, a line each.
pub fn words_as_text(keyed: &[(Address, Word)]) -> String {
    keyed
        .iter()
        .map(|(Address(address), Word(word))| format!("{address:04o} {word:04o}\n"))
        .collect()
}

fn words_of_text(text: &[u8]) -> Option<Keyed> {
    let pair = |line: &str| {
        let (address, word) = line.split_once(' ')?;
        Some((
            Address(u32::from_str_radix(address, 8).ok()?),
            Word(u64::from_str_radix(word, 8).ok()?),
        ))
    };
    str::from_utf8(text).ok()?.lines().map(pair).collect()
}

/// Makes a folder and those above it, so that their names outlast a power cut.
fn create_durably(folder: &Path) -> io::Result<()> {
    let Some(parent) = folder.parent().filter(|_| !folder.is_dir()) else { return Ok(()) };
    create_durably(parent)?;
    fs::create_dir_all(folder)?;
    // Not every system lets a folder be opened or synced.
    let _ = File::open(parent).and_then(|parent| parent.sync_all());
    Ok(())
}

impl Record {
    pub fn new(home: &Home, lesson: &Lesson) -> Self {
        Self { folder: home.state.join("hand-ins").join(&lesson.name), answer_file: lesson.file() }
    }

    pub fn exists(&self) -> bool {
        self.folder.is_dir()
    }

    fn file(&self, number: u32, extension: &str) -> PathBuf {
        self.folder.join(format!("{number}.{extension}"))
    }

    /// The server and the command line may both be writing.
    fn lock(&self) -> io::Result<File> {
        create_durably(&self.folder)?;
        wait_for_lock(&self.folder.join("lock"))
    }

    fn entries(&self) -> io::Result<Vec<fs::DirEntry>> {
        match fs::read_dir(&self.folder) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
            entries => entries?.collect(),
        }
    }

    /// In order.
    fn numbers(&self) -> io::Result<Vec<u32>> {
        let number =
            |entry: &fs::DirEntry| entry.file_name().to_str()?.strip_suffix(".toml")?.parse().ok();
        let mut numbers: Vec<u32> = self.entries()?.iter().filter_map(number).collect();
        numbers.sort_unstable();
        Ok(numbers)
    }

    pub fn hand_in(&self, number: u32) -> Result<HandIn, String> {
        let found: Option<HandIn> = TomlFile::parse_at(&self.file(number, "toml"))?;
        Ok(HandIn { number, ..found.ok_or_else(|| format!("there is no version {number}"))? })
    }

    /// The oldest first.
    pub fn hand_ins(&self) -> Result<Vec<HandIn>, String> {
        let numbers = self.numbers().map_err(cannot("read", &self.folder))?;
        numbers.into_iter().map(|number| self.hand_in(number)).collect()
    }

    /// Keeps a new version, unless it is the same as the last. An error names no path.
    pub fn add(
        &self,
        bytes: &[u8],
        keyed: &[(Address, Word)],
        by: Origin,
        now: Timestamp,
    ) -> io::Result<HandIn> {
        let words = words_as_text(keyed);
        let sha256 = hash([bytes, words.as_bytes()]);
        let _lock = self.lock()?;
        let last = self.numbers()?.pop().unwrap_or_default();
        let is_same = |last: &HandIn| last.sha256 == sha256 && self.contents(last).is_ok();
        if let Some(same) = self.hand_in(last).ok().filter(is_same) {
            return Ok(same);
        }
        let sizes = self.entries()?.into_iter().filter_map(|entry| entry.metadata().ok());
        let size = sizes.map(|file| file.len()).sum::<u64>() + (bytes.len() + words.len()) as u64;
        if by == Origin::Student && (last >= HANDED_IN_VERSIONS || size > HANDED_IN_BYTES) {
            return Err(io::Error::other(format!(
                "a lesson keeps at most {HANDED_IN_VERSIONS} versions and {} MiB of yours; ask the teacher to collect your file",
                HANDED_IN_BYTES >> 20
            )));
        }
        let hand_in = HandIn {
            number: last.saturating_add(1),
            time: Timestamp::from_second(now.as_second()).unwrap_or(now),
            sha256,
            by,
            keyed_words: keyed.len(),
            extension: self.answer_file.rsplit('.').next().unwrap_or_default().to_owned(),
        };
        workspace::replace(&self.file(hand_in.number, &hand_in.extension), bytes)?;
        if !keyed.is_empty() {
            workspace::replace(&self.file(hand_in.number, "words"), words.as_bytes())?;
        }
        write_private(&self.file(hand_in.number, "toml"), &hand_in)?;
        Ok(hand_in)
    }

    /// The file and the keyed words, if they are still what the receipt was given for.
    fn contents(&self, hand_in: &HandIn) -> Result<(Vec<u8>, Keyed), String> {
        let read = |path: &Path| workspace::read(path).map_err(cannot("read", path));
        let file = self.file(hand_in.number, &hand_in.extension);
        let bytes = read(&file)?;
        let words = match hand_in.keyed_words {
            0 => Vec::new(),
            _ => read(&self.file(hand_in.number, "words"))?,
        };
        let keyed = words_of_text(&words).filter(|_| hash([&bytes, &words]) == hand_in.sha256);
        let keyed =
            keyed.ok_or_else(|| format!("{} no longer matches its receipt", file.display()))?;
        Ok((bytes, keyed))
    }

    /// Exactly as they were handed in.
    pub fn bytes(&self, hand_in: &HandIn) -> Result<Vec<u8>, String> {
        self.contents(hand_in).map(|(bytes, _)| bytes)
    }

    pub fn answer(&self, hand_in: &HandIn) -> Result<Answer, String> {
        let (bytes, keyed) = self.contents(hand_in)?;
        let (text, _) = decode(bytes).map_err(|why| why.to_string())?;
        Ok(Answer { text, keyed })
    }

    pub fn review(&self) -> Result<Review, String> {
        Ok(TomlFile::parse_at(&self.folder.join(REVIEW))?.unwrap_or_default())
    }

    fn revise(&self, change: impl FnOnce(&mut Review)) -> Result<(), String> {
        let _lock = self.lock().map_err(cannot("write in", &self.folder))?;
        let (mut review, path) = (self.review()?, self.folder.join(REVIEW));
        change(&mut review);
        write_private(&path, &review).map_err(cannot("write", &path))
    }

    /// A line has one comment, which an empty `text` takes away.
    pub fn comment(&self, number: u32, line: usize, text: &str) -> Result<(), String> {
        let answer = self.answer(&self.hand_in(number)?)?;
        // Even an answer that is all keyed in has a first line to comment on.
        let source = answer.text.lines().nth(line.wrapping_sub(1)).or((line == 1).then_some(""));
        let source = source.ok_or_else(|| format!("version {number} has no line {line}"))?;
        let comment =
            Comment { hand_in: number, line, source: source.into(), text: text.trim().into() };
        self.revise(|Review { comments, .. }| {
            comments.retain(|old| (old.hand_in, old.line) != (number, line));
            comments.extend(Some(comment).filter(|comment| !comment.text.is_empty()));
            comments.sort_by_key(|comment| (comment.hand_in, comment.line));
        })
    }

    /// A mark has one adjustment, which no points take away.
    pub fn adjust(&self, points: Points, reason: &str) -> Result<(), String> {
        let adjustment = Adjustment { points, reason: reason.trim().into() };
        if points != Points::ZERO && adjustment.reason.is_empty() {
            return Err("an adjustment needs a reason, which the student will read".into());
        }
        self.revise(|review| review.adjustment = (points != Points::ZERO).then_some(adjustment))
    }

    /// Makes one version count, or with `None` the last again.
    pub fn choose(&self, number: Option<u32>) -> Result<(), String> {
        number.map(|number| self.hand_in(number)).transpose()?;
        self.revise(|review| review.counts = number)
    }

    pub fn released(&self) -> Result<Option<ReleasedMark>, String> {
        TomlFile::parse_at(&self.folder.join(RELEASED))
    }

    /// Shows the student `mark`, or with `None` no mark. Says whether that changed anything.
    pub fn release(&self, mark: Option<&ReleasedMark>) -> Result<bool, String> {
        let path = self.folder.join(RELEASED);
        if self.released().is_ok_and(|old| old.as_ref() == mark) {
            return Ok(false);
        }
        let done = match mark {
            Some(mark) => self.lock().and_then(|_lock| write_private(&path, mark)),
            None => fs::remove_file(&path),
        };
        done.map(|()| true).map_err(cannot("write", &path))
    }
}
