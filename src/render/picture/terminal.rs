//! A scene in characters: paths in Braille dots, or in ASCII letters.

use super::palette::look;
use crate::page::scene::{Axis, Key, Mark, Pen, Shape, Side, Spot, Surface};
use crate::page::{Scene, Style, Tone, wrap};
use crate::render::text_line;
use console::measure_text_width;
use itertools::Itertools;
use std::collections::BTreeMap;

/// The bit of each dot of a Braille character, by its row and column.
const BRAILLE: [[u8; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];

/// Counted from the upper left corner of the surface. Axes and labels lie outside that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    row: isize,
    column: isize,
}

enum Content {
    /// Whether an upright guide passes, and whether a level one does.
    Guides([bool; 2]),
    /// The dots, and the last pen that passed.
    Dots(u8, Pen),
    /// It may run on over the cells to its right.
    Text(String),
}

struct Sheet {
    surface: Surface,
    style: Style,
    columns: isize,
    rows: isize,
    cells: BTreeMap<Cell, Content>,
}

/// With its legend and its caption.
pub fn draw(scene: &Scene, style: Style) -> Vec<String> {
    let caption = scene.caption.iter().map(|line| text_line::line(line, Tone::Plain, style));
    [figure(scene, style), caption.flat_map(|line| wrap(&line, style.columns, 0, 2)).collect()].concat()
}

pub fn figure(scene: &Scene, style: Style) -> Vec<String> {
    let mut sheet = Sheet::new(scene, style);
    scene.shapes.iter().for_each(|shape| sheet.shape(shape));
    scene.axes.iter().for_each(|axes| sheet.axes(axes));
    [sheet.lines(), legend(scene, style)].concat()
}

fn legend(scene: &Scene, style: Style) -> Vec<String> {
    let mut marks = Vec::new();
    let mut paths = Vec::new();
    for (key, line) in &scene.legend {
        let line = text_line::line(line, Tone::Plain, style);
        match *key {
            Key::Mark(mark) => marks.push(format!("{} {line}", glyph(mark, style))),
            Key::Path(pen) if style.colour || style.ascii => paths.push(format!("{} {line}", dots(0x36, pen, style))),
            Key::Path(_) => {}
        }
    }
    paths.extend((!marks.is_empty()).then(|| marks.join("   ")));
    paths.iter().flat_map(|entry| wrap(entry, style.columns, 0, 4)).collect()
}

fn glyph(mark: Mark, style: Style) -> String {
    match mark {
        Mark::Square => style.paint(style.pick("■", "#"), Tone::Lead),
        Mark::Dot => style.paint(style.pick("·", "."), Tone::Faint),
        Mark::Ring => style.paint(style.pick("○", "o"), Tone::Good),
        Mark::Disc => style.paint(style.pick("●", "O"), Tone::Bad),
    }
}

fn dots(dots: u8, pen: Pen, style: Style) -> String {
    let braille = char::from_u32(0x2800 + u32::from(dots)).unwrap_or('*');
    style.paint(&style.pick(braille, look(pen).letter).to_string(), look(pen).tone)
}

fn width(text: &str) -> isize {
    measure_text_width(text) as isize
}

impl Sheet {
    fn new(scene: &Scene, style: Style) -> Self {
        let widest_tick = |axis: usize| {
            scene.axes.iter().flat_map(|axes| &axes[axis].ticks).map(|(_, text)| text.len()).max().unwrap_or(0)
        };
        let [columns, rows] = match scene.surface {
            // A cell is twice as high as it is wide.
            Surface::Square => {
                let rows = (style.columns.unwrap_or(80).saturating_sub(widest_tick(1) + 6) / 2).clamp(6, 20);
                [2 * rows, rows]
            }
            Surface::Lattice([columns, rows]) => [columns * (widest_tick(0).max(2) + 1), rows],
        };
        Self { surface: scene.surface, style, columns: columns as isize, rows: rows as isize, cells: BTreeMap::new() }
    }

    /// The column and the row of a spot's dot. A cell has two columns and four rows of dots.
    fn dot(&self, [x, y]: Spot) -> [isize; 2] {
        let columns = 2 * self.columns;
        let rows = 4 * self.rows;
        let [right, down] = match self.surface {
            Surface::Square => [x * columns as f64, (1.0 - y) * rows as f64],
            Surface::Lattice([count, _]) => {
                [(x + 1.0) * (columns as usize / count) as f64 - 1.0, rows as f64 - 4.0 * y - 2.0]
            }
        };
        [(right as isize).clamp(0, columns - 1), (down as isize).clamp(0, rows - 1)]
    }

    fn cell(&self, spot: Spot) -> Cell {
        let [right, down] = self.dot(spot);
        Cell { row: down / 4, column: right / 2 }
    }

