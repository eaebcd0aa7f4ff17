//! A student's place in the course. The front ends keep it as JSON.

use super::course::{CHAPTERS, LESSONS};
use serde_json::{Value as Json, json};
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub solved: BTreeSet<usize>,
    /// The lesson that was open last, and the part reached in it. Both count from 1.
    pub place: Option<(usize, usize)>,
}

impl Progress {
    pub fn from_json(json: &Json) -> Self {
        let count = |json: &Json| json.as_u64().map(|count| count as usize).filter(|&count| count > 0);
        let solved = json["solved"].as_array().into_iter().flatten().filter_map(count).collect();
        Self { solved, place: count(&json["lesson"]).zip(count(&json["part"])) }
    }

    pub fn json(&self) -> Json {
        let (lesson, part) = self.place.unzip();
        json!({"solved": Vec::from_iter(&self.solved), "lesson": lesson, "part": part})
    }

    /// The one that is open, or else the first unsolved one after it.
    pub fn next_lesson(&self) -> Option<usize> {
        let from = self.place.map_or(1, |(lesson, _)| lesson);
        (from..=LESSONS.len()).chain(1..=LESSONS.len()).find(|lesson| !self.solved.contains(lesson))
    }

    /// Where to take a lesson up. One that is solved begins again.
    pub fn part_of(&self, number: usize) -> usize {
        self.place.filter(|&(lesson, _)| lesson == number && !self.solved.contains(&number)).map_or(1, |(_, part)| part)
    }
}

/// The title of each, and the numbers of its lessons.
pub fn chapters() -> impl Iterator<Item = (&'static str, Range<usize>)> {
    let ends = CHAPTERS[1..].iter().map(|(_, first)| *first).chain([LESSONS.len() + 1]);
    CHAPTERS.iter().zip(ends).map(|(&(title, first), end)| (title, first..end))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_course_goes_on_after_what_is_solved() {
        let progress = Progress::from_json(&json!({"solved": [1, 3, 4, "x"], "lesson": 3, "part": 2}));
        assert_eq!((progress.next_lesson(), progress.part_of(3)), (Some(5), 1));
        assert_eq!(Progress::from_json(&progress.json()), progress);
        assert_eq!(Progress { place: Some((2, 4)), ..progress }.part_of(2), 4);
        assert_eq!(Progress::from_json(&Json::Null).next_lesson(), Some(1));
    }
}
