//! The staircase of an ideal in two variables: as text, SVG, or a LaTeX picture.

use super::picture::Picture;
use super::{Style, Tone};
use crate::algebra::poly::{Monomial, Poly, Ring};

use crate::notation::{Formula, Line, Notation, html, say};
use itertools::{Itertools, iproduct};
use std::fmt::Write;

/// The monomials of an ideal of leading terms in two variables.
pub struct Staircase {
    pub ring: Ring,
    /// The exponents of its minimal generators, by ascending first exponent.
    pub corners: Vec<[u32; 2]>,
}

impl Staircase {
    /// Of the leading monomials of some polynomials, in a ring of two variables.
    pub fn new(ring: &Ring, polys: &[Poly]) -> Self {
        let leads = polys.iter().filter(|f| !f.is_zero()).map(|f| f.lm().exponents());
        let mut corners: Vec<[u32; 2]> = leads.map(|e| [e[0], e[1]]).collect();
        corners.sort_unstable();
        corners.dedup_by(|next, kept| next[1] >= kept[1]);
        Self { ring: ring.clone(), corners }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Point {
    Corner,
    InCone,
    Standard,
}

/// The exponents that get a column and a row.
struct Grid<'a> {
    picture: &'a Staircase,
    xs: Vec<u32>,
    ys: Vec<u32>,
}

impl<'a> Grid<'a> {
    /// Every exponent while they are small; otherwise only those where the outline turns.
    fn new(picture: &'a Staircase) -> Self {
        let ticks = |axis: usize| -> Vec<u32> {
            let turns = picture.corners.iter().map(|corner| corner[axis]);
            match turns.clone().max().unwrap_or(0) {
                top @ ..=20 => (0..=(top + 2).max(4)).collect(),
                top => turns.chain([0, top + 1]).sorted().dedup().collect(),
            }
        };
        Self { picture, xs: ticks(0), ys: ticks(1) }
    }

    fn point(&self, column: usize, row: usize) -> Point {
        let (x, y, corners) = (self.xs[column], self.ys[row], &self.picture.corners);
        match corners[..corners.partition_point(|corner| corner[0] <= x)].last() {
            Some(corner) if *corner == [x, y] => Point::Corner,
            Some(corner) if corner[1] <= y => Point::InCone,
            _ => Point::Standard,
        }
    }

    fn points(&self) -> impl Iterator<Item = (usize, usize, Point)> {
        iproduct!(0..self.xs.len(), 0..self.ys.len()).map(|(column, row)| (column, row, self.point(column, row)))
    }

    fn corners(&self) -> impl Iterator<Item = (usize, usize)> {
        self.points().filter(|(.., point)| *point == Point::Corner).map(|(column, row, _)| (column, row))
    }

    fn name(&self, axis: usize) -> &str {
        &self.picture.ring.variables()[axis]
    }
}

impl Picture for Staircase {
    fn caption(&self) -> Vec<Line> {
        caption(self)
    }

    fn text(&self, style: Style) -> Vec<String> {
        text(self, style)
    }

    fn svg(&self) -> String {
        svg(self)
    }

