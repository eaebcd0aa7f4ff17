//! Homomorphisms of rings. Kernels, preimages and inverses are one elimination with tag variables (Shannon and Sweedler):
//! the graph of the map is the ideal of all `tag - image`, with the relations of the target.

use super::{Ideal, Operations};
use crate::poly::{Order, Poly, Ring};
use crate::{Context, Result};
use itertools::Itertools;
use std::sync::{Arc, OnceLock};

/// Both rings have the same coefficients, which it fixes.
#[derive(Clone)]
pub struct RingMap {
    pub source: Ring,
    pub target: Ring,
    /// Of the variables.
    pub images: Vec<Poly>,
    /// It remembers its basis.
    graph: Arc<OnceLock<Ideal>>,
}

impl RingMap {
    pub fn new(source: &Ring, target: &Ring, images: Vec<Poly>) -> Self {
        Self { source: source.clone(), target: target.clone(), images, graph: Arc::default() }
    }

    /// The polynomial may also be one of the ambient ring.
    pub fn apply(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        f.evaluate(&self.target, &self.images, cx)
    }

    /// A relation of the source that does not become zero, with what it does become.
    pub fn broken_relation(&self, cx: &Context) -> Result<Option<[Poly; 2]>> {
        for relation in self.source.relations() {
            let image = self.target.zero_ideal().basis(cx)?.normal_form(&self.apply(&relation, cx)?, cx)?;
            if !image.is_zero() {
                return Ok(Some([relation, image]));
            }
        }
        Ok(None)
    }

    /// In a ring with the variables of the target, which its order eliminates, and then the tags.
    fn graph(&self) -> &Ideal {
        self.graph.get_or_init(|| {
            let (m, n) = (self.target.arity(), self.source.arity());
            let names = [self.target.variables(), &self.target.fresh_names("u", n)].concat();
            let joint =
                self.target.with_variables(names, Order::Block(vec![(Order::DegRevLex, m), (Order::DegRevLex, n)]));
            let tags = self.images.iter().enumerate().map(|(k, f)| &joint.variable(m + k) - &f.renamed(&joint, Some));
            Ideal::new(&joint, tags.chain(self.target.relations().iter().map(|f| f.renamed(&joint, Some))).collect())
        })
    }

    fn untagged(&self, f: &Poly) -> Poly {
        f.renamed(&self.source, |v| v.checked_sub(self.target.arity()))
    }

    pub fn preimage(&self, ideal: &Ideal, cx: &Context) -> Result<Ideal> {
        let joint = self.graph().ring().graded();
        let generators = self.graph().generators().iter().chain(ideal.generators()).map(|f| f.renamed(&joint, Some));
        let variables = (0..self.target.arity()).collect_vec();
        let kept = Operations::new(cx).eliminate(&Ideal::new(&joint, generators.collect()), &variables)?;
        let generators = kept.generators().iter().map(|f| self.untagged(f)).collect_vec();
        if self.source.is_plain() && *self.source.order() == Order::DegRevLex {
            return Ok(Ideal::of_basis(&self.source, generators));
        }
        Ideal::new(&self.source, generators).tidied(cx)
    }

    pub fn kernel(&self, cx: &Context) -> Result<Ideal> {
        self.preimage(&self.target.zero_ideal(), cx)
    }

    /// A polynomial that is mapped to `g`, if there is one.
    pub fn preimage_of(&self, g: &Poly, cx: &Context) -> Result<Option<Poly>> {
        let rest = self.graph().basis(cx)?.normal_form(&g.renamed(self.graph().ring(), Some), cx)?;
        Ok(rest.support().iter().all(|&v| v >= self.target.arity()).then(|| self.untagged(&rest)))
    }

    pub fn is_injective(&self, cx: &Context) -> Result<bool> {
        self.source.zero_ideal().contains_ideal(&self.kernel(cx)?, cx)
    }

    /// For each variable of the target, what [`Self::preimage_of`] gives.
    pub fn preimages_of_variables(&self, cx: &Context) -> Result<Vec<Option<Poly>>> {
        (0..self.target.arity()).map(|v| self.preimage_of(&self.target.variable(v), cx)).collect()
    }
}
