//! A list that typing narrows: the palette, the samples, the themes.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::parts::{WIDEST, draw_box, draw_list};
use super::reply::{Answer, Reply};
use crate::ide::scene::Canvas;
use crate::terminal::{Code, Key};
use crate::widget::{Field, Role, below, moved, rows_moved};

#[derive(Clone)]
pub struct Item {
    pub name: String,
    /// Its keys, or its kind.
    pub tag: String,
    pub detail: String,
}

impl Item {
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

#[derive(Clone)]
pub struct Chooser {
    title: String,
    /// Words above the list.
    preface: String,
    items: Vec<Item>,
    field: Field,
    /// A row of those that fit.
    chosen: usize,
    /// How many rows showed when it was last drawn.
    page: usize,
}

impl Chooser {
    pub fn new(title: &str, items: Vec<Item>) -> Self {
        Self {
            title: title.to_owned(),
            preface: String::new(),
            items,
            field: Field::default(),
            chosen: 0,
            page: 0,
        }
    }

    pub fn with_preface(self, preface: String) -> Self {
        Self { preface, ..self }
    }

    pub fn starting_at(self, chosen: usize) -> Self {
        Self { chosen, ..self }
    }

    /// The indices of the items that fit, the best first.
    fn fitting(&self) -> Vec<usize> {
        let typed = self.field.text().trim().to_lowercase();
        let ranks = self
            .items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((item.rank(&typed)?, index)));
        let mut ranked: Vec<_> = ranks.collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, index)| index).collect()
    }

    pub(super) fn key(&mut self, key: Key) -> Reply {
        if key.code == Code::Enter {
            return self.take(self.chosen);
        } else if let Some(rows) = rows_moved(key, self.page) {
            self.chosen = moved(self.chosen, rows, self.fitting().len());
        } else if self.field.key(key) {
            self.chosen = 0;
        }
        Reply::Stay
    }

    pub(super) fn paste(&mut self, text: &str) {
        self.field.paste(text);
        self.chosen = 0;
    }

    pub(super) fn take(&self, row: usize) -> Reply {
        self.fitting().get(row).map_or(Reply::Stay, |&index| Reply::Answer(Answer::Index(index)))
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, body: Rect) {
        let theme = canvas.theme();
        let columns = usize::from(body.width.min(WIDEST)) - 4;
        let mut preface: Vec<Line<'static>> = self
            .preface
            .lines()
            .flat_map(|line| theme.wrapped(Role::Text, line, columns, 0))
            .collect();
        preface.truncate(usize::from(body.height) / 3);
        let inside =
            draw_box(canvas, body, &self.title, preface.len() + 1 + self.items.len().max(1));
        canvas.lines(inside, &preface);
        let area = below(inside, preface.len());
        self.field.draw(canvas, area, ">");
        self.page = area.height.saturating_sub(1).into();

        let widest = |part: fn(&Item) -> &str| {
            self.items.iter().map(|item| part(item).chars().count()).max().unwrap_or_default()
        };
        let (name_width, tag_width) = (widest(|item| &item.name), widest(|item| &item.tag));
        let fitting = self.fitting();
        // Where the list cuts it short, the chosen item's detail stands whole on the border.
        let room = usize::from(area.width).saturating_sub(name_width + tag_width + 4);
        let chosen = fitting.get(self.chosen).map(|&index| &self.items[index].detail);
        if let Some(detail) = chosen.filter(|detail| detail.chars().count() > room) {
            let border = Rect { y: area.bottom(), height: 1, ..area };
            canvas.words(border, theme.line(Role::Text, format!(" {detail} ")));
        }
        draw_list(canvas, area, self.chosen, fitting.len(), |row| {
            let Item { name, tag, detail, .. } = &self.items[fitting[row]];
            vec![
                (Role::Text, format!("{name:name_width$} ")),
                (Role::Key, format!("{tag:tag_width$} ")),
                (Role::Faint, detail.clone()),
            ]
        });
    }
}