    fn latex(&self) -> String {
        latex(self)
    }
}

fn caption(picture: &Staircase) -> Vec<Line> {
    let Staircase { ring, corners } = picture;
    let listed = |exponents: Vec<[u32; 2]>| {
        let monomials = exponents.iter().map(|e| Monomial::new(e)).sorted_by(|a, b| ring.compare(a, b));
        Formula::joined(&monomials.map(|m| ring.monomial(&m)).collect::<Vec<Poly>>(), ", ")
    };
    let leading = if corners.is_empty() { say!("none") } else { say!("{}", listed(corners.clone())) };
    let is_finite =
        corners.first().is_some_and(|first| first[0] == 0) && corners.last().is_some_and(|last| last[1] == 0);
    let steps = || corners.iter().tuple_windows().map(|(left, right)| (left[0]..right[0], 0..left[1]));
    let standard = match steps().map(|(xs, ys)| xs.len() as u64 * ys.len() as u64).sum::<u64>() {
        _ if !is_finite => say!("infinitely many"),
        0 => say!("none"),
        count @ ..=30 => {
            let all = steps().flat_map(|(xs, ys)| iproduct!(xs, ys)).map(|(x, y)| [x, y]).collect();
            say!("{} ({} in all)", listed(all), count as usize)
        }
        count => say!("{} in all", count.to_string().as_str()),
    };
    let mut lines = vec![say!("Leading monomials: ").then(leading), say!("Standard monomials: ").then(standard)];
    if corners.iter().flatten().any(|&e| e > 20) {
        lines.push(say!("The axes are not to scale."));
    }
    lines
}

fn text(picture: &Staircase, style: Style) -> Vec<String> {
    let grid = Grid::new(picture);
    let glyph = |point| match point {
        Point::Corner => style.paint(style.pick("■", "#"), Tone::Lead),
        Point::InCone => style.paint(style.pick("·", "."), Tone::Faint),
        Point::Standard => style.paint(style.pick("○", "o"), Tone::Good),
    };
    let width = |ticks: &[u32]| ticks.last().map_or(1, |top| top.to_string().len());
    let (margin, cell) = (width(&grid.ys), width(&grid.xs).max(2) + 1);
    let mut lines = vec![format!("{:margin$} {}", "", grid.name(1))];
    for (row, y) in grid.ys.iter().enumerate().rev() {
        let points = (0..grid.xs.len()).map(|column| " ".repeat(cell - 1) + &glyph(grid.point(column, row)));
        lines.push(format!("{y:margin$} {}{}", style.pick("│", "|"), points.collect::<String>()));
    }
    let axis = style.pick("─", "-").repeat(cell * grid.xs.len() + 1);
    lines.push(format!("{:margin$} {}{axis} {}", "", style.pick("└", "+"), grid.name(0)));
    lines.push(format!("{:margin$}  {}", "", grid.xs.iter().map(|x| format!("{x:cell$}")).join("")));
    let [corner, cone, standard] = [Point::Corner, Point::InCone, Point::Standard].map(glyph);
    lines.push(format!("{corner} leading monomial   {cone} in its cone   {standard} standard monomial"));
    lines
}

fn svg(picture: &Staircase) -> String {
    let grid = Grid::new(picture);
    let digits = grid.xs.iter().chain(&grid.ys).max().map_or(1, |top| top.to_string().len());
    let (unit, left) = (36.max(9 * digits + 6), 24 + 9 * digits);
    let (right, bottom) = (left + unit * grid.xs.len() - unit / 2, 24 + unit * grid.ys.len() - unit / 2);
    let at = |column: usize, row: usize| (left + unit * column, bottom - unit * row);
    let (width, height) = (right + 16 + 10 * grid.name(0).chars().count(), bottom + 32);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"staircase\" viewBox=\"0 0 {width} {height}\" \
         width=\"{width}\" font-size=\"14\" fill=\"currentColor\">\n"
    );
    for (x, y) in grid.corners().map(|(column, row)| at(column, row)) {
        _ = writeln!(svg, "<path d=\"M{x} 24V{y}H{right}V24z\" fill=\"#2a7ab9\" fill-opacity=\".16\"/>");
        _ = writeln!(svg, "<path d=\"M{x} 24V{y}H{right}\" fill=\"none\" stroke=\"#2a7ab9\"/>");
    }
    _ = writeln!(svg, "<path d=\"M{left} 24V{bottom}H{right}\" fill=\"none\" stroke=\"currentColor\"/>");
    for (column, row, point) in grid.points() {
        let (x, y) = at(column, row);
        _ = match point {
            Point::Corner => {
                writeln!(svg, "<rect x=\"{}\" y=\"{}\" width=\"12\" height=\"12\" fill=\"#2a7ab9\"/>", x - 6, y - 6)
            }
            Point::InCone => writeln!(svg, "<circle cx=\"{x}\" cy=\"{y}\" r=\"2\" fill=\"#2a7ab9\"/>"),
            Point::Standard => writeln!(
                svg,
                "<circle cx=\"{x}\" cy=\"{y}\" r=\"5\" fill=\"#fff\" stroke=\"#22863a\" stroke-width=\"2\"/>"
            ),
        };
    }
    let mut label = |x: usize, y: usize, anchor: &str, text: &str| {
        _ = writeln!(svg, "<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{}</text>", html::escape(text));
    };
    grid.xs.iter().enumerate().for_each(|(column, x)| label(at(column, 0).0, bottom + 24, "middle", &x.to_string()));
    grid.ys.iter().enumerate().for_each(|(row, y)| label(left - 14, at(0, row).1 + 5, "end", &y.to_string()));
    label(right + 8, bottom + 5, "start", grid.name(0));
    label(left - 4, 15, "start", grid.name(1));
    svg + "</svg>"
}

fn latex(picture: &Staircase) -> String {
    let grid = Grid::new(picture);
    let (right, top) = (grid.xs.len() as f64 - 0.5, grid.ys.len() as f64 - 0.5);
    let unit = (380.0 / (right.max(top) + 3.0)).min(20.0);
    let mut tex = format!(
        "\\setlength{{\\unitlength}}{{{unit:.2}pt}}\n\\begin{{picture}}({},{})(-2,-1)\n",
        right + 3.0,
        top + 2.0
    );
    for (column, row) in grid.corners() {
        let (width, height) = (right - column as f64, top - row as f64);
        _ = writeln!(
            tex,
            "\\put({column},{row}){{\\color[gray]{{0.88}}\\rule{{{width}\\unitlength}}{{{height}\\unitlength}}}}"
        );
    }
    _ = writeln!(tex, "\\put(0,0){{\\line(1,0){{{right}}}}}\\put(0,0){{\\line(0,1){{{top}}}}}");
    let mut put = |x: f64, y: f64, place: &str, math: &str| {
        _ = writeln!(tex, "\\put({x},{y}){{\\makebox(0,0){place}{{${math}$}}}}")
    };
    for (column, row, point) in grid.points() {
        let mark = match point {
            Point::Corner => "\\blacksquare",
            Point::InCone => "\\cdot",
            Point::Standard => "\\circ",
        };
        put(column as f64, row as f64, "", mark);
    }
    grid.xs.iter().enumerate().for_each(|(column, x)| put(column as f64, -0.7, "", &format!("\\scriptstyle {x}")));
    grid.ys.iter().enumerate().for_each(|(row, y)| put(-0.5, row as f64, "[r]", &format!("\\scriptstyle {y}")));
    for (axis, x, y) in [(0, right + 0.5, 0.0), (1, 0.0, top + 0.5)] {
        let mut name = String::new();
        Notation::Latex.name(grid.name(axis), &mut name);
        put(x, y, "", &name);
    }
    tex + "\\end{picture}"
}