    /// It replaces what was in its cells.
    fn write(&mut self, row: isize, column: isize, text: &str) {
        (column..column + width(text)).for_each(|column| _ = self.cells.remove(&Cell { row, column }));
        self.cells.insert(Cell { row, column }, Content::Text(text.into()));
    }

    fn shape(&mut self, shape: &Shape) {
        match shape {
            Shape::Area(..) | Shape::Quadrant(_) => {}
            Shape::Guide { axis, at } => self.guide(*axis, *at),
            Shape::Path(spots, pen) => {
                spots.iter().tuple_windows().for_each(|(&from, &to)| self.segment(from, to, *pen));
            }
            Shape::Mark(spot, mark) => {
                let Cell { row, column } = self.cell(*spot);
                self.write(row, column, &glyph(*mark, self.style));
            }
            Shape::Label(spot, side, formula) => {
                let text = text_line::formula(formula, Tone::Plain, self.style);
                let Cell { row, column } = self.cell(*spot);
                let centred = column - width(&text) / 2;
                match side {
                    Side::Centre => self.write(row, centred, &text),
                    Side::Left => self.write(row, column - width(&text) - 1, &text),
                    Side::Right => self.write(row, column + 2, &text),
                    Side::Above => self.write(row - 1, centred, &text),
                    Side::Below => self.write(row + 1, centred, &text),
                }
            }
        }
    }

    fn guide(&mut self, axis: usize, at: f64) {
        let [from, to] = self.surface.across(axis, at).map(|end| self.cell(end));
        for (row, column) in (to.row..=from.row).cartesian_product(from.column..=to.column) {
            let content = self.cells.entry(Cell { row, column }).or_insert(Content::Guides([false; 2]));
            if let Content::Guides(passes) = content {
                passes[axis] = true;
            }
        }
    }

    fn segment(&mut self, from: Spot, to: Spot, pen: Pen) {
        let [start, end] = [from, to].map(|spot| self.dot(spot));
        let steps = start[0].abs_diff(end[0]).max(start[1].abs_diff(end[1])).max(1);
        for step in 0..=steps {
            let share = step as f64 / steps as f64;
            let [right, down] = self.dot([0, 1].map(|axis| (1.0 - share) * from[axis] + share * to[axis]));
            let cell = Cell { row: down / 4, column: right / 2 };
            let before = if let Some(Content::Dots(dots, _)) = self.cells.get(&cell) { *dots } else { 0 };
            self.cells.insert(cell, Content::Dots(before | BRAILLE[down as usize % 4][right as usize % 2], pen));
        }
    }

    fn axes(&mut self, [level, upright]: &[Axis; 2]) {
        let style = self.style;
        let name = |axis: &Axis| text_line::formula(&axis.name, Tone::Plain, style);
        self.write(-1, -1, &name(upright));
        (0..self.rows).for_each(|row| self.write(row, -1, style.pick("│", "|")));
        for (at, text) in &upright.ticks {
            self.write(self.cell([0.0, *at]).row, -2 - width(text), text);
        }

        let is_lattice = matches!(self.surface, Surface::Lattice(_));
        let length = self.columns + isize::from(is_lattice);
        self.write(self.rows, -1, style.pick("└", "+"));
        (0..length).for_each(|column| self.write(self.rows, column, style.pick("─", "-")));
        self.write(self.rows, length + 1, &name(level));
        let mut free = 0;
        for (at, text) in &level.ticks {
            let before = if is_lattice { width(text) - 1 } else { width(text) / 2 };
            let column = (self.cell([*at, 0.0]).column - before).min(self.columns - width(text)).max(free);
            self.write(self.rows + 1, column, text);
            free = column + width(text) + 1;
        }
    }

    fn text(&self, content: &Content) -> String {
        let style = self.style;
        match content {
            Content::Guides([true, true]) => style.paint(style.pick("┼", "+"), Tone::Faint),
            Content::Guides([true, false]) => style.paint(style.pick("│", "|"), Tone::Faint),
            Content::Guides([false, _]) => style.paint(style.pick("─", "-"), Tone::Faint),
            Content::Dots(bits, pen) => dots(*bits, *pen, style),
            Content::Text(text) => text.clone(),
        }
    }

    fn lines(&self) -> Vec<String> {
        let left = self.cells.keys().map(|cell| cell.column).min().unwrap_or(0);
        let top = self.cells.keys().next().map_or(0, |cell| cell.row);
        let mut lines = Vec::new();
        for (row, cells) in &self.cells.iter().chunk_by(|(cell, _)| cell.row) {
            let mut line = String::new();
            let mut free = left;
            for (cell, content) in cells {
                // A cell under the text before it is not seen.
                let Ok(gap) = usize::try_from(cell.column - free) else { continue };
                let text = self.text(content);
                line.extend([" ".repeat(gap).as_str(), &text]);
                free = cell.column + width(&text);
            }
            lines.resize((row - top) as usize, String::new());
            lines.push(line);
        }
        lines
    }
}
