//! Help as the page gives it.

use gbsh::front_end::{Capture, Context, Ending, Input, Manner, Page, Session, Source, Style};

pub const KEYS: Page = Page {
    meaning: "Keys on this page, and limits.",
    details: "Tab completes a name, and ↑ at the prompt recalls a line. Ctrl-Enter runs the script, and Shift-Enter one \
        statement of it. Stop, or Esc, ends a computation and keeps every name. Start afresh clears the output and the \
        names. There is nothing to quit: your scripts and your place in the course are kept when you close the page.\n\
        A statement can have 2 GiB of memory. The program `gbsh` has no such limit.",
    example: "",
};

/// For the dialog, which must leave alone whatever is running.
pub fn text(topic: &str, columns: usize, cx: &Context) -> String {
    if ["keys", "quit", "exit", "help"].contains(&topic) {
        return KEYS.details.into();
    }
    let mut capture = Capture::new(Style { columns: Some(columns), ..Style::default() });
    let topic = topic.replace(|c: char| !c.is_alphanumeric() && c != '_', " ");
    let input = Input::Script(Source::new("help", &format!("help {topic}")));
    match Session::default().run(input, Manner::default(), &mut capture, cx) {
        Ending::Failed(error) => format!("{}; {}", error.message, error.help.as_deref().unwrap_or_default()),
        _ => capture.output(),
    }
}
