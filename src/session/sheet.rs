//! Homework: a lecturer's script with `question`s, as one student gets it, and the table of that student's answers.

use super::marking::{self, ANSWER, Mark, value_of};
use super::script::{Input, Manner, Script, Session, Task};
use super::{Files, Host, User};
use crate::algebra::{self, Context};
use crate::eval::{Change, Scope};
use crate::event::Event;
use crate::notation::{Line, say};
use crate::render::Hidden;
use crate::syntax::ast::{Expr, ExprKind, Statement, StatementKind};
use crate::syntax::tokens::words;
use crate::syntax::{self, Diagnostic, Result, Source};
use crate::table::{self, Written};
use crate::value::point::Point;
use crate::value::solutions::Solutions;
use crate::value::verdict::Verdict;
use itertools::Itertools;
use std::collections::VecDeque;
use std::sync::Arc;
use unicode_normalization::UnicodeNormalization;

pub struct Sheet {
    to_come: VecDeque<Statement>,
    has_begun: bool,
    session: Session,
    questions: Vec<Question>,
    /// All that `print` has written, which is what differs between two students.
    printed: String,
}

struct Question {
    /// The right answer, or a condition on `answer`.
    test: String,
    /// The lecturer's names at the question.
    scope: Arc<Scope>,
    /// A fork of them, for the student's own work.
    work: Session,
}

/// What a student hands in. It holds no score.
#[derive(Clone, Debug, PartialEq)]
pub struct Answers {
    pub student: String,
    /// The [`Sheet::fingerprint`] that the student saw, unless the table is from elsewhere.
    pub problems: Option<String>,
    pub answers: Vec<String>,
}

/// FNV-1a. A student's problems must be the same in every release, which no library's default hash promises.
fn hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// Capitals and spacing do not count.
pub fn seed_of_student(name: &str) -> u64 {
    hash(&name.nfc().collect::<String>().to_lowercase().split_whitespace().join(" "))
}

/// The argument of a statement that is a call of `question`.
fn test_of(statement: &Statement) -> Option<&Expr> {
    let StatementKind::Evaluate { target: None, value, .. } = &statement.kind else { return None };
    let ExprKind::Apply(name, arguments) = &value.kind else { return None };
    arguments.iter().exactly_one().ok().filter(|_| &*name.text == "question").map(|argument| &argument.value)
}

impl Sheet {
    pub fn new(source: &Source) -> Result<Self> {
        let statements = syntax::parse(source)?;
        let has_question = |statement: &&Statement| {
            words(statement.span.text()).tuple_windows().any(|(name, open)| (name.text, open.text) == ("question", "("))
        };
        if let Some(inner) = statements.iter().filter(has_question).find(|statement| test_of(statement).is_none()) {
            let help = "write each `question(…)` as a statement of its own, with one argument, outside any block";
            return Err(Diagnostic::new("a sheet cannot ask this question").help(help).at(&inner.span));
        } else if !statements.iter().any(|statement| test_of(statement).is_some()) {
            return Err(Diagnostic::new("this script has no question").help("`help question` shows how to set one"));
        }
        let to_come = statements.into();
        Ok(Self {
            to_come,
            has_begun: false,
            session: Session::default(),
            questions: Vec::new(),
            printed: String::new(),
        })
    }

