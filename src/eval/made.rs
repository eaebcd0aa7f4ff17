//! Values that cannot be typed, only made by a function: tables, pictures, solutions and the like.

use super::Value;
use crate::algebra::factor::Factorization;
use crate::algebra::field::Rationals;
use crate::algebra::ideal::HilbertSeries;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::solve::plot::Plot;
use crate::algebra::solve::{Coordinate, Point, Solutions};
use crate::notation::{Formula, Line, Notation, Symbol, say};
use std::sync::Arc;

pub struct Made {
    pub form: Form,
    /// It stays in this ring.
    pub ring: Ring,
    pub recipe: Recipe,
}

pub enum Form {
    Table(Table),
    Staircase(Staircase),
    Plot(Plot),
    /// In any calculation, it is the polynomial.
    Factors(Factorization),
    Series(HilbertSeries),
    Solutions {
        solutions: Solutions,
        are_real: bool,
    },
    Point(Point),
    /// Input for another system.
    Program(String),
}

/// The call that makes the value again, for `save`.
#[derive(Clone, Default)]
pub struct Recipe {
    pub function: &'static str,
    pub argument: Option<Value>,
    /// All that follows the argument, with the closing bracket.
    pub rest: String,
}

pub struct Table {
    pub headers: Vec<&'static str>,
    pub rows: Vec<Vec<Line>>,
    pub caption: Line,
}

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

impl Form {
    pub fn made(self, ring: &Ring, recipe: Recipe) -> Value {
        Value::Made(Arc::new(Made { form: self, ring: ring.clone(), recipe }))
    }

    /// The name in JSON.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Table(_) => "table",
            Self::Staircase(_) | Self::Plot(_) => "picture",
            Self::Factors(_) => "polynomial",
            Self::Series(_) => "series",
            Self::Solutions { .. } => "solutions",
            Self::Point(_) => "point",
            Self::Program(_) => "program",
        }
    }
}

impl Made {
    /// The points of solutions, or the distinct factors of a product.
    pub fn len(&self) -> Option<num_bigint::BigInt> {
        match &self.form {
            Form::Solutions { solutions: Solutions { triangular: Some((_, count)), .. }, .. } => {
                Some(crate::algebra::integer::to_big(count))
            }
            Form::Solutions { solutions, .. } => Some(solutions.points.len().into()),
            Form::Factors(product) => Some(product.factors.len().into()),
            _ => None,
        }
    }

    /// Whether its elements are all there is to it: factors, or solutions that are all listed as points.
    pub fn is_listed(&self) -> bool {
        match &self.form {
            Form::Solutions { solutions, .. } => solutions.pieces.is_empty() && solutions.triangular.is_none(),
            form => matches!(form, Form::Factors(_)),
        }
    }

    pub fn element(&self, place: usize) -> Option<Value> {
        match &self.form {
            Form::Solutions { solutions, .. } => {
                let recipe = Recipe { rest: format!("{}[{}]", self.recipe.rest, place + 1), ..self.recipe.clone() };
                Some(Form::Point(solutions.points.get(place)?.clone()).made(&self.ring, recipe))
            }
            Form::Factors(product) => Some(product.factors.get(place)?.0.clone().into()),
            _ => None,
        }
    }

    pub fn equals(&self, other: &Made) -> bool {
        match (&self.form, &other.form) {
            (Form::Staircase(a), Form::Staircase(b)) => a.corners == b.corners,
            (Form::Plot(a), Form::Plot(b)) => a.window == b.window && a.curves == b.curves,
            (Form::Table(a), Form::Table(b)) => {
                a.rows.iter().flatten().map(Line::plain).eq(b.rows.iter().flatten().map(Line::plain))
            }
            (Form::Program(a), Form::Program(b)) => a == b,
            (a, b) => {
                a.kind() == b.kind()
                    && a.kind() != "picture"
                    && self.formula(Notation::Plain).map(|f| f.write(Notation::Plain))
                        == other.formula(Notation::Plain).map(|f| f.write(Notation::Plain))
            }
        }
    }

    /// On one line. There is none for a table, a picture or a program.
    pub fn formula(&self, notation: Notation) -> Option<Formula> {
        match &self.form {
            Form::Factors(product) => Some(product_formula(product)),
            Form::Series(series) => Some(series_formula(series)),
            Form::Point(point) => Some(point_formula(&self.ring, point)),
            _ => Some(Formula(
                itertools::intersperse(self.lines(notation)?, say!("; "))
                    .flat_map(crate::notation::Part::symbols)
                    .collect(),
            )),
        }
    }

