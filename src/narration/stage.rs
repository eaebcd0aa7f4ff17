//! What a narrator works with.

use super::question::{Reader, Wanted};
use super::{Audience, Depth, Desk, Move, Names, Pause, Question, Step, Verdict};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
use crate::notation::{Line, say, texts};
use crate::page::{Block, Tone};
use serde_json::json;

pub struct Stage<'a> {
    audience: &'a mut dyn Audience,
    pub cx: &'a Context,
    pub desk: Desk,
    pub names: &'a Names,
    read: Reader<'a>,
    /// Whether divisions inside another algorithm are written out.
    pub is_full: bool,
}

impl<'a> Stage<'a> {
    pub fn new(
        audience: &'a mut dyn Audience,
        ring: &Ring,
        names: &'a Names,
        read: Reader<'a>,
        is_full: bool,
        cx: &'a Context,
    ) -> Self {
        Self { audience, cx, desk: Desk::new(ring), names, read, is_full }
    }

    /// Puts polynomials on the desk, and labels them.
    pub fn lay_out(&mut self, polys: &[Poly], noun: &'static str, letters: &str) {
        let labels = self.names.labels(polys, letters);
        self.desk = Desk { polys: polys.to_vec(), labels, noun, ..Desk::new(&self.desk.ring) };
    }

    /// Opens the trace of an algorithm that works on a basis.
    pub fn introduce(&mut self, what: &str, basis: &[Poly]) -> Result<()> {
        self.lay_out(basis, "basis", "fghp");
        let heading = Block::Heading(say!("{} in {}", what, self.desk.ring.to_string()));
        self.begin(&[vec![heading], self.legend(), self.desk.list()].concat())
    }

    /// Says how vectors are written, if there are any.
    pub fn legend(&self) -> Vec<Block> {
        let ring = &self.desk.ring;
        let has_vectors = ring.positions().is_some_and(|positions| positions.rank > 0);
        let line = || {
            say!("A vector is written as a sum of terms, where ${}$ is the first unit vector.", &ring.unit_vector(1))
        };
        Vec::from_iter(has_vectors.then(|| Block::Line { depth: 1, tone: Tone::Faint, line: line() }))
    }

    /// With the record of the polynomials that a run starts with.
    pub fn begin(&mut self, blocks: &[Block]) -> Result<()> {
        self.desk.has_questions = true;
        let desk = &self.desk;
        let record = || json!({"event": "start", "basis": texts(&desk.polys), "ring": desk.ring.to_string()});
        self.audience.hear(&Step { blocks, record: Some(&record) })
    }

    pub fn tell(&mut self, blocks: &[Block], record: impl Fn() -> serde_json::Value) -> Result<()> {
        self.cx.check()?;
        self.audience.hear(&Step { blocks, record: Some(&record) })
    }

    /// Something for people alone.
    pub fn show(&mut self, blocks: &[Block]) -> Result<()> {
        self.audience.hear(&Step { blocks, record: None })
    }

    /// A step that is only words.
    pub fn remark(&mut self, depth: usize, line: Line) -> Result<()> {
        self.tell(&[Block::line(depth, line.clone())], || json!({"event": "remark", "text": line.plain()}))
    }

    pub fn is_driven(&mut self) -> bool {
        self.audience.driver().is_some()
    }

    pub fn pause(&mut self, pause: &Pause) -> Result<Move> {
        self.audience.driver().map_or(Ok(Move::Next), |driver| driver.pause(pause, &self.desk))
    }

    /// A pause with nothing to choose.
    pub fn wait(&mut self, coming: Line) -> Result<()> {
        self.pause(&Pause { coming, depth: Depth::Outside, choice: None }).map(drop)
    }

    pub fn wants_questions(&mut self) -> bool {
        self.audience.driver().is_some_and(|driver| driver.wants_questions())
    }

    pub fn ask_for_polynomial(&mut self, text: Line, wanted: &Wanted) -> Result<()> {
        let read = self.read;
        self.ask(text, say!("${}$", wanted.answer), &|typed, desk| wanted.judge(typed, read, desk))
    }

    pub fn ask(&mut self, text: Line, answer: Line, judge: &dyn Fn(&str, &Desk) -> Verdict) -> Result<()> {
        self.ask_among(text, &[], answer, judge)
    }

    /// A question with few possible replies.
    pub fn ask_among(
        &mut self,
        text: Line,
        options: &[Line],
        answer: Line,
        judge: &dyn Fn(&str, &Desk) -> Verdict,
    ) -> Result<()> {
        let desk = &self.desk;
        let question = Question { text, options, answer, judge: &|typed| judge(typed, desk) };
        let driver = self.audience.driver().filter(|driver| driver.wants_questions());
        driver.map_or(Ok(()), |driver| driver.ask(&question, desk))
    }
}
