//! The list of lessons.

use gbsh::front_end::{Progress, chapters, lesson_title};
use serde_json::{Value as Json, json};

pub fn contents(progress: &Json) -> Json {
    let progress = Progress::from_json(progress);
    let lesson = |number| {
        let (title, is_solved) = (lesson_title(number), progress.solved.contains(&number));
        json!({"number": number, "title": title, "isSolved": is_solved, "part": progress.part_of(number)})
    };
    let chapter = |(title, numbers): (&str, std::ops::Range<usize>)| json!({"title": title, "lessons": numbers.map(lesson).collect::<Json>()});
    json!({"chapters": chapters().map(chapter).collect::<Json>(), "next": progress.next_lesson()})
}
