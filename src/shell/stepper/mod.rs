//! The stepper: an observer that waits for a key before each step, and may take the algorithm's choices.
//!
//! It goes back by running the algorithm again from the start, with all but the last of the recorded moves.

mod keys;
mod quiz;
mod screen;

use super::supervisor::Job;
use crate::algebra::poly::{Poly, Sum};
use crate::algebra::textbook::{Algorithm, Observer, Pair, Reason, Reduction, Step, Task};
use crate::algebra::{Error, Result};
use crate::eval::{Run, Watch};
use crate::notation::{Line, say};
use crate::render::{Block, Narrator, Style, Tone};
use crate::syntax::ast::Detail;
use itertools::Itertools;
use quiz::Quiz;
use screen::Screen;

#[derive(Clone)]
enum Move {
    Next,
    Into,
    Over,
    Pair(usize),
    Reduce(Reduction),
}

/// What comes next, which decides the keys that work.
#[derive(Clone, Copy)]
enum Pause<'a> {
    Step,
    Pair,
    Division,
    /// With what is left to divide.
    InDivision(&'a Poly),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Back,
    Quit,
}

/// One run of the algorithm.
struct Stepper<'a, 's> {
    watch: &'a Watch<'a>,
    screen: &'a mut Screen<'s>,
    quiz: &'a mut Quiz,
    moves: &'a mut Vec<Move>,
    /// The pauses so far. While they are fewer than the moves, those are replayed.
    position: usize,
    /// Whether the last move was made just now, and not replayed.
    is_live: bool,
    exit: Option<Exit>,
    narrator: Narrator<'a>,
    /// As far as the steps so far tell.
    queue: Vec<Pair>,
    /// The selected pair, until it is skipped or its S-polynomial is shown.
    selected: Option<Pair>,
    /// Each pair selected, and whether `select: first` would not have taken it.
    selections: Vec<(Pair, bool)>,
    has_chosen: bool,
    /// Of the division at hand, the divisors and the terms moved to the remainder so far.
    divisors: Vec<Poly>,
    kept: Poly,
    /// What was left of it before the step at hand, if the user is going through it.
    rest: Option<Poly>,
    is_inside: bool,
}

/// Returns whether the algorithm ran to its end.
pub fn drive(
    watch: &Watch,
    run: Run,
    style: Style,
    job: &Job,
    out: &mut dyn FnMut(&[u8]) -> Result<()>,
) -> Result<bool> {
    let mut screen = Screen::new(style, job, out);
    let (mut quiz, mut moves) = (Quiz::default(), Vec::new());
    loop {
        screen.clear_transcript();
        let mut stepper = Stepper {
            watch,
            screen: &mut screen,
            quiz: &mut quiz,
            moves: &mut moves,
            position: 0,
            is_live: false,
            exit: None,
            narrator: Narrator::new(watch.ring, watch.detail == Detail::Full, &job.cx),
            queue: Vec::new(),
            selected: None,
            selections: Vec::new(),
            has_chosen: false,
            divisors: Vec::new(),
            kept: watch.ring.zero(),
            rest: None,
            is_inside: false,
        };
        let outcome = run(&mut stepper);
        match stepper.exit {
            Some(Exit::Back) => {}
            Some(Exit::Quit) => return stepper.close(false).map(|()| false),
            None => return stepper.close(outcome.is_ok()).and(outcome).map(|()| true),
        }
    }
}

impl Stepper<'_, '_> {
    fn pause(&mut self, pause: Pause) -> Result<Move> {
        self.is_live = false;
        if self.screen.is_closed() {
            return Ok(Move::Next);
        }
        if self.position == self.moves.len() {
            let chosen = self.ask_move(pause)?;
            self.moves.push(chosen);
            self.is_live = !self.screen.is_closed();
        }
        self.position += 1;
        Ok(self.moves[self.position - 1].clone())
    }

    /// Unwinds the algorithm.
    fn leave<T>(&mut self, exit: Exit) -> Result<T> {
        self.exit = Some(exit);
        Err(Error::Stopped)
    }

    fn close(&mut self, finished: bool) -> Result<()> {
        self.screen.close()?;
        self.narrator.finish(finished, &mut |block| self.screen.append(block))?;
        let stopped = (self.exit == Some(Exit::Quit)).then(|| say!("Stopped before the end; nothing was bound."));
        let lines = self.replay_line().into_iter().chain(self.quiz.score()).chain(stopped).collect_vec();
        lines.into_iter().try_for_each(|line| self.screen.append(Block::Line { depth: 0, tone: Tone::Plain, line }))
    }

