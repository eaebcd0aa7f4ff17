//! The stepper and the quiz: an audience that waits before each step, and may ask for the step first.
//!
//! It goes back by running the algorithm again from the start, with all but the last of the recorded moves.

use super::{Board, Command, Host, Reply, User};
use crate::algebra::{Error, Result};
use crate::eval::Narrated;
use crate::event::Event;
use crate::narration::{Audience, Choice, Depth, Desk, Driver, Move, Pause, Question, Sight, Step, Verdict};
use crate::notation::{Line, say};
use crate::page::{Block, Tone};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Finished,
    Quit,
}

/// Why the algorithm is being unwound.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    Back,
    Quit,
}

struct Stepper<'a> {
    host: &'a mut dyn Host,
    moves: Vec<Move>,
    /// The pauses of this run so far. While they are fewer than the moves, those are replayed.
    position: usize,
    /// Whether the last move was made just now, and not replayed.
    is_live: bool,
    turn: Option<Turn>,
    /// The steps so far. There is none once the user has let the algorithm run, and its steps are emitted as they come.
    transcript: Option<Vec<Block>>,
    /// Shown until the next command or reply.
    remarks: Vec<Block>,
    is_quiz: bool,
    /// Whether the first answer to each question was right. A question that comes again after going back counts once.
    first_answers: BTreeMap<(usize, String), bool>,
}

/// The host must have a user.
pub fn drive(run: Narrated, host: &mut dyn Host) -> Result<Exit> {
    let mut stepper = Stepper {
        host,
        moves: Vec::new(),
        position: 0,
        is_live: false,
        turn: None,
        transcript: Some(Vec::new()),
        remarks: Vec::new(),
        is_quiz: false,
        first_answers: BTreeMap::new(),
    };
    let mut outcome = run(&mut stepper);
    while stepper.turn == Some(Turn::Back) {
        stepper.rewind();
        outcome = run(&mut stepper);
    }
    stepper.put_board_away()?;
    let has_quit = stepper.turn == Some(Turn::Quit);
    for line in stepper.score().into_iter().chain(has_quit.then(|| say!("Stopped before the end; nothing was bound.")))
    {
        stepper.host.emit(Event::Block(&Block::line(0, line)))?;
    }
    if has_quit { Ok(Exit::Quit) } else { outcome.map(|()| Exit::Finished) }
}

impl Stepper<'_> {
    fn rewind(&mut self) {
        self.position = 0;
        self.is_live = false;
        self.turn = None;
        self.transcript = Some(Vec::new());
    }

    fn unwind<T>(&mut self, turn: Turn) -> Result<T> {
        self.turn = Some(turn);
        Err(Error::Stopped)
    }

    fn put_board_away(&mut self) -> Result<()> {
        let Some(blocks) = self.transcript.take() else { return Ok(()) };
        self.host.user().ok_or(Error::Stopped)?.put_board_away(&blocks)
    }

    fn score(&self) -> Option<Line> {
        let right = self.first_answers.values().filter(|right| **right).count();
        let asked = self.first_answers.len();
        (asked > 0).then(|| say!("Score: {} of {} right at the first try.", right, asked))
    }

    fn remark(&mut self, tone: Tone, line: Line) {
        self.remarks.push(Block::Line { depth: 0, tone, line });
    }

    /// Turns to the user, with the remarks between what is to be in view and a last line.
    fn consult<T>(
        &mut self,
        in_view: &[Block],
        last: Block,
        options: &[Line],
        ask: impl FnOnce(&mut dyn User, &Board) -> Result<T>,
    ) -> Result<T> {
        let panel = [in_view, &std::mem::take(&mut self.remarks), &[last]].concat();
        let board = Board { transcript: self.transcript.as_deref().unwrap_or_default(), panel: &panel, options };
        ask(self.host.user().ok_or(Error::Stopped)?, &board)
    }

    fn ask_move(&mut self, pause: &Pause, desk: &Desk) -> Result<Move> {
        let can_enter = pause.depth == Depth::Before;
        let can_pass = pause.depth != Depth::Outside;
        let mut offers = vec![(Command::Next, "next"), (Command::Back, "back")];
        offers.extend(can_enter.then_some((Command::Into, "into")));
        offers.extend(can_pass.then_some((Command::Over, "over")));
        offers.extend(pause.choice.is_some().then_some((Command::Choose, "choose")));
        offers.extend(desk.sights().into_iter().map(|(sight, name)| (Command::Show(sight), name)));
        offers.extend(desk.has_questions.then_some((Command::Quiz, "quiz")));
        offers.extend([(Command::Run, "run"), (Command::Quit, "quit")]);
        let options = pause.choice.as_ref().map_or(Vec::new(), |choice| (choice.options)());
        loop {
            let coming = Block::Line { depth: 0, tone: Tone::Faint, line: say!("Next: ").then(pause.coming.clone()) };
            match (self.consult(&[], coming, &options, |user, board| user.command(board, &offers))?, &pause.choice) {
                (Command::Next, _) => return Ok(Move::Next),
                (Command::Back, _) if self.moves.pop().is_some() => return self.unwind(Turn::Back),
                (Command::Back, _) => self.remark(Tone::Notable, say!("This is the start.")),
                (Command::Into, _) if can_enter => return Ok(Move::Into),
                (Command::Over, _) if can_pass => return Ok(Move::Over),
                (Command::Take(place), _) if place < options.len() => return Ok(Move::Choose(place)),
                (Command::Into | Command::Over | Command::Take(_), _) => {}
                (Command::Choose, Some(choice)) => {
                    if let Some(place) = self.ask_choice(choice)? {
                        return Ok(Move::Choose(place));
                    }
                }
                (Command::Choose, None) => self.remark(Tone::Notable, say!("There is nothing to choose at this step.")),
                (Command::Show(sight), _) => self.remarks = desk.show(sight),
                (Command::Quiz, _) if desk.has_questions => {
                    self.is_quiz = true;
                    return Ok(Move::Next);
                }
                (Command::Quiz, _) => self.remark(Tone::Notable, say!("There is no quiz on this construction.")),
                (Command::Run, _) => return self.put_board_away().map(|()| Move::Next),
                (Command::Quit, _) => return self.unwind(Turn::Quit),
            }
        }
    }

    fn ask_choice(&mut self, choice: &Choice) -> Result<Option<usize>> {
        loop {
            let question = Block::Line { depth: 0, tone: Tone::Strong, line: choice.question.clone() };
            let listing = [Block::line(0, choice.listing.clone())];
            let Reply::Text(answer) =
                self.consult(&listing, question, &[], |user, board| user.reply(board, "cancel", "cancel"))?
            else {
                return Ok(None);
            };
            match (choice.pick)(&answer) {
                Ok(place) => return Ok(Some(place)),
                Err(why) => self.remark(Tone::Bad, why),
            }
        }
    }
}

