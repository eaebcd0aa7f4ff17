//! Runs the examples of the README and the manual.
//!
//! In a `gb` block, lines after `> ` are typed and the others are what they print. In a `console` block, lines after
//! `$ ` go to a shell.

use crate::{GBSH, ROOT};
use std::path::{Path, PathBuf};

fn pages() -> impl Iterator<Item = PathBuf> {
    let manual = std::fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    manual.chain([Path::new(ROOT).join("README.md")])
}

/// Checks every block of a language against a fresh runner, and counts them.
fn check_blocks<R: FnMut(&str) -> String>(language: &str, prompt: &str, runner: impl Fn() -> R) -> usize {
    let mut count = 0;
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap().replace('\r', "");
        for block in text.split("```").filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')) {
            let mut run = runner();
            let typed = block.lines().filter_map(|line| line.strip_prefix(prompt));
            let actual: String = typed.map(|line| format!("{prompt}{line}\n{}", run(line))).collect();
            assert_eq!(actual.trim_end(), block.trim_end(), "in {}:\n{actual}", page.display());
            count += 1;
        }
    }
    count
}

#[test]
fn sessions_print_what_the_manual_shows() {
    let runner = || {
        let mut session = gbsh::Session::new();
        move |line: &str| session.run(line).unwrap_or_else(|error| format!("{}{error}\n", error.output()))
    };
    assert!(check_blocks("gb", "> ", runner) > 40);
}

#[cfg(unix)]
#[test]
fn commands_print_what_the_manual_shows() {
    let runner = || {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(format!("{ROOT}/scripts"), folder.path().join("scripts")).unwrap();
        move |line: &str| {
            let path = format!("{}:{}", Path::new(GBSH).parent().unwrap().display(), std::env::var("PATH").unwrap());
            let output = std::process::Command::new("sh")
                .args(["-c", line])
                .env("PATH", path)
                .current_dir(&folder)
                .output()
                .unwrap();
            assert!(output.status.success(), "{line}");
            String::from_utf8(output.stdout).unwrap()
        }
    };
    assert!(check_blocks("console", "$ ", runner) > 0);
}

#[test]
fn the_first_example_runs_through_a_pipe() {
    let readme = std::fs::read_to_string(format!("{ROOT}/README.md")).unwrap();
    let mut lines = readme.lines().skip_while(|line| *line != "```gb").skip(1);
    let run = crate::gbsh(&[], lines.next().unwrap().strip_prefix("> ").unwrap());
    assert_eq!(
        (run.status, run.out.trim_end()),
        (0, &*lines.take_while(|line| !line.starts_with(['>', '`'])).collect::<Vec<_>>().join("\n"))
    );
}

#[test]
fn every_link_leads_to_a_file_and_to_its_heading() {
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    let link = regex_lite::Regex::new(r"\]\(([a-z/]+\.md)?(?:#([^)]+))?\)").unwrap();
    let mut count = 0;
    for page in pages() {
        for found in link.captures_iter(&std::fs::read_to_string(&page).unwrap()) {
            let target = found.get(1).map_or(page.clone(), |name| page.with_file_name(name.as_str()));
            let text = std::fs::read_to_string(target).unwrap_or_default();
            let mut headings = text.lines().filter(|line| line.starts_with('#')).map(anchor);
            let is_there = headings.any(|heading| found.get(2).is_none_or(|wanted| wanted.as_str() == heading));
            assert!(is_there, "{} in {}", &found[0], page.display());
            count += 1;
        }
    }
    assert!(count > 50);
}
