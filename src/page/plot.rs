//! Plane curves and their common points: in Braille dots or ASCII, as SVG, or as a LaTeX picture.

use super::picture::Picture;
use super::{Style, Tone};
use crate::algebra::field::{Field, Rationals, Scalar};
use crate::algebra::solve::Decimal;
use crate::algebra::solve::plot::{Plot, Spot};

use crate::notation::{Formula, Line, Notation, html, say};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::fmt::Write;

/// For each curve in turn: its tone, its ASCII mark, and its colour on a page.
const PENS: [(Tone, char, [u8; 3]); 4] = [
    (Tone::Lead, '*', [42, 122, 185]),
    (Tone::Notable, '+', [169, 92, 196]),
    (Tone::Good, 'x', [44, 150, 68]),
    (Tone::Plain, '#', [200, 130, 20]),
];
const POINTS_LISTED: usize = 12;

/// Where the other axis crosses this one, if that is in the window.
fn origin(plot: &Plot, axis: usize) -> Option<f64> {
    let [low, high] = &plot.window[axis];
    Rationals
        .mul(low, &Rationals.inv(&Rationals.sub(low, high)))
        .rational()
        .to_f64()
        .filter(|share| (0.0..=1.0).contains(share))
}

/// The ends of an axis, with the digits that it takes to tell them apart.
fn ends(plot: &Plot, axis: usize) -> [String; 2] {
    let rounded = |digits| plot.window[axis].each_ref().map(|end| Decimal::of_rational(end, digits));
    let digits = (1..400).find(|&digits| rounded(digits)[0] != rounded(digits)[1]).unwrap_or(1) + 4;
    plot.window[axis].each_ref().map(|end: &Scalar| {
        let mut text = String::new();
        Notation::Plain.decimal(&Decimal::of_rational(end, digits).without_trailing_zeros(), &mut text);
        text
    })
}

fn name(plot: &Plot, axis: usize) -> &str {
    &plot.ring.variables()[axis]
}

fn marked(plot: &Plot) -> impl Iterator<Item = Spot> {
    plot.points.iter().filter_map(|(_, spot)| *spot)
}

/// Joins the segments that meet into lines, which are smaller to write and smoother to see.
fn polylines(segments: &[[Spot; 2]]) -> Vec<Vec<Spot>> {
    let key = |spot: &Spot| spot.map(|share| (share * 1e7).round() as i64);
    let at =
        segments.iter().enumerate().flat_map(|(k, ends)| ends.each_ref().map(|end| (key(end), k))).into_group_map();
    let (mut is_drawn, mut lines) = (vec![false; segments.len()], Vec::new());
    for first in 0..segments.len() {
        if std::mem::replace(&mut is_drawn[first], true) {
            continue;
        }
        let mut line = segments[first].to_vec();
        for _ in 0..2 {
            while let Some(&next) = at[&key(&line[line.len() - 1])].iter().find(|&&k| !is_drawn[k]) {
                is_drawn[next] = true;
                line.push(segments[next][usize::from(key(&segments[next][0]) == key(&line[line.len() - 1]))]);
            }
            line.reverse();
        }
        lines.push(line);
    }
    lines
}

impl Picture for Plot {
    fn caption(&self) -> Vec<Line> {
        let shown = self.points.iter().take(POINTS_LISTED).map(|(point, spot)| {
            say!(
                "  ${}${}",
                Formula::point(&self.ring, point),
                if spot.is_some() { "" } else { "   (outside the window)" }
            )
        });
        let more = self
            .points
            .len()
            .checked_sub(POINTS_LISTED)
            .filter(|&more| more > 0)
            .map(|more| say!("  and {} more; realsolve lists them", more));
        let heading = match (self.points.is_empty(), self.share_a_curve) {
            (true, _) if self.curves.len() < 2 => None,
            (true, true) => Some("The curves have a whole curve in common."),
            (true, false) => Some("The curves have no real point in common."),
            (false, true) => Some("The curves have a whole curve in common, and these points:"),
            (false, false) => Some("Common points:"),
        };
        let unseen = self
            .curves
            .iter()
            .filter(|(f, segments)| segments.is_empty() && !f.is_zero())
            .map(|(f, _)| say!("Nothing of ${} = 0$ is in the window.", f));
        unseen.chain(heading.map(|heading| say!(heading))).chain(shown).chain(more).collect()
    }

