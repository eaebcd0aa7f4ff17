//! The pages that `help` shows, and the manual's reference made of the same tables.

use super::script::Script;
use super::{Capture, Ending, Input, Manner, Session};
use crate::algebra::Context;
use crate::eval::topics::{self, Group};
use crate::eval::{Page, suggest};
use crate::event::Event;
use crate::page::{Style, Tone, wrap};
use crate::render::Report;
use crate::syntax::ast::Name;
use crate::syntax::{Diagnostic, Result, Source};
use itertools::Itertools;

const BASICS: [(&str, &str); 6] = [
    ("ring Q[x,y,z] lex", "choose the field, the variables and the order"),
    ("f = x^2y - 1; I = <f, z>", "name a polynomial, and an ideal"),
    ("gb(I); solve(I)", "its reduced Gröbner basis; its solutions"),
    ("reduce(x^3, I); f in I", "a normal form; membership"),
    ("trace gb(I); step gb(I)", "watch each step; take the steps yourself"),
    ("lesson", "a short course"),
];

/// The width of the column of titles or names.
const MARGIN: usize = 14;

impl Script<'_> {
    pub(super) fn help(&mut self, topic: &Name) -> Result<()> {
        let name = topic.text.to_lowercase();
        if name.is_empty() {
            return Ok(self.host.emit(Event::Page(&overview))?);
        } else if let Some(group) = topics::groups().find(|group| group.title.eq_ignore_ascii_case(&name)) {
            return Ok(self.host.emit(Event::Page(&|style| contents(&group, style)))?);
        }
        let (usage, page) = topics::find(&name).ok_or_else(|| {
            let help = topic_meant(&name)
                .map_or("`help` lists the functions and topics".into(), |near| format!("did you mean `help {near}`?"));
            Diagnostic::new(format!("there is no help on `{}`", topic.text)).help(help).at(&topic.span)
        })?;
        let own_keys = self.host.user().and_then(|user| user.keys()).filter(|_| topics::KEYS.contains(&name.as_str()));
        let (usage, page) = own_keys.map_or((usage, page), |keys| ("help | help NAME | help GROUP", keys));
        Ok(self.host.emit(Event::Page(&|style| text(usage, page, style, self.cx)))?)
    }
}

/// Words of the textbooks, without their spaces and hyphens, and the page that explains each.
const TERMS: [(&str, &str); 24] = [
    ("spoly", "spoly"),
    ("spair", "spoly"),
    ("order", "orders"),
    ("lexico", "orders"),
    ("reducedg", "reduced"),
    ("reducedbas", "reduced"),
    ("buchbergerscrit", "isgb"),
    ("buchbergercrit", "isgb"),
    ("bner", "gb"),
    ("standardbas", "gb"),
    ("divi", "divide"),
    ("member", "reduce"),
    ("elimin", "eliminate"),
    ("implicit", "eliminate"),
    ("nullstellensatz", "inradical"),
    ("initial", "lt"),
    ("equation", "solve"),
    ("finitefield", "fields"),
    ("substit", "subs"),
    ("loop", "for"),
    ("vector", "module"),
    ("syzyg", "syz"),
    ("comment", "syntax"),
    ("tutorial", "lesson"),
];

/// For a name of another system, a slip, a term of the books, or a phrase or a call that has a page's name in it.
fn topic_meant(typed: &str) -> Option<&'static str> {
    let words = typed.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect_vec();
    let joined = words.concat();
    let by_term = || TERMS.iter().find(|(term, _)| joined.contains(term)).map(|(_, topic)| *topic);
    let by_name = |name: &str| suggest::our_name(name).or_else(|| suggest::nearest(name, topics::names()));
    by_name(&joined)
        .or_else(by_term)
        .or_else(|| words.iter().filter(|word| word.len() > 1).find_map(|word| by_name(word)))
}

pub(super) fn text(usage: &str, page: &Page, style: Style, cx: &Context) -> String {
    let paragraphs = std::iter::once(page.meaning).chain(page.details.lines());
    let mut lines = vec![style.paint(usage, Tone::Strong)];
    lines.extend(paragraphs.flat_map(|paragraph| wrap(paragraph, Some(width(style)), 2, 0)));
    if !page.example.is_empty() {
        lines.push(String::new());
        lines.extend(transcript(page, style, cx).iter().map(|line| format!("  {line}").trim_end().into()));
    }
    lines.join("\n")
}

fn width(style: Style) -> usize {
    style.columns.unwrap_or(80).min(100)
}

