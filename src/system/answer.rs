//! The solutions of a system, with what the ideals of their pieces cannot say.

use super::System;
use crate::algebra::ideal::Ideal;
use crate::algebra::reals::Interval;
use crate::algebra::solve::{Coordinate, Piece, Point, Solutions};

#[derive(Clone)]
pub struct Answer {
    pub solutions: Solutions,
    /// For each piece, what its points must satisfy besides its ideal.
    pub conditions: Vec<System>,
    /// Where one real unknown has infinitely many values: all its connected parts, which say the same.
    pub intervals: Vec<Interval<Coordinate>>,
}

impl From<Solutions> for Answer {
    fn from(solutions: Solutions) -> Self {
        let conditions = solutions.pieces.iter().map(|piece| System::truth(piece.ideal.ring(), true)).collect();
        Self { conditions, solutions, intervals: Vec::new() }
    }
}

impl Answer {
    /// Of a system in one unknown, which has these conditions.
    pub fn on_line(intervals: Vec<Interval<Coordinate>>, conditions: System) -> Self {
        let point = |interval: &Interval<Coordinate>| match interval {
            Interval::Point(at) => {
                Some(Point { coordinates: vec![at.clone()], multiplicity: None, is_real: Some(true) })
            }
            Interval::Between(_) => None,
        };
        let points: Vec<_> = intervals.iter().filter_map(point).collect();
        if points.len() == intervals.len() {
            return Solutions { points, ..Solutions::default() }.into();
        }
        let pieces = vec![Piece { dimension: 1, ideal: Ideal::new(&conditions.ring, Vec::new()) }];
        Self { solutions: Solutions { points, pieces, triangular: None }, conditions: vec![conditions], intervals }
    }
}