    /// Of solutions.
    pub fn lines(&self, notation: Notation) -> Option<Vec<Line>> {
        let Form::Solutions { solutions: Solutions { points, pieces, triangular }, are_real } = &self.form else {
            return None;
        };
        let point = |point: &Point| {
            let times = point.multiplicity.filter(|&times| times > 1).map(|times| say!("   (multiplicity {})", times));
            say!("${}$", point_formula(&self.ring, point)).then(times.unwrap_or_default())
        };
        let mut lines: Vec<Line> = points.iter().map(point).collect();
        if let Some((basis, count)) = triangular {
            lines.push(say!("{} solutions in general, those of the triangular system", count.to_string().as_str()));
            lines.extend(basis.iter().map(|g| say!("  ${} = 0$", g)));
        }
        lines.extend(pieces.iter().map(|piece| {
            say!("dimension {}: ${}$", piece.dimension, Value::from(piece.ideal.clone()).formula(notation))
        }));
        if lines.is_empty() {
            lines.push(match self.ring.field().size() {
                Some(_) => say!("no solutions in {}", self.ring.field().name().as_str()),
                None => say!(if *are_real { "no real solutions" } else { "no solutions" }),
            });
        }
        Some(lines)
    }
}

/// The value without rounding, if it can be written so.
pub fn exact_value(ring: &Ring, coordinate: &Coordinate) -> Option<Formula> {
    let has_named_root = || ring.field().generators().iter().any(|(name, _)| !name.starts_with("sqrt("));
    match (&coordinate.in_field, &coordinate.quadratic) {
        (Some(c), _) if coordinate.decimals.is_none() || has_named_root() => {
            Some(Formula(vec![Symbol::Poly(ring.constant(c.clone()))]))
        }
        (_, quadratic) => quadratic.as_ref().map(Formula::quadratic),
    }
}

pub fn coordinate_formula(ring: &Ring, v: usize, coordinate: &Coordinate) -> Formula {
    let (relation, value) = match exact_value(ring, coordinate) {
        Some(exact) => (" = ", exact),
        None => (" ≈ ", coordinate.decimals.as_ref().map(Formula::complex).unwrap_or_default()),
    };
    Formula([vec![Symbol::Poly(ring.variable(v)), Symbol::Typed(relation.into())], value.0].concat())
}

pub fn point_formula(ring: &Ring, point: &Point) -> Formula {
    Formula::joined(
        point.coordinates.iter().enumerate().map(|(v, coordinate)| coordinate_formula(ring, v, coordinate)),
        ", ",
    )
}

fn product_formula(Factorization { whole, unit, factors, unit_parts }: &Factorization) -> Formula {
    let (unit, above, below) = match &unit_parts[..] {
        [above, below] => {
            (whole.field().mul(&above.unit, &whole.field().inv(&below.unit)), &above.factors[..], &below.factors[..])
        }
        _ => (unit.clone(), &[][..], &[][..]),
    };
    let (constant, above) = (whole.ring().constant(unit.clone()), [above, factors].concat());
    if below.is_empty() && (above.is_empty() || (unit.is_one() && matches!(above[..], [(_, 1)]))) {
        return Formula(vec![Symbol::Poly(whole.clone())]);
    }
    let mut formula = Formula::default();
    match &unit {
        _ if unit.is_one() && !above.is_empty() => {}
        _ if (-&constant).lc().is_one() && !above.is_empty() => formula.typed("-"),
        _ => {
            formula.push(if unit.is_compound() {
                Formula::factor(&constant)
            } else {
                Formula::joined([&constant], "")
            });
            formula.typed(if above.is_empty() { "" } else { "*" });
        }
    }
    let power = |(g, e): &(Poly, u32)| {
        Formula(Formula::factor(g).0.into_iter().chain((*e > 1).then_some(Symbol::Exponent(*e))).collect())
    };
    formula.push(Formula::joined(above.iter().map(power), "*"));
    below.iter().for_each(|factor| formula.push(say!("$/{}$", power(factor))));
    formula
}

fn series_formula(HilbertSeries { numerator, dimension }: &HilbertSeries) -> Formula {
    let ring = Ring::new(Arc::new(Rationals), vec!["t".into()], Order::Lex);
    let numerator = Poly::from_dense(&ring, 0, numerator.iter().map(Into::into).collect());
    let has_brackets = *dimension > 0 && numerator.terms().len() > 1;
    let mut formula = Formula::default();
    formula.typed(if has_brackets { "(" } else { "" });
    formula.push(Symbol::Ascending(numerator));
    formula.typed(if has_brackets { ")" } else { "" });
    formula.typed(if *dimension > 0 { "/(1 - t)" } else { "" });
    formula.0.extend((*dimension > 1).then_some(Symbol::Exponent(*dimension as u32)));
    formula
}