fn overview(style: Style) -> String {
    let basics = BASICS.iter().flat_map(|(code, meaning)| match width(style) {
        ..72 => [vec![style.paint(code, Tone::Code)], wrap(meaning, Some(width(style)), 2, 0)].concat(),
        _ => vec![format!("  {}{meaning}", style.paint(&format!("{code:26}"), Tone::Code))],
    });
    let footer = "`help GROUP` lists a whole group; `help NAME` explains a name, with an example.";
    basics
        .chain(topics::groups().map(|group| summary(&group, style)))
        .chain(wrap(footer, Some(width(style)), 0, 0))
        .join("\n")
}

/// The title, and as many of the names as fit on one line.
fn summary(group: &Group, style: Style) -> String {
    let first = |count: usize| {
        let more = (count < group.pages.len()).then_some("...");
        group.pages[..count].iter().map(|(name, _)| *name).chain(more).join(" ")
    };
    let fitting = (1..=group.pages.len()).rev().map(first).find(|names| MARGIN + names.len() <= width(style));
    style.paint(&format!("{:MARGIN$}", group.title), Tone::Strong) + &fitting.unwrap_or_else(|| first(1))
}

fn contents(group: &Group, style: Style) -> String {
    let entry = |(name, page): &(&str, &Page)| {
        let name = style.paint(&format!("{name:MARGIN$}"), Tone::Strong);
        wrap(&format!("{name}{}", page.meaning), Some(width(style)), 0, MARGIN)
    };
    group.pages.iter().flat_map(entry).chain(["`help NAME` explains any of these, with an example.".into()]).join("\n")
}

/// The example, run line by line in a scope of its own.
fn transcript(page: &Page, style: Style, cx: &Context) -> Vec<String> {
    let session = Session::default();
    let style = Style { columns: style.columns.map(|columns| columns - 2), ..style };
    let run = |line: &str| {
        let mut capture = Capture::new(style);
        let ending = session.run(Input::Script(Source::new("example", line)), Manner::default(), &mut capture, cx);
        let error = if let Ending::Failed(error) = ending { Report::new(&error).text(style) } else { String::new() };
        let typed = style.paint(&format!("> {line}"), Tone::Code);
        format!("{typed}\n{}{error}", capture.output()).lines().map(String::from).collect_vec()
    };
    page.example.lines().flat_map(run).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::builtins;
    use crate::eval::topics::TOPICS;

    fn section(title: &str, usage: &str, page: &Page) -> String {
        let paragraphs = std::iter::once(page.meaning).chain(page.details.lines());
        let prose = paragraphs.map(|paragraph| wrap(paragraph, Some(120), 0, 0).join("\n")).join("\n\n");
        let example = transcript(page, Style::default(), &crate::testing::context()).join("\n");
        assert!(!example.contains("error:"), "{example}");
        let example = if example.is_empty() { example } else { format!("\n```gb\n{example}\n```\n") };
        format!("### {title}\n\n`{usage}`\n\n{prose}\n{example}")
    }

    fn reference() -> String {
        let functions = builtins::GROUPS.iter().map(|(title, tables)| {
            format!(
                "## {title}\n\n{}",
                tables
                    .iter()
                    .copied()
                    .flatten()
                    .map(|builtin| section(builtin.name(), builtin.usage, &builtin.page))
                    .join("\n")
            )
        });
        let topics = TOPICS.iter().map(|topic| section(topic.names[0], topic.usage, &topic.page)).join("\n");
        let intro =
            "These are the pages of `help`. `UPDATE_DOCS=1 cargo test` writes this file from the table of built-ins.";
        format!("# Reference\n\n{intro}\n\n{}\n## Statements and topics\n\n{topics}", functions.format("\n"))
    }

    #[test]
    fn the_reference_page_is_current() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(path, reference()).unwrap();
        }
        assert!(
            std::fs::read_to_string(path).unwrap().replace('\r', "") == reference(),
            "run `UPDATE_DOCS=1 cargo test`"
        );
    }

    #[test]
    fn a_group_hides_no_page_and_lists_all_of_its_own() {
        for group in topics::groups() {
            assert!(
                topics::find(&group.title.to_lowercase()).is_none() && group.title.len() < MARGIN,
                "{}",
                group.title
            );
            let contents = contents(&group, Style::default());
            for (name, _) in group.pages {
                assert!(contents.lines().any(|line| line.starts_with(&format!("{name} "))), "{name}");
            }
        }
    }

    #[test]
    fn the_overview_fits_a_screen() {
        let overview = overview(Style::default());
        assert!(
            overview.lines().count() <= 23 && overview.lines().all(|line| line.chars().count() <= 80),
            "{overview}"
        );
    }
}