    /// Shows the prose and what is printed, up to the next question. Says whether there was one.
    pub fn go_on(&mut self, host: &mut dyn Host, cx: &Context) -> Result<bool> {
        let mut handout = Handout { host, printed: &mut self.printed };
        while let Some(statement) = self.to_come.pop_front() {
            let is_first = !std::mem::replace(&mut self.has_begun, true);
            // A question runs too, so that an error in it shows now, and it draws what it does in a handout.
            let scope = self.session.scope();
            let manner = Manner { echoes: true, at_prompt: false };
            Script::new(&self.session, manner, &mut handout, cx).statement(&statement, is_first)?;
            if let Some(test) = test_of(&statement) {
                let work = Session::of(scope.clone());
                self.questions.push(Question { test: test.span.text().into(), scope, work });
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn question_count(&self) -> usize {
        self.questions.len()
    }

    /// Tells whether two people saw the same problems. It begins with a letter, so that a spreadsheet keeps it.
    pub fn fingerprint(&self) -> String {
        format!("p{:08x}", hash(&self.printed) >> 32)
    }

    /// The names that the student has at a question. Questions count from 0.
    pub fn scope(&self, question: usize) -> Option<Arc<Scope>> {
        Some(self.questions.get(question)?.work.scope())
    }

    pub fn attempt(&self, question: usize, typed: Input) -> Option<Task> {
        Some(self.questions.get(question)?.work.task(typed, Manner { echoes: false, at_prompt: true }))
    }

    /// An error is the lecturer's, or a stop.
    pub fn mark(&self, question: usize, typed: &str, cx: &Context) -> Result<Mark> {
        let Question { test, scope, .. } = &self.questions[question];
        let typed = marking::with_lists(typed);
        let is_name = |name: &str| name.trim().chars().all(char::is_alphanumeric);
        let typed = typed.split_once('=').filter(|(name, _)| is_name(name)).map_or(&*typed, |(_, value)| value);
        // Only the ring, so that no name or function can do the student's work, or anything else.
        let mut bare = Scope::default();
        scope.ring().into_iter().for_each(|ring| bare.apply(Change::Ring(ring.clone())));
        if !marking::is_written_out(typed, scope) {
            return Ok(Mark::Wrong(say!("Write the answer out, without the sheet's names and without functions.")));
        }
        let given = match value_of(&format!("({typed})"), &bare, cx) {
            Ok(given) => given,
            Err(error) if error.is_stop => return Err(error),
            Err(error) => return Ok(Mark::Wrong(say!("I cannot read that: {}.", error.message.as_str()))),
        };
        let mut scope = Scope::clone(scope);
        scope.apply(Change::Bind { bindings: vec![(ANSWER.into(), given.clone())], draws: 0 });
        let is_basis = test.starts_with("gb(") && test.ends_with(')');
        let fault = if is_basis || words(test).any(|word| word.text == ANSWER) {
            let condition = if is_basis { format!("check({ANSWER}, {test})") } else { test.clone() };
            unmet(&condition, &scope, cx)?
        } else {
            let right = value_of(test, &scope, cx)?;
            if right.is::<Solutions>() {
                let first = right.elements().and_then(|points| (points.get)(0));
                let arity = first.and_then(|first| Some(first.get::<Point>()?.ring.arity())).unwrap_or(0);
                let points = value_of(&format!("[[p[k] for k in 1..{arity}] for p in {test}]"), &scope, cx)?;
                let sets = given.as_list().zip(points.as_list());
                let as_list = || Some(say!("Give a list of points, as in $[(1, 2), (3, 4)]$."));
                sets.map_or_else(as_list, |(given, right)| marking::difference_of_sets(given, right, cx))
            } else if marking::wrong_kind(&given, &right).is_none() && marking::is_equal(&given, &right, cx) {
                None
            } else {
                Some(marking::difference(&given, &right, cx)?)
            }
        };
        cx.check()?;
        Ok(fault.map_or(Mark::Right, Mark::Wrong))
    }
}

fn unmet(condition: &str, scope: &Scope, cx: &Context) -> Result<Option<Line>> {
    let truth = match value_of(condition, scope, cx) {
        Ok(truth) => truth,
        Err(error) => return Ok(Some(say!("It could not be checked: {}.", error.message.as_str()))),
    };
    match (truth.get::<Verdict>(), truth.plain().parse::<bool>().ok()) {
        (Some(verdict), _) => Ok((!verdict.is_right()).then(|| say!("That is {}.", truth.formula()))),
        (_, Some(holds)) => Ok((!holds).then(|| say!("It lacks the property that is asked for."))),
        _ => Err(Diagnostic::new(format!("the question `{condition}` gives {}", truth.noun()))
            .help("a question that names `answer` must give `true`, `false` or a verdict of `check`")),
    }
}

/// Passes on what a problem sheet shows.
struct Handout<'a> {
    host: &'a mut dyn Host,
    printed: &'a mut String,
}

impl Host for Handout<'_> {
    fn emit(&mut self, event: Event) -> algebra::Result<()> {
        match event {
            Event::Print(values) => self.printed.extend(values.iter().map(|value| value.plain() + "\n")),
            // It might tell of an answer.
            Event::Note(_) => return Ok(()),
            _ => {}
        }
        Hidden::show(&[Hidden::Answers, Hidden::Commands], event, |event| self.host.emit(event))
    }

    fn files(&self) -> Option<&dyn Files> {
        None
    }

    fn user(&mut self) -> Option<&mut dyn User> {
        None
    }
}

impl Answers {
    pub fn table(&self) -> String {
        let questions = (1..=self.answers.len()).map(|number| format!("answer {number}"));
        let header = ["name".into(), "problems".into()].into_iter().chain(questions);
        let row =
            [self.student.clone(), self.problems.clone().unwrap_or_default()].into_iter().chain(self.answers.clone());
        table::write(&[header.map(Written::Text).collect(), row.map(Written::Text).collect()], b',')
    }

    /// A row for each student. Other columns than the name, the problems and the answers are passed over.
    pub fn of_table(name: &str, text: &str, cx: &Context) -> Result<Vec<Self>> {
        let (header, rows) = table::read_as_text(name, text, cx)?;
        let header = header.iter().map(|title| title.trim().to_lowercase()).collect_vec();
        let column = |title: &str| header.iter().position(|other| other == title);
        let help = "its columns are `name`, `answer 1`, `answer 2` and so on";
        let lacks = |title: &str| Diagnostic::new(format!("{name} has no column `{title}`")).help(help);
        let student = column("name").ok_or_else(|| lacks("name"))?;
        let questions = (1..).map_while(|number| column(&format!("answer {number}"))).collect_vec();
        if questions.is_empty() {
            return Err(lacks("answer 1"));
        }
        let answers = |row: Vec<String>| Self {
            student: row[student].clone(),
            problems: column("problems").map(|k| row[k].clone()).filter(|problems| !problems.is_empty()),
            answers: questions.iter().map(|&k| row[k].clone()).collect(),
        };
        Ok(rows.into_iter().map(answers).collect())
    }
}