    fn text(&self, style: Style) -> Vec<String> {
        let ([left, right], [bottom, top]) = (ends(self, 0), ends(self, 1));
        let margin = bottom.len().max(top.len());
        let rows = (style.columns.unwrap_or(80).saturating_sub(margin + 6) / 2).clamp(6, 20);
        let columns = 2 * rows;
        // Each cell has its dots, and the last curve that passed through it.
        let mut cells = vec![vec![(0u8, 0); columns]; rows];
        let dot = |[x, y]: Spot| {
            (
                ((x * 2.0 * columns as f64) as usize).min(2 * columns - 1),
                (((1.0 - y) * 4.0 * rows as f64) as usize).min(4 * rows - 1),
            )
        };
        for (curve, (_, segments)) in self.curves.iter().enumerate() {
            for (x, y) in segments.iter().flatten().copied().map(dot) {
                let cell = &mut cells[y / 4][x / 2];
                *cell = (cell.0 | [[1, 8], [2, 16], [4, 32], [64, 128]][y % 4][x % 2], curve % PENS.len());
            }
        }
        let cell_of = |spot: Spot| (dot(spot).0 / 2, dot(spot).1 / 4);
        let (points, upright, level) = (
            marked(self).map(cell_of).collect_vec(),
            origin(self, 0).map(|x| cell_of([x, 0.0]).0),
            origin(self, 1).map(|y| cell_of([0.0, y]).1),
        );
        let point = style.paint(style.pick("●", "O"), Tone::Bad);
        let glyph = |column: usize, row: usize| match (cells[row][column], upright == Some(column), level == Some(row))
        {
            _ if points.contains(&(column, row)) => point.clone(),
            ((0, _), false, false) => " ".into(),
            ((0, _), upright, level) => style.paint(
                style.pick(["─", "│", "┼"], ["-", "|", "+"])[usize::from(upright) + usize::from(upright && level)],
                Tone::Faint,
            ),
            ((dots, pen), ..) => style.paint(
                &style.pick(char::from_u32(0x2800 + u32::from(dots)).unwrap_or('*'), PENS[pen].1).to_string(),
                PENS[pen].0,
            ),
        };
        let mut lines = vec![format!("{:margin$} {}", "", name(self, 1))];
        for row in 0..rows {
            let label = if row == 0 {
                &top
            } else if row + 1 == rows {
                &bottom
            } else {
                ""
            };
            lines.push(
                format!(
                    "{label:>margin$} {}{}",
                    style.pick("│", "|"),
                    (0..columns).map(|column| glyph(column, row)).join("")
                )
                .trim_end()
                .into(),
            );
        }
        lines.push(format!(
            "{:margin$} {}{} {}",
            "",
            style.pick("└", "+"),
            style.pick("─", "-").repeat(columns),
            name(self, 0)
        ));
        lines.push(format!("{:margin$}  {left} {right:>1$}", "", columns.saturating_sub(left.len() + 1)));
        let legend = self.curves.iter().zip(PENS.iter().cycle()).filter(|_| style.colour || style.ascii).map(
            |((f, _), (tone, mark, _))| {
                format!("{} {} = 0", style.paint(&style.pick('⠶', *mark).to_string(), *tone), crate::notation::plain(f))
            },
        );
        lines.extend(legend.flat_map(|entry| super::wrap(&entry, style.columns, 0, 4)));
        lines
    }

