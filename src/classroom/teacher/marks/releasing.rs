//! Showing students their marks, and hiding them again.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use jiff::Timestamp;

use super::sentence;
use crate::classroom::class::Class;
use crate::classroom::coursework::{Release, Student};
use crate::classroom::teacher::{Console, Left};
use crate::lesson::Lesson;
use crate::source::count;

impl Console<'_> {
    pub(super) async fn release_all(
        &mut self,
        lesson: &Arc<Lesson>,
        students: &[Student],
    ) -> Result<(), Left> {
        let syllabus = self.class.syllabus.current();
        let warning = match syllabus.can_still_hand_in(lesson, students, Timestamp::now()) {
            0 => String::new(),
            open => format!(" {open} can still hand it in."),
        };
        let whom = match students {
            [student] => student.login.clone(),
            _ => count(students.len(), "student"),
        };
        if self.confirm(&format!("Release marks and comments to {whom}?{warning}")).await? {
            self.release(lesson, students).await;
        }
        Ok(())
    }

    /// Each answer is read afresh, for the sheet may be a few seconds behind the files.
    async fn release(&mut self, lesson: &Arc<Lesson>, students: &[Student]) {
        let (done, total) = (Arc::new(AtomicUsize::new(0)), students.len());
        let (marked, set, students) = (Arc::clone(&done), Arc::clone(lesson), students.to_vec());
        let release = move |class: &Class| {
            let (syllabus, mut grades) = (class.syllabus.current(), Vec::new());
            for student in &students {
                grades.push(class.regrade(student, &set, &syllabus)?);
                marked.fetch_add(1, Ordering::Relaxed);
            }
            Ok(Release::of(&set, students.iter().zip(grades.iter().map(|live| &live.grade))))
        };
        let progress = || format!("Marked {} of {total}...", done.load(Ordering::Relaxed));
        let released = self.wait_for(progress, release).await;
        for seat in self.class.students() {
            let is_theirs = |login: &String| login.eq_ignore_ascii_case(&seat.name.to_string());
            if released.as_ref().is_ok_and(|release| release.changed.iter().any(is_theirs)) {
                let notice = format!("The teacher has released your mark for {}.", lesson.name);
                seat.tell(move |ide| ide.post_notice(&notice));
            }
        }
        self.report_release(&lesson.name, "Released", released);
    }

    pub(super) async fn withdraw_all(
        &mut self,
        lesson: &Arc<Lesson>,
        students: &[Student],
    ) -> Result<(), Left> {
        let whom = count(students.len(), "student");
        if self.confirm(&format!("Hide marks and comments from {whom} again?")).await? {
            let name = lesson.name.clone();
            let (lesson, students) = (Arc::clone(lesson), students.to_vec());
            let withdraw = move |_: &Class| Ok(Release::withdraw(&lesson, &students));
            let withdrawn = self.wait_for(|| "Writing...".into(), withdraw).await;
            self.report_release(&name, "Withdrew", withdrawn);
        }
        Ok(())
    }

    fn report_release(&mut self, lesson: &str, verb: &str, release: Result<Release, String>) {
        let Release { changed, troubles } = match release {
            Ok(release) => release,
            Err(why) => return self.complain(sentence(&why)),
        };
        let done = format!("{verb} {}", count(changed.len(), "mark"));
        self.log(&format!("{} of {lesson}", done.to_lowercase()));
        match &troubles[..] {
            [] => self.say(format!("{done}.")),
            [first, ..] => self.complain(format!("{done}, but not {}. {first}.", troubles.len())),
        }
    }
}
