//! Polynomial rings.

use super::stages::Stages;
use super::{Monomial, Order, Poly, Positions, Precedence, Term};
use crate::tower::{CoefficientField, Scalar};
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// Coefficients, named variables, a term order, and perhaps relations. Clones are cheap.
#[derive(Clone)]
pub struct Ring(Arc<Parts>);

struct Parts {
    field: Arc<dyn CoefficientField>,
    variables: Vec<String>,
    order: Order,
    stages: Stages,
    one: Monomial,
    /// Of a quotient ring, in a polynomial ring with the same variables. Ideals obey them, and arithmetic does not.
    relations: Vec<Poly>,
}

impl Ring {
    /// The order must be valid for this many variables.
    pub fn new(field: Arc<dyn CoefficientField>, variables: Vec<String>, order: Order) -> Self {
        Self::of_parts(field, variables, order, Vec::new())
    }

    fn of_parts(field: Arc<dyn CoefficientField>, variables: Vec<String>, order: Order, relations: Vec<Poly>) -> Self {
        let one = Monomial::new(&vec![0; variables.len()]);
        Self(Arc::new(Parts { stages: Stages::new(&order, variables.len()), field, variables, order, one, relations }))
    }

    /// It keeps its relations, which no other change does.
    pub fn with_order(&self, order: Order) -> Self {
        if order == self.0.order {
            self.clone()
        } else {
            Self::of_parts(self.0.field.clone(), self.0.variables.clone(), order, self.0.relations.clone())
        }
    }

    /// The quotient of a polynomial ring by some of its polynomials.
    pub fn modulo(&self, relations: &[Poly]) -> Self {
        let home = self.with_order(Order::DegRevLex);
        let relations = relations.iter().filter(|f| !f.is_zero()).map(|f| f.reordered(&home)).collect();
        Self::of_parts(self.0.field.clone(), self.0.variables.clone(), self.0.order.clone(), relations)
    }

    pub fn is_quotient(&self) -> bool {
        !self.0.relations.is_empty()
    }

    /// Whether it is a polynomial ring over a field under a global order, or a free module over one. Most algorithms
    /// need that.
    pub fn is_plain(&self) -> bool {
        !self.is_quotient() && self.field().is_field() && self.order().is_global()
    }

    /// The same without its relations.
    pub fn ambient(&self) -> Self {
        if self.is_quotient() { self.with_field(self.0.field.clone()) } else { self.clone() }
    }

    /// In the ambient ring. A free module has each at each position.
    pub fn relations(&self) -> Vec<Poly> {
        let ambient = self.ambient();
        let positions = self.positions().map_or(0..=0, |positions| 1..=positions.rank);
        let at =
            |position| self.0.relations.iter().map(|f| f.with_positions(&ambient, |_| position)).collect::<Vec<_>>();
        positions.flat_map(at).collect()
    }

    /// Over the same field.
    pub fn with_variables(&self, variables: Vec<String>, order: Order) -> Self {
        Self::new(self.0.field.clone(), variables, order)
    }

    /// Names that mean nothing in the ring: the stem alone if that will do, or else with numbers.
    pub fn fresh_names(&self, stem: &str, count: usize) -> Vec<String> {
        let adjoined = self.field().generators();
        let numbered = (1..).map(|k| format!("{stem}{k}"));
        let is_fresh =
            |name: &String| !self.variables().contains(name) && adjoined.iter().all(|(taken, _)| taken != name);
        (count == 1).then(|| stem.to_string()).into_iter().chain(numbered).filter(is_fresh).take(count).collect()
    }

    pub fn with_field(&self, field: Arc<dyn CoefficientField>) -> Self {
        Self::new(field, self.0.variables.clone(), self.0.order.clone())
    }

    pub fn shared_field(&self) -> &Arc<dyn CoefficientField> {
        &self.0.field
    }

    pub fn field(&self) -> &dyn CoefficientField {
        &*self.0.field
    }

    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// The variables as a `ring` statement lists them, with long numbered runs as ranges.
    pub fn declared_variables(&self) -> String {
        let follows = |a: &String, b: &String| {
            let stem = a.trim_end_matches(|c: char| c.is_ascii_digit());
            let number = a[stem.len()..].parse::<u32>().map(u64::from);
            number.is_ok_and(|n| *a == format!("{stem}{n}") && *b == format!("{stem}{}", n + 1))
        };
        let written = |run: &[String]| match run {
            [first, _, _, .., last] => format!("{first}..{last}"),
            _ => run.join(","),
        };
        self.variables().chunk_by(follows).map(written).collect::<Vec<_>>().join(",")
    }

    /// The number of variables.
    pub fn arity(&self) -> usize {
        self.0.variables.len()
    }

    pub fn order(&self) -> &Order {
        &self.0.order
    }

    pub fn stages(&self) -> &Stages {
        &self.0.stages
    }

    #[inline]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        self.0.stages.compare(a, b)
    }

    pub fn has_field_of(&self, other: &Ring) -> bool {
        Arc::ptr_eq(&self.0.field, &other.0.field) || self.field().name() == other.field().name()
    }

    /// Exponents and coefficients mean nothing without their ring, so an operation on two rings would give a wrong answer
    /// that looks right. This is checked in every build.
    #[inline]
    #[track_caller]
    pub fn assert_holds(&self, f: &Poly) {
        assert!(self == f.ring(), "a polynomial of {} is used in {self}", f.ring());
    }

    pub fn unit_monomial(&self) -> &Monomial {
        &self.0.one
    }

    pub fn zero(&self) -> Poly {
        Poly::from_sorted(self, Vec::new())
    }

    pub fn one(&self) -> Poly {
        self.constant(Scalar::ONE)
    }

    pub fn constant(&self, c: Scalar) -> Poly {
        self.term(Term::new(c, self.0.one.clone()))
    }

    pub fn term(&self, term: Term) -> Poly {
        if term.coefficient.is_zero() { self.zero() } else { Poly::from_sorted(self, vec![term]) }
    }

    pub fn monomial(&self, monomial: &Monomial) -> Poly {
        self.term(Term::new(Scalar::ONE, monomial.clone()))
    }

    pub fn variable(&self, index: usize) -> Poly {
        self.monomial(&self.0.one.with_exponent(index, 1))
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.order() == other.order()
                && self.variables() == other.variables()
                && self.has_field_of(other)
                && self.0.relations == other.0.relations)
    }
}

impl Eq for Ring {}

/// The ring as a `ring` statement spells it. A free module has its rank as an exponent.
impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.field().name(), self.declared_variables())?;
        match self.positions() {
            None => write!(f, " {}", self.order()),
            Some(Positions { rank, precedence: Precedence::Monomial, .. }) => write!(f, "^{rank} {}", self.order()),
            Some(Positions { rank, .. }) => write!(f, "^{rank} {}, by position", self.order()),
        }
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
