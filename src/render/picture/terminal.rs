//! A scene with its legend and its caption, as large as the terminal has room for.

use super::sheet::{Sheet, dots, glyph};
use crate::notation::Line;
use crate::page::scene::{Key, Surface};
use crate::page::{Scene, Style, Tone, wrap};
use crate::render::text_line;
use console::{Alignment, measure_text_width, pad_str};
use itertools::{EitherOrBoth, Itertools};

/// The rows of the square surface, where there is room.
const TALLEST: usize = 20;
/// A surface is not given fewer rows to make room for its caption.
const SHORTEST: usize = 10;
/// The rows that are left for the prompts before and after a picture, or for the stepper's keys.
const AROUND: usize = 3;
const GUTTER: usize = 2;

/// The text stands below the figure, or beside it if the figure can then be larger.
pub fn draw(scene: &Scene, style: Style) -> Vec<String> {
    let text = text(scene, style);
    let wrapped = |columns| text.iter().flat_map(|line| wrap(line, columns, 0, 2)).collect_vec();
    let below = wrapped(style.columns);
    let (Some(columns), Some(screen)) = (style.columns, style.rows) else {
        return [figure(scene, style), below].concat();
    };
    let room = screen.saturating_sub(AROUND);
    let tallest = full_height(scene).min(room).max(1);
    let figures = (SHORTEST.min(tallest)..=tallest).rev().map(|rows| figure_in(scene, rows, style)).collect_vec();
    for may_wrap in [false, true] {
        for figure in figures.iter().filter(|figure| figure.len() <= room) {
            if figure.len() + below.len() <= room {
                return [figure.clone(), below].concat();
            }
            let left = widest(figure) + GUTTER;
            let right = columns.saturating_sub(left);
            let beside = wrapped(Some(right));
            if beside.len() <= room && widest(&beside) <= right && (may_wrap || beside.len() == text.len()) {
                return side_by_side(figure, left, &beside);
            }
        }
    }
    // The text is too long for any figure, so the figure only has to fit by itself.
    let figure = figures.iter().find(|figure| figure.len() <= room).or(figures.last());
    figure.into_iter().flatten().cloned().chain(below).collect()
}

/// Without the legend and the caption, at its full height.
pub fn figure(scene: &Scene, style: Style) -> Vec<String> {
    figure_in(scene, full_height(scene), style)
}

/// What stands for each entry of the legend.
pub fn keys(scene: &Scene, style: Style) -> Vec<String> {
    let key = |(place, (key, _)): (usize, &(Key, Line))| match *key {
        Key::Mark(mark) => glyph(mark, style),
        Key::Path(_) if needs_tags(scene, style) => format!("{}:", place + 1),
        Key::Path(pen) => dots(0x36, pen, style),
    };
    scene.legend.iter().enumerate().map(key).collect()
}

/// Without colour, one path of Braille dots looks like another, so each is numbered.
fn needs_tags(scene: &Scene, style: Style) -> bool {
    !style.colour && !style.ascii && scene.legend.iter().filter(|(key, _)| matches!(key, Key::Path(_))).count() > 1
}

fn full_height(scene: &Scene) -> usize {
    match scene.surface {
        Surface::Square => TALLEST,
        Surface::Lattice([_, rows]) => rows,
    }
}

fn figure_in(scene: &Scene, rows: usize, style: Style) -> Vec<String> {
    let mut sheet = Sheet::new(scene, rows, style);
    if needs_tags(scene, style) {
        for (place, (key, _)) in scene.legend.iter().enumerate() {
            if let Key::Path(pen) = key {
                sheet.tag(*pen, &(place + 1).to_string());
            }
        }
    }
    sheet.lines()
}

/// The legend, in which the marks share a line, and the caption.
fn text(scene: &Scene, style: Style) -> Vec<String> {
    let set = |line: &Line| text_line::line(line, Tone::Plain, style);
    let mut lines = Vec::new();
    let mut marks = Vec::new();
    for (sample, (key, line)) in keys(scene, style).into_iter().zip(&scene.legend) {
        let entry = format!("{sample} {}", set(line));
        match key {
            Key::Path(_) => lines.push(entry),
            Key::Mark(_) => marks.push(entry.replace(' ', "\u{a0}")),
        }
    }
    lines.extend((!marks.is_empty()).then(|| marks.join("   ")));
    lines.extend(scene.caption.iter().map(set));
    lines
}

fn widest(lines: &[String]) -> usize {
    lines.iter().map(|line| measure_text_width(line)).max().unwrap_or(0)
}

fn side_by_side(left: &[String], width: usize, right: &[String]) -> Vec<String> {
    let line = |pair: EitherOrBoth<&String>| match pair {
        EitherOrBoth::Left(left) => left.clone(),
        EitherOrBoth::Both(left, right) => format!("{}{right}", pad_str(left, width, Alignment::Left, None)),
        EitherOrBoth::Right(right) => format!("{:width$}{right}", ""),
    };
    left.iter().zip_longest(right).map(line).collect()
}
