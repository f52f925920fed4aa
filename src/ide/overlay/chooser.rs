//! A list that typing narrows: the palette, the samples, the themes.

use ratatui::layout::Rect;

use super::parts::{WIDEST, draw_box, draw_field, draw_list, edit_field};
use super::{Callback, Overlay};
use crate::ide::Ide;
use crate::ide::canvas::{Canvas, Row, below};
use crate::ide::list::{moved, rows_moved};
use crate::ide::theme::Role;
use crate::terminal::{Code, Key};

pub struct Offer {
    name: String,
    /// Its keys, or its kind.
    tag: String,
    detail: String,
    deed: Callback,
}

impl Offer {
    pub fn new(
        name: impl Into<String>,
        tag: impl Into<String>,
        detail: impl Into<String>,
        deed: impl FnOnce(&mut Ide) + Send + 'static,
    ) -> Self {
        Self { name: name.into(), tag: tag.into(), detail: detail.into(), deed: Box::new(deed) }
    }

    /// How well it fits what was typed, the best being least; `None` if not at all.
    fn rank(&self, typed: &str) -> Option<u8> {
        let name = self.name.to_lowercase();
        let all = format!("{name} {} {}", self.tag, self.detail).to_lowercase();
        let has_words = |text: &str| typed.split_whitespace().all(|word| text.contains(word));
        let fits = [
            typed.is_empty() || name == typed,
            name.starts_with(typed),
            has_words(&name),
            has_words(&all),
        ];
        (0..).zip(fits).find_map(|(rank, fits)| fits.then_some(rank))
    }
}

pub struct Chooser {
    title: String,
    /// Words above the list.
    pub preface: String,
    offers: Vec<Offer>,
    typed: String,
    pub chosen: usize,
}

impl Chooser {
    pub fn new(title: &str, offers: impl IntoIterator<Item = Offer>) -> Self {
        Self {
            title: title.to_owned(),
            preface: String::new(),
            offers: offers.into_iter().collect(),
            typed: String::new(),
            chosen: 0,
        }
    }

    /// The indices of the offers that fit, the best first.
    fn fitting(&self) -> Vec<usize> {
        let typed = self.typed.trim().to_lowercase();
        let ranks = self
            .offers
            .iter()
            .enumerate()
            .filter_map(|(index, offer)| Some((offer.rank(&typed)?, index)));
        let mut ranked: Vec<_> = ranks.collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, index)| index).collect()
    }

    pub(super) fn key(mut self, ide: &mut Ide, key: Key) {
        if key.code == Code::Enter {
            let chosen = self.chosen;
            return self.take(ide, chosen);
        }
        if edit_field(&mut self.typed, key) {
            self.chosen = 0;
        } else if let Some(rows) = rows_moved(key, ide.view.overlay_height) {
            self.chosen = moved(self.chosen, rows, self.fitting().len());
        }
        ide.overlay = Some(Overlay::Chooser(self));
    }

    pub(super) fn take(mut self, ide: &mut Ide, row: usize) {
        match self.fitting().get(row) {
            Some(&index) => (self.offers.swap_remove(index).deed)(ide),
            None => ide.overlay = Some(Overlay::Chooser(self)),
        }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, body: Rect) {
        let theme = canvas.theme;
        let columns = usize::from(body.width.min(WIDEST)) - 4;
        let mut preface: Vec<Row> = self
            .preface
            .lines()
            .flat_map(|line| theme.wrapped(Role::Text, line, columns, 0))
            .collect();
        preface.truncate(usize::from(body.height) / 3);
        let inside =
            draw_box(canvas, body, &self.title, preface.len() + 1 + self.offers.len().max(1));
        canvas.rows(inside, &preface);
        let area = below(inside, preface.len());
        draw_field(canvas, area, ">", &self.typed);

        let widest = |part: fn(&Offer) -> &str| {
            self.offers.iter().map(|offer| part(offer).chars().count()).max().unwrap_or_default()
        };
        let (name_width, tag_width) = (widest(|offer| &offer.name), widest(|offer| &offer.tag));
        let fitting = self.fitting();
        // Where the list cuts it short, the chosen offer's detail stands whole on the border.
        let room = usize::from(area.width).saturating_sub(name_width + tag_width + 4);
        let chosen = fitting.get(self.chosen).map(|&index| &self.offers[index].detail);
        if let Some(detail) = chosen.filter(|detail| detail.chars().count() > room) {
            canvas.row(
                Rect { y: area.bottom(), height: 1, ..area },
                0,
                &[theme.piece(Role::Text, format!(" {detail} "))],
            );
        }
        draw_list(canvas, area, self.chosen, fitting.len(), |row| {
            let Offer { name, tag, detail, .. } = &self.offers[fitting[row]];
            vec![
                (Role::Text, format!("{name:name_width$} ")),
                (Role::Key, format!("{tag:tag_width$} ")),
                (Role::Faint, detail.clone()),
            ]
        });
    }
}

impl Ide {
    pub(in crate::ide) fn choose(&mut self, title: &str, offers: impl IntoIterator<Item = Offer>) {
        self.overlay = Some(Overlay::Chooser(Chooser::new(title, offers)));
    }
}
