//! How much a text looks like a language's programs, judged from its start without compiling it.

/// How many bytes of a text are looked at.
const OPENING: usize = 8 << 10;

/// In hundredths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Resemblance(u8);

impl Resemblance {
    pub const NONE: Self = Self(0);
    /// The most that counting lines can give.
    const EVERY_LINE: u8 = 90;
    /// A third of the lines of some other language may happen to fit.
    const CHANCE: u8 = Self::EVERY_LINE / 3;

    /// For a language whose programs have a heading or the like that no other's have.
    pub const fn by_hallmark(is_there: bool) -> Self {
        Self(if is_there { 100 } else { 0 })
    }

    /// By the share of its lines or statements that fit. Those that tell nothing are left out.
    pub fn by_share(fits: impl Iterator<Item = bool>) -> Self {
        let (fitting, all) =
            fits.fold((0, 0), |(fitting, all), fits| (fitting + usize::from(fits), all + 1));
        let share = (fitting * usize::from(Self::EVERY_LINE) / all.max(1)) as u8;
        if share > Self::CHANCE { Self(share) } else { Self::NONE }
    }
}

/// As much of `text` as is worth judging by.
pub fn opening(text: &str) -> &str {
    &text[..text.floor_char_boundary(OPENING)]
}

/// The lines of the [`opening`] that are not blank, trimmed and in capitals.
pub fn lines(text: &str) -> impl Iterator<Item = String> {
    let lines = opening(text).lines().map(str::trim);
    lines.filter(|line| !line.is_empty()).map(str::to_ascii_uppercase)
}
