//! What the teacher does to the answer that is open: comments, adjusts, and chooses its version.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::Timestamp;

use super::answer::{Focus, Reading, Version};
use super::{goes_back, sentence};
use crate::classroom::class::Class;
use crate::classroom::coursework::{Review, Student};
use crate::classroom::teacher::{Console, Left};
use crate::lesson::{Lesson, Points};
use crate::terminal::Code;

impl Console<'_> {
    /// Opens the answer of the student at `place`, and gives the place at which the teacher leaves.
    pub(super) async fn review(
        &mut self,
        lesson: &Arc<Lesson>,
        students: &[Student],
        mut place: usize,
    ) -> Result<usize, Left> {
        while let Some(mut reading) = self.read(&students[place], lesson, None).await {
            let words = format!("{} of {}", place + 1, students.len());
            place = loop {
                let Some(key) = self.offer(reading.page(&words)).await? else {
                    self.notice_new_version(&mut reading).await;
                    continue;
                };
                let mut next = None;
                match (key.code, reading.focus()) {
                    _ if goes_back(key) => return Ok(place),
                    (Code::Char('n'), _) => {
                        next = self.next_answer(lesson, students, place + 1..students.len());
                    }
                    (Code::Char('p'), _) => {
                        next = self.next_answer(lesson, students, (0..place).rev());
                    }
                    (Code::Tab, _) => reading.switch_focus(),
                    (Code::Left, _) => self.turn_version(&mut reading, -1).await,
                    (Code::Right, _) => self.turn_version(&mut reading, 1).await,
                    (Code::Enter, Focus::Checks) => self.step_through_check(&reading).await?,
                    (Code::Enter | Code::Char('c'), _) => self.comment(&mut reading).await?,
                    (Code::Char('r'), _) => self.run_answer(&reading).await?,
                    (Code::Char('a'), _) => self.adjust(&mut reading).await?,
                    (Code::Char('u'), _) => self.use_version(&mut reading).await?,
                    (Code::Char('R'), _) => {
                        self.release_all(&reading.lesson, &students[place..=place]).await?;
                        self.reread(reading.version(), &mut reading).await;
                    }
                    _ => reading.move_by(key),
                }
                if let Some(next) = next {
                    break next;
                }
            };
        }
        Ok(place)
    }

    /// The first of `places` whose student has an answer, or has yet to be marked.
    fn next_answer(
        &mut self,
        lesson: &Lesson,
        students: &[Student],
        mut places: impl Iterator<Item = usize>,
    ) -> Option<usize> {
        let sheet = self.class.marks.sheet(&lesson.name);
        let found =
            places.find(|&at| sheet.of(&students[at]).is_none_or(|it| it.grade.has_answer()));
        if found.is_none() {
            self.say("There are no more answers that way.");
        }
        found
    }

    async fn read(
        &mut self,
        student: &Student,
        lesson: &Lesson,
        version: Option<Version>,
    ) -> Option<Reading> {
        let (student, name) = (student.afresh(), lesson.name.clone());
        let open = move |class: &Class| {
            Reading::open(class, &student, &class.syllabus.current().lesson(&name)?, version)
        };
        let read = self.wait_for(|| "Marking...".into(), open).await;
        read.map_err(|why| self.complain(sentence(&why))).ok()
    }

    async fn reread(&mut self, version: Version, reading: &mut Reading) {
        if let Some(mut fresh) = self.read(&reading.student, &reading.lesson, Some(version)).await {
            fresh.resume(reading);
            *reading = fresh;
        }
    }

    /// The version that is being read stays in front.
    async fn notice_new_version(&mut self, reading: &mut Reading) {
        let sheet = self.class.marks.sheet(&reading.lesson.name);
        let known = reading.grade().submission.receipts.len();
        if sheet.of(&reading.student).is_some_and(|it| it.grade.submission.receipts.len() > known) {
            self.say("Another version has just been handed in.");
            self.reread(reading.version(), reading).await;
        }
    }

    async fn turn_version(&mut self, reading: &mut Reading, steps: isize) {
        match reading.version_after(steps) {
            Some(version) => self.reread(version, reading).await,
            None => {
                self.say(format!("There is none {}.", if steps < 0 { "earlier" } else { "later" }))
            }
        }
    }

    /// Makes a change to the student's record, and shows what has come of it. `verb` and `detail`
    /// are for the log.
    async fn revise(
        &mut self,
        reading: &mut Reading,
        (verb, detail): (&str, &str),
        change: impl FnOnce(&Student, &Lesson) -> Result<(), String> + Send + 'static,
    ) -> Result<(), String> {
        let (student, lesson) = (reading.student.clone(), Arc::clone(&reading.lesson));
        self.wait_for(|| "Writing...".into(), move |_| change(&student, &lesson)).await?;
        self.log(&format!("{verb} {}'s {}: {detail}", reading.student.login, reading.lesson.name));
        self.reread(reading.version(), reading).await;
        Ok(())
    }

    /// Asks until `change` takes the text or the teacher gives up, so that no typing is lost.
    async fn revise_by_text(
        &mut self,
        reading: &mut Reading,
        (verb, question): (&str, &str),
        mut offers: Vec<String>,
        change: impl Fn(&Student, &Lesson, &str) -> Result<(), String> + Copy + Send + 'static,
    ) -> Result<(), Left> {
        let recall = if offers.len() > 1 { " Up offers your earlier ones." } else { "" };
        let mut asked = format!("{question}{recall}");
        while let Some(typed) = self.edit(&asked, &offers).await? {
            offers[0].clone_from(&typed);
            match self
                .revise(reading, (verb, &offers[0]), move |student, lesson| {
                    change(student, lesson, &typed)
                })
                .await
            {
                Ok(()) => break,
                Err(why) => asked = format!("{} {question}", sentence(&why)),
            }
        }
        Ok(())
    }

    /// `present`, and then whatever else the teacher has `said` of this lesson, the commonest first.
    fn offers(
        &self,
        reading: &Reading,
        present: String,
        said: fn(&Review) -> Vec<String>,
    ) -> Vec<String> {
        let mut times = BTreeMap::<String, usize>::new();
        for grade in self.class.marks.sheet(&reading.lesson.name).grades() {
            said(&grade.submission.review)
                .into_iter()
                .for_each(|it| *times.entry(it).or_default() += 1);
        }
        times.remove(&present);
        let mut earlier: Vec<(String, usize)> = times.into_iter().collect();
        earlier.sort_by_key(|&(_, times)| Reverse(times));
        [present].into_iter().chain(earlier.into_iter().map(|(text, _)| text)).collect()
    }

    async fn comment(&mut self, reading: &mut Reading) -> Result<(), Left> {
        let (Version::HandedIn(number), line) = (reading.version(), reading.line()) else {
            self.say(match reading.answer() {
                Some(_) => "This file may yet change. u collects a copy, which takes comments.",
                None => "There is no line to comment on.",
            });
            return Ok(());
        };
        let old = reading.comment_on(line).unwrap_or_default().to_owned();
        let how = if old.is_empty() { "" } else { " Ctrl-U and Enter take it away." };
        let comment = move |student: &Student, lesson: &Lesson, text: &str| {
            student.record(lesson)?.comment(number, line, text)
        };
        let offers = self.offers(reading, old, |review| {
            review.comments.iter().map(|comment| comment.text.clone()).collect()
        });
        self.revise_by_text(
            reading,
            ("commented on", &format!("Comment on line {line}.{how}")),
            offers,
            comment,
        )
        .await
    }

    async fn adjust(&mut self, reading: &mut Reading) -> Result<(), Left> {
        let written = |review: &Review| -> Vec<String> {
            review.adjustment.iter().map(|it| format!("{} {}", it.signed(), it.reason)).collect()
        };
        let offers =
            self.offers(reading, written(&reading.grade().submission.review).concat(), written);
        let adjust = |student: &Student, lesson: &Lesson, text: &str| {
            let (points, reason) = text.split_once(' ').unwrap_or((text, ""));
            let points = match points.trim_end_matches([',', ':']) {
                "" => Points::ZERO,
                written => written.parse()?,
            };
            student.record(lesson)?.adjust(points, reason)
        };
        let question = "Points and a reason, as in: -1 No remarks.";
        self.revise_by_text(reading, ("adjusted", question), offers, adjust).await
    }

    async fn use_version(&mut self, reading: &mut Reading) -> Result<(), Left> {
        let (login, version) = (reading.student.login.clone(), reading.version());
        let last = reading.grade().submission.receipts.last().map(|receipt| receipt.number);
        // No version is ever taken away again.
        let question = format!("Hand in this file for {login}, as not late?");
        if reading.answer().is_none() {
            self.say("There is nothing here to be marked.");
            return Ok(());
        } else if version == Version::File && !self.confirm(&question).await? {
            return Ok(());
        }
        let choose = move |student: &Student, lesson: &Lesson| match version {
            Version::File => student.collect(lesson, Timestamp::now()).map(drop),
            // Choosing the last would keep a later one from counting.
            Version::HandedIn(it) => {
                student.record(lesson)?.choose(Some(it).filter(|&it| Some(it) != last))
            }
        };
        match self.revise(reading, ("chose to mark", &reading.version_name()), choose).await {
            Ok(()) => self.say(format!("{login} is marked on {}.", reading.version_name())),
            Err(why) => self.complain(sentence(&why)),
        }
        Ok(())
    }
}