    fn svg(&self) -> String {
        const SIDE: f64 = 400.0;
        let ([left, right], [bottom, top]) = (ends(self, 0), ends(self, 1));
        let margin = 14.0 + 8.5 * bottom.len().max(top.len()) as f64;
        let at = |[x, y]: Spot| (margin + SIDE * x, 24.0 + SIDE * (1.0 - y));
        let (width, height) = (
            margin + SIDE + 20.0 + 10.0 * name(self, 0).chars().count() as f64,
            SIDE + 52.0 + 20.0 * self.curves.len() as f64,
        );
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"plot\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" \
             font-size=\"14\" fill=\"currentColor\">\n"
        );
        let mut stroke = |line: &[Spot], colour: &str, width: f64| {
            let path = line.iter().map(|&spot| at(spot)).map(|(x, y)| format!("{x:.1} {y:.1}")).join("L");
            _ = writeln!(
                svg,
                "<path d=\"M{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\"/>"
            );
        };
        stroke(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]], "currentColor", 1.0);
        let axes = [origin(self, 0).map(|x| [[x, 0.0], [x, 1.0]]), origin(self, 1).map(|y| [[0.0, y], [1.0, y]])];
        axes.iter().flatten().for_each(|axis| stroke(axis, "#999", 0.7));
        let colours = PENS.map(|(.., [r, g, b])| format!("#{r:02x}{g:02x}{b:02x}"));
        for ((_, segments), colour) in self.curves.iter().zip(colours.iter().cycle()) {
            polylines(segments).iter().for_each(|line| stroke(line, colour, 2.0));
        }
        marked(self)
            .map(at)
            .for_each(|(x, y)| _ = writeln!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4.5\" fill=\"#d33\"/>"));
        let mut label = |x: f64, y: f64, attribute: &str, text: &str| {
            _ = writeln!(svg, "<text x=\"{x}\" y=\"{y}\" {attribute}>{}</text>", html::escape(text))
        };
        let end = "text-anchor=\"end\"";
        label(margin, SIDE + 42.0, "", &left);
        label(margin + SIDE, SIDE + 42.0, end, &right);
        label(margin - 6.0, SIDE + 24.0, end, &bottom);
        label(margin - 6.0, 34.0, end, &top);
        label(margin + SIDE + 8.0, SIDE + 28.0, "", name(self, 0));
        label(margin - 4.0, 15.0, "", name(self, 1));
        for (row, ((f, _), colour)) in self.curves.iter().zip(colours.iter().cycle()).enumerate() {
            let equation = format!("{} = 0", console::truncate_str(&crate::notation::plain(f), 48, "..."));
            label(margin, SIDE + 64.0 + 20.0 * row as f64, &format!("fill=\"{colour}\""), &equation);
        }
        svg + "</svg>"
    }

    fn latex(&self) -> String {
        let ([left, right], [bottom, top]) = (ends(self, 0), ends(self, 1));
        let mut tex = String::from(
            "\\setlength{\\unitlength}{2.2pt}\n\\begin{picture}(140,114)(-28,-7)\n\\put(0,0){\\framebox(100,100){}}\n",
        );
        origin(self, 0)
            .into_iter()
            .for_each(|x| _ = writeln!(tex, "\\put({:.2},0){{\\color[gray]{{0.6}}\\line(0,1){{100}}}}", 100.0 * x));
        origin(self, 1)
            .into_iter()
            .for_each(|y| _ = writeln!(tex, "\\put(0,{:.2}){{\\color[gray]{{0.6}}\\line(1,0){{100}}}}", 100.0 * y));
        let place = |[x, y]: Spot| format!("({:.2},{:.2})", 100.0 * x, 100.0 * y);
        for ((_, segments), (.., rgb)) in self.curves.iter().zip(PENS.iter().cycle()) {
            _ = writeln!(
                tex,
                "\\put(0,0){{\\color[RGB]{{{}}}\\thicklines\\begin{{picture}}(0,0)",
                rgb.iter().join(",")
            );
            for line in polylines(segments) {
                let corners = line.iter().step_by(3).chain(line.last()).copied().tuple_windows();
                corners.for_each(|(a, b)| {
                    _ = writeln!(
                        tex,
                        "\\qbezier[8]{}{}{}",
                        place(a),
                        place([(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]),
                        place(b)
                    )
                });
            }
            tex += "\\end{picture}}\n";
        }
        marked(self)
            .for_each(|spot| _ = writeln!(tex, "\\put{}{{\\color[rgb]{{0.85,0.2,0.2}}\\circle*{{2.4}}}}", place(spot)));
        let [x, y] = [0, 1].map(|axis| Formula::Poly(self.ring.variable(axis)).write(Notation::Latex));
        for (at, side, text) in
            [("0,-4", "[l]", left), ("100,-4", "[r]", right), ("-2,1", "[r]", bottom), ("-2,99", "[r]", top)]
        {
            _ = writeln!(tex, "\\put({at}){{\\makebox(0,0){side}{{\\scriptsize {}}}}}", text.replace('-', "$-$"));
        }
        tex + &format!("\\put(104,0){{${x}$}}\\put(-1,103){{${y}$}}\n\\end{{picture}}")
    }
}
