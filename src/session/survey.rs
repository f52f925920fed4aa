//! The replay that finds, for the profile, the statements that a long run obeyed unseen.

use super::budget::Allowance;
use super::replay::Replay;
use super::timeline::Timeline;
use crate::machine::Until;

pub struct Survey(Replay);

impl Survey {
    /// `None` if the profile needs none.
    pub fn due(timeline: &mut Timeline) -> Option<Self> {
        let from = timeline.profile.survey_due(timeline.extent().furthest)?;
        timeline.profile.forget_after(from);
        Some(Self(Replay::before(from, timeline)))
    }

    /// From 0 to 1.
    pub fn progress(&self, timeline: &Timeline) -> f64 {
        self.0.orders() as f64 / timeline.extent().furthest.max(1) as f64
    }

    /// Replays while `allowance` lasts, and says whether it is done.
    pub fn work(&mut self, timeline: &mut Timeline, allowance: &mut Allowance) -> bool {
        let (Self(replay), furthest) = (self, timeline.extent().furthest);
        while !allowance.is_spent() {
            let unmet = timeline.profile.unmet();
            let until = Until { breakpoints: Some(unmet), ..Until::orders(furthest) };
            if unmet.is_empty() || replay.advance(timeline.history(), &until, allowance).is_none() {
                timeline.profile.note_surveyed(furthest);
                return true;
            }
            timeline.profile.meet(&replay.run);
            timeline.profile.note_surveyed(replay.orders());
        }
        false
    }
}