impl Audience for Stepper<'_> {
    fn hear(&mut self, step: &Step) -> Result<()> {
        match &mut self.transcript {
            Some(transcript) => transcript.extend_from_slice(step.blocks),
            None => self.host.emit(Event::Step(step))?,
        }
        Ok(())
    }

    fn driver(&mut self) -> Option<&mut dyn Driver> {
        if self.transcript.is_some() { Some(self) } else { None }
    }
}

impl Driver for Stepper<'_> {
    /// The quiz waits only at its questions, so that nothing that the student types is taken for a command.
    fn pause(&mut self, pause: &Pause, desk: &Desk) -> Result<Move> {
        self.is_live = self.position == self.moves.len();
        if self.is_live {
            let chosen = if self.is_quiz { Move::Next } else { self.ask_move(pause, desk)? };
            self.moves.push(chosen);
        }
        self.position += 1;
        Ok(self.moves[self.position - 1])
    }

    fn wants_questions(&self) -> bool {
        self.is_quiz && self.is_live
    }

    fn ask(&mut self, question: &Question, desk: &Desk) -> Result<()> {
        let key = (self.position, question.text.plain());
        let basis = desk.show(Sight::Polynomials);
        loop {
            let last = Block::Line { depth: 0, tone: Tone::Strong, line: question.text.clone() };
            let answer = match self.consult(&basis, last, question.options, |user, board| {
                user.reply(board, "show the answer", "leave the quiz")
            })? {
                Reply::Text(answer) => answer,
                Reply::Skip => {
                    self.first_answers.entry(key).or_insert(false);
                    self.remark(Tone::Notable, say!("The answer is ").then(question.answer.clone()).then(say!(".")));
                    return Ok(());
                }
                // Back to the pause before the question, so that its answer stays unseen.
                Reply::Leave => {
                    self.is_quiz = false;
                    self.moves.pop();
                    return self.unwind(Turn::Back);
                }
            };
            match (question.judge)(&answer) {
                Verdict::Right => {
                    self.first_answers.entry(key).or_insert(true);
                    self.remark(Tone::Good, say!("Right."));
                    return Ok(());
                }
                Verdict::Wrong(diagnosis) => {
                    self.first_answers.entry(key.clone()).or_insert(false);
                    self.remark(Tone::Bad, say!("Not {}. ", answer.trim()).then(diagnosis));
                }
                Verdict::Aside(why) => self.remark(Tone::Notable, why),
            }
        }
    }
}
