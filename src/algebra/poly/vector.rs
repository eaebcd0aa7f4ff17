//! Vectors. A free module is a [`Ring`] whose order has [`Positions`], and a vector is a [`Poly`] there whose every term
//! has one. So division, S-polynomials and bases are written once for both.

use super::{Order, Poly, Positions, Precedence, Ring, Term};

impl Ring {
    /// The free module over this ring.
    pub fn free_module(&self, positions: Positions) -> Self {
        self.with_order(Order::Module(Box::new(self.order().clone()), positions))
    }

    /// Nothing for a ring of polynomials.
    pub fn positions(&self) -> Option<&Positions> {
        self.order().positions()
    }

    /// The ring itself has rank 1.
    pub fn rank(&self) -> usize {
        self.positions().map_or(1, |positions| positions.rank)
    }

    /// For a free module the ring that it is over, and otherwise the ring itself.
    pub fn polynomials(&self) -> Self {
        if let Order::Module(order, _) = self.order() { self.with_order((**order).clone()) } else { self.clone() }
    }

    /// The same under degrevlex, which in a free module goes by the monomial first.
    pub fn graded(&self) -> Self {
        let graded = self.with_order(Order::DegRevLex);
        match self.positions() {
            Some(positions) => graded.free_module(Positions::new(positions.rank, Precedence::Monomial)),
            None => graded,
        }
    }

    /// The same with another order for the monomials.
    pub fn with_monomial_order(&self, order: Order) -> Self {
        let ring = self.with_order(order);
        self.positions().map_or(ring.clone(), |positions| ring.free_module(positions.clone()))
    }

    pub fn unit_vector(&self, position: usize) -> Poly {
        self.monomial(&self.unit_monomial().with_position(position))
    }

    /// What a trace calls it: `e1`, `e2` and so on, unless the ring has such a name.
    pub fn unit_vector_name(&self, position: usize) -> String {
        let adjoined = self.field().generators();
        let names = || self.variables().iter().chain(adjoined.iter().map(|(name, _)| name));
        let is_numbered = |name: &str, stem: &str| {
            name.strip_prefix(stem)
                .is_some_and(|rest| !rest.is_empty() && rest.chars().all(|c| c == '_' || c.is_ascii_digit()))
        };
        let stem = (1..).map(|times| "e".repeat(times)).find(|stem| !names().any(|name| is_numbered(name, stem)));
        format!("{}{position}", stem.unwrap_or_default())
    }

    /// The vector of this free module with these components.
    pub fn vector<'a>(&self, components: impl IntoIterator<Item = &'a Poly>) -> Poly {
        let terms = components.into_iter().zip(1..).flat_map(|(f, position)| f.terms_at(position));
        Poly::from_terms(self, terms.collect())
    }
}

impl Poly {
    /// The total degree, with those of the unit vectors counted.
    pub fn shifted_degree(&self) -> u64 {
        let Some(positions) = self.ring().positions() else { return self.degree() };
        self.monomials().map(|m| m.degree() + positions.degree(m.position())).max().unwrap_or(0)
    }

    /// The terms, all moved to one position.
    pub fn terms_at(&self, position: usize) -> impl Iterator<Item = Term> {
        self.terms().iter().map(move |t| Term::new(t.coefficient.clone(), t.monomial.with_position(position)))
    }

    /// In another ring or free module, where position `k` becomes `place(k)`.
    pub fn with_positions(&self, ring: &Ring, place: impl Fn(usize) -> usize) -> Poly {
        let moved = |t: &Term| Term::new(t.coefficient.clone(), t.monomial.with_position(place(t.monomial.position())));
        Poly::from_terms(ring, self.terms().iter().map(moved).collect())
    }

    /// Those of a vector, as polynomials of `ring`.
    pub fn components(&self, ring: &Ring) -> Vec<Poly> {
        let mut components = vec![Vec::new(); self.ring().rank()];
        for t in self.terms() {
            components[t.monomial.position() - 1].push(Term::new(t.coefficient.clone(), t.monomial.with_position(0)));
        }
        let zero = ring.zero();
        let poly = |terms: Vec<Term>| if terms.is_empty() { zero.clone() } else { Poly::from_terms(ring, terms) };
        components.into_iter().map(poly).collect()
    }
}
