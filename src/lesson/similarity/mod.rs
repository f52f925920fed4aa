//! Finding answers that are alike after renaming. They are places to look, never a verdict.
//!
//! An answer is the set of its [`phrases`]. Those of the starter, and those that much of the class
//! wrote, are dropped, and two answers are as alike as the share of the rest that they have in common.

mod phrases;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use foldhash::{HashMap, HashSet};

use super::Lesson;
use phrases::{Fingerprint, Phrase, phrases};

/// Pairs with fewer phrases in common, or a smaller share of them, are not worth a look.
const FEWEST_SHARED: usize = 8;
const LEAST_PERCENT: usize = 60;
/// A phrase is commonplace if it is in more answers than this, and in over a quarter of them.
const FEW_AUTHORS: usize = 10;
const MOST_PAIRS: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Likeness {
    /// Indices of the answers that were given, the lower first.
    pub answers: [usize; 2],
    /// How much of the shorter answer's own work is also in the other.
    pub percent: u8,
    /// The lines of each that match, counted from 1.
    pub lines: [Vec<RangeInclusive<usize>>; 2],
}

/// The pairs of `answers` that are worth a look, the most alike first.
pub fn similar(lesson: &Lesson, answers: &[&str]) -> Vec<Likeness> {
    let mut class: Vec<Vec<Phrase>> =
        answers.iter().map(|answer| phrases(lesson.language, answer)).collect();
    let mut authors = authors(&class);
    authors.retain(|_, authors| authors.len() <= FEW_AUTHORS.max(answers.len() / 4));
    for given in phrases(lesson.language, &lesson.starter) {
        authors.remove(&given.fingerprint);
    }
    for answer in &mut class {
        answer.retain(|phrase| authors.contains_key(&phrase.fingerprint));
    }
    let own: Vec<HashSet<Fingerprint>> = class.iter().map(|answer| distinct(answer)).collect();

    let mut pairs = Vec::new();
    for (first, fingerprints) in own.iter().enumerate() {
        let mut shared = vec![0; own.len()];
        for &other in fingerprints.iter().filter_map(|each| authors.get(each)).flatten() {
            shared[other] += 1;
        }
        for (second, shared) in shared.into_iter().enumerate().skip(first + 1) {
            let percent = shared * 100 / fingerprints.len().min(own[second].len()).max(1);
            if shared >= FEWEST_SHARED && percent >= LEAST_PERCENT {
                pairs.push((percent, shared, [first, second]));
            }
        }
    }
    pairs.sort_by_key(|&(percent, shared, _)| std::cmp::Reverse((percent, shared)));
    let likeness = |(percent, _, [first, second]): (usize, usize, [usize; 2])| Likeness {
        answers: [first, second],
        percent: percent as u8,
        lines: [lines(&class[first], &own[second]), lines(&class[second], &own[first])],
    };
    pairs.into_iter().take(MOST_PAIRS).map(likeness).collect()
}

fn distinct(answer: &[Phrase]) -> HashSet<Fingerprint> {
    answer.iter().map(|phrase| phrase.fingerprint).collect()
}

/// The answers that have each phrase.
fn authors(class: &[Vec<Phrase>]) -> HashMap<Fingerprint, Vec<usize>> {
    let mut authors = HashMap::<_, Vec<usize>>::default();
    for (author, answer) in class.iter().enumerate() {
        for fingerprint in distinct(answer) {
            authors.entry(fingerprint).or_default().push(author);
        }
    }
    authors
}

/// The runs of lines in which `answer` has a phrase of `other`.
fn lines(answer: &[Phrase], other: &HashSet<Fingerprint>) -> Vec<RangeInclusive<usize>> {
    let shared = answer.iter().filter(|phrase| other.contains(&phrase.fingerprint));
    let spans: BTreeSet<(usize, usize)> = shared.map(|phrase| phrase.lines).collect();
    let mut runs: Vec<RangeInclusive<usize>> = Vec::new();
    for (first, last) in spans {
        match runs.last_mut() {
            Some(run) if first <= run.end() + 1 => *run = *run.start()..=last.max(*run.end()),
            _ => runs.push(first..=last),
        }
    }
    runs
}
