//! What lies on the desk between two steps: the numbered polynomials, and the queue.

use super::names::Labels;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::textbook::Pair;
use crate::notation::{Formula, Label, Line, say};
use crate::page::{Block, Staircase};
use std::sync::Arc;

pub struct Desk {
    pub ring: Ring,
    /// One that was dropped is zero.
    pub polys: Vec<Poly>,
    pub labels: Labels,
    /// What the polynomials are, in a word.
    pub noun: &'static str,
    /// Of an algorithm that has one. It is kept up only for a user who takes the steps.
    pub queue: Option<Vec<Pair>>,
    /// Whether the algorithm has a quiz.
    pub has_questions: bool,
}

/// What the user can look at during a pause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sight {
    Polynomials,
    Queue,
    Staircase,
}

/// `(1,2)`, for the indices 0 and 1 in either order.
pub fn pair_of(a: usize, b: usize) -> Line {
    say!("$({},{})$", a.min(b) + 1, a.max(b) + 1)
}

/// A pair with its lcm.
pub fn queue_entry(pair: &Pair, ring: &Ring) -> Line {
    say!("${}$\u{a0}${}$", pair_of(pair.i, pair.j), &ring.monomial(&pair.lcm))
}

impl Desk {
    pub fn new(ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            polys: Vec::new(),
            labels: Labels::default(),
            noun: "basis",
            queue: None,
            has_questions: false,
        }
    }

    pub fn has_vectors(&self) -> bool {
        self.ring.positions().is_some()
    }

    /// What one of the things that are worked on is.
    pub fn member_noun(&self) -> &'static str {
        if self.has_vectors() { "vector" } else { "polynomial" }
    }

    /// What they generate.
    pub fn span_noun(&self) -> &'static str {
        if self.has_vectors() { "module" } else { "ideal" }
    }

    pub fn label(&self, k: usize) -> Label {
        self.labels.get(k)
    }

    /// With commas between them.
    pub fn labels_of(&self, indices: &[usize]) -> Line {
        Line::joined(indices.iter().map(|&k| say!("{}", self.label(k))), ", ")
    }

    pub fn lm(&self, k: usize) -> Poly {
        self.ring.monomial(self.polys[k].lm())
    }

    /// `f₁ = …`, with the leading term pointed out.
    pub fn definition(&self, k: usize) -> Line {
        say!("${} = {}$", self.label(k), Formula::Marked(self.polys[k].clone()))
    }

    pub fn list(&self) -> Vec<Block> {
        (0..self.polys.len()).map(|k| Block::line(1, self.definition(k))).collect()
    }

    /// The first `most` pairs of a queue.
    pub fn queue_line(&self, queue: &[Pair], most: usize) -> Line {
        let entry = |pair| queue_entry(pair, &self.ring);
        let more = queue.len().checked_sub(most).filter(|&more| more > 0).map(|more| say!(" and {} more", more));
        say!("Queue: ").then(Line::joined(queue.iter().take(most).map(entry), ", ")).then(more.unwrap_or_default())
    }

    fn is_plane(&self) -> bool {
        !self.has_vectors() && self.polys.first().is_some_and(|f| f.ring().arity() == 2)
    }

    /// Those that there are, each with its name.
    pub fn sights(&self) -> Vec<(Sight, &'static str)> {
        let all = [
            (!self.polys.is_empty()).then_some((Sight::Polynomials, self.noun)),
            self.queue.is_some().then_some((Sight::Queue, "queue")),
            self.is_plane().then_some((Sight::Staircase, "stairs")),
        ];
        all.into_iter().flatten().collect()
    }

    pub fn show(&self, sight: Sight) -> Vec<Block> {
        let line = match (sight, self.queue.as_deref()) {
            (Sight::Polynomials, _) => {
                let kept = (0..self.polys.len()).filter(|&k| !self.polys[k].is_zero());
                return kept.map(|k| Block::line(1, self.definition(k))).collect();
            }
            (Sight::Staircase, _) if self.is_plane() => {
                return vec![Block::Picture(Arc::new(Staircase::new(self.polys[0].ring(), &self.polys).scene()))];
            }
            (Sight::Staircase, _) => {
                if self.has_vectors() {
                    say!("A staircase is drawn for polynomials only.")
                } else {
                    say!("A staircase is drawn in two variables only.")
                }
            }
            (Sight::Queue, None | Some([])) => say!("The queue is empty."),
            (Sight::Queue, Some(queue)) => self.queue_line(queue, 60),
        };
        vec![Block::line(0, line)]
    }
}
