//! What the keys do at a pause.

use super::{Exit, Move, Pause, Stepper};
use crate::algebra::Result;
use crate::algebra::poly::Poly;
use crate::algebra::textbook::{Reduction, Task};
use crate::eval::Staircase;
use crate::notation::{Line, Named, say};
use crate::render::{Block, Tone, queue_line};
use console::Key;
use itertools::{Itertools, iproduct};

impl Stepper<'_, '_> {
    pub(super) fn ask_move(&mut self, pause: Pause) -> Result<Move> {
        let is_division = self.narrator.task == Task::Division;
        let can_choose = matches!((pause, is_division), (Pause::Pair, _) | (Pause::InDivision(_), true));
        let (can_enter, can_pass) =
            (matches!(pause, Pause::Division), matches!(pause, Pause::Division | Pause::InDivision(_)));
        loop {
            let keys = [
                (true, "Enter", "next"),
                (true, "b", "back"),
                (can_enter, "i", "into"),
                (can_pass, "o", "over"),
                (can_choose, "c", "choose"),
                (true, "g", if is_division { "divisors" } else { "basis" }),
                (!is_division, "u", "queue"),
                (self.watch.ring.arity() == 2, "s", "stairs"),
                (true, "z", if self.quiz.is_on { "quiz\u{a0}off" } else { "quiz" }),
                (true, "r", "run"),
                (true, "q", "quit"),
            ];
            self.screen.say(Tone::Faint, self.coming(pause));
            match self.screen.command(&keys.iter().filter(|key| key.0).map(|key| (key.1, key.2)).collect_vec())? {
                Key::Enter | Key::Char('n' | ' ') | Key::ArrowRight => return Ok(Move::Next),
                Key::Char('b') | Key::ArrowLeft | Key::Backspace => match self.moves.pop() {
                    Some(_) => return self.leave(Exit::Back),
                    None => self.screen.say(Tone::Notable, say!("This is the start.")),
                },
                Key::Char('i') if can_enter => return Ok(Move::Into),
                Key::Char('o') if can_pass => return Ok(Move::Over),
                Key::Char('c') if can_choose => {
                    let chosen =
                        if let Pause::InDivision(rest) = pause { self.ask_reduction(rest)? } else { self.ask_pair()? };
                    if let Some(chosen) = chosen {
                        return Ok(chosen);
                    }
                }
                Key::Char('c') => self.screen.say(Tone::Notable, say!("There is nothing to choose at this step.")),
                Key::Char('g') => self.show_basis()?,
                Key::Char('u') => self.show_queue(),
                Key::Char('s') => self.show_staircase(),
                Key::Char('z') => self.quiz.is_on = !self.quiz.is_on,
                Key::Char('r') => return self.screen.close().map(|()| Move::Next),
                Key::Char('q' | '\x04') => return self.leave(Exit::Quit),
                _ => {}
            }
        }
    }

    fn coming(&self, pause: Pause) -> Line {
        let what = match (pause, &self.selected) {
            (Pause::Pair, _) => say!("select a pair, of {} in the queue", self.queue.len()),
            (Pause::Division, _) => say!("divide the S-polynomial"),
            (Pause::InDivision(rest), _) => say!("deal with the term ${}$", &self.watch.ring.term(rest.lt().clone())),
            (Pause::Step, Some(pair)) => say!("examine the pair $({},{})$", pair.i + 1, pair.j + 1),
            (Pause::Step, None) if !self.queue.is_empty() => say!("look at the queue"),
            (Pause::Step, None) => say!("the result"),
        };
        say!("{}Next: ", if self.quiz.is_on { "Quiz. " } else { "" }).then(what)
    }

    pub(super) fn show_basis(&mut self) -> Result<()> {
        self.narrator.list(0..self.narrator.basis.len(), &mut |block| {
            self.screen.add_to_panel(block);
            Ok(())
        })
    }

    fn show_queue(&mut self) {
        let line = if self.queue.is_empty() {
            say!("The queue is empty.")
        } else {
            queue_line(self.watch.ring, &self.queue, 60)
        };
        self.screen.say(Tone::Plain, line);
    }

    fn show_staircase(&mut self) {
        if self.watch.ring.arity() != 2 {
            return self.screen.say(Tone::Notable, say!("A staircase is drawn in two variables only."));
        }
        let picture = Staircase::new(self.watch.ring, &self.narrator.basis);
        self.screen.add_to_panel(Block::Picture(&picture));
    }

    fn ask_pair(&mut self) -> Result<Option<Move>> {
        loop {
            self.show_queue();
            self.screen.say(Tone::Strong, say!("Which pair? Type its two numbers."));
            let Some(answer) = self.screen.answer("cancel")? else { return Ok(None) };
            let numbers =
                answer.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<usize>).sorted().collect_vec();
            match self.queue.iter().position(|pair| numbers == [pair.i + 1, pair.j + 1]) {
                Some(place) => return Ok(Some(Move::Pair(place))),
                None => self.screen.say(Tone::Bad, say!("That pair is not in the queue.")),
            }
        }
    }

    fn ask_reduction(&mut self, rest: &Poly) -> Result<Option<Move>> {
        let fitting = iproduct!(rest.terms(), self.divisors.iter().enumerate());
        let fitting = fitting.filter(|(term, (_, g))| !g.is_zero() && g.lm().divides(&term.monomial));
        let choices =
            fitting.map(|(term, (divisor, _))| Reduction { term: term.clone(), divisor }).take(40).collect_vec();
        if choices.is_empty() {
            self.screen.say(Tone::Notable, say!("No leading term divides any term that is left."));
            return Ok(None);
        }
        loop {
            let entry = |(place, choice): (usize, &Reduction)| {
                say!(
                    "[{}]\u{a0}${}$\u{a0}by\u{a0}${}$   ",
                    place + 1,
                    &self.watch.ring.term(choice.term.clone()),
                    Named('g', choice.divisor)
                )
            };
            self.screen.say(Tone::Plain, choices.iter().enumerate().map(entry).fold(Line::default(), Line::then));
            self.screen.say(Tone::Strong, say!("Which term and divisor? Type the number."));
            let Some(answer) = self.screen.answer("cancel")? else { return Ok(None) };
            match answer.trim().parse::<usize>().ok().and_then(|number| choices.get(number.checked_sub(1)?)) {
                Some(choice) => return Ok(Some(Move::Reduce(choice.clone()))),
                None => self.screen.say(Tone::Bad, say!("That is not one of the numbers.")),
            }
        }
    }
}