    /// After its list, `select:` goes on as `first`. So the list runs as far as the last pair that `first` would not take.
    fn replay_line(&self) -> Option<Line> {
        let Task::Buchberger(algorithm) = self.narrator.task else { return None };
        let needed = self.selections.iter().rposition(|(_, is_needed)| *is_needed).filter(|_| self.has_chosen)?;
        let list =
            self.selections[..=needed].iter().map(|(pair, _)| format!("[{},{}]", pair.i + 1, pair.j + 1)).join(", ");
        let options = format!("algorithm: {}, select: [{list}]", algorithm.name());
        Some(say!("To replay your choices, add the options  {}", options.as_str()))
    }

    /// Keeps a copy of the queue for the user to look at between selections.
    fn follow_queue(&mut self, step: Step) {
        let basis = &self.narrator.basis;
        let all_pairs = || (0..basis.len()).array_combinations().map(|[i, j]| Pair::new(basis, i, j)).collect();
        match (step, self.narrator.task) {
            (Step::Start { task: Task::Buchberger(_) | Task::Criterion, .. } | Step::Round { .. }, _) => {
                self.queue = all_pairs()
            }
            (Step::Select { queue, index, reason }, _) => {
                self.queue = queue.to_vec();
                let pair = self.queue.remove(index);
                self.has_chosen |= reason == Reason::Chosen;
                self.selections.push((pair.clone(), index > 0 || reason == Reason::Chosen));
                self.selected = Some(pair);
            }
            (Step::Skip { pair, .. } | Step::SPolynomial { pair, .. }, _) => {
                self.queue.retain(|queued| queued != pair);
                self.selected = None;
            }
            (Step::Add { index, .. }, Task::Buchberger(algorithm)) if algorithm != Algorithm::Rounds => {
                self.queue.extend((0..index).map(|i| Pair::new(basis, i, index)));
            }
            _ => {}
        }
    }

    fn enter_division(&mut self, dividend: &Poly, divisors: &[Poly]) -> Result<()> {
        (self.divisors, self.kept) = (divisors.to_vec(), self.watch.ring.zero());
        let by_default = self.watch.detail == Detail::Full;
        self.is_inside = self.narrator.task == Task::Division
            || match self.pause(Pause::Division)? {
                Move::Into => true,
                Move::Over => false,
                _ => by_default,
            };
        self.narrator.shows_division = self.is_inside;
        if self.is_inside { Ok(()) } else { self.quiz_remainder(dividend) }
    }
}

impl Observer for Stepper<'_, '_> {
    fn see(&mut self, step: Step) -> Result<()> {
        match step {
            Step::Select { .. } if self.narrator.task != Task::Criterion => {}
            Step::Select { .. }
            | Step::Finish { .. }
            | Step::Verdict { .. }
            | Step::Minimal { .. }
            | Step::Interreduce { .. } => {
                self.pause(Pause::Step)?;
            }
            Step::Skip { .. } | Step::SPolynomial { .. } => {
                self.pause(Pause::Step)?;
                self.quiz_step(step)?;
            }
            Step::Divide { dividend, divisors } => self.enter_division(dividend, divisors)?,
            Step::Subtract { .. } => self.quiz_step(step)?,
            Step::Keep { term, .. } => self.kept = &self.kept + &self.watch.ring.term(term.clone()),
            _ => {}
        }
        self.narrator.tell(step, &mut |block| self.screen.append(block))?;
        self.follow_queue(step);
        Ok(())
    }

    fn choose_pair(&mut self, queue: &[Pair]) -> Result<Option<usize>> {
        self.queue = queue.to_vec();
        Ok(if let Move::Pair(place) = self.pause(Pause::Pair)? { Some(place) } else { None })
    }

    fn choose_reduction(&mut self, rest: &Sum) -> Result<Option<Reduction>> {
        self.rest = None;
        if !self.is_inside || self.screen.is_closed() {
            return Ok(None);
        }
        let rest = rest.to_poly();
        match self.pause(Pause::InDivision(&rest))? {
            Move::Over => {
                self.is_inside = false;
                self.quiz_remainder(&rest).map(|()| None)
            }
            chosen => {
                self.rest = Some(rest);
                Ok(if let Move::Reduce(reduction) = chosen { Some(reduction) } else { None })
            }
        }
    }
}
