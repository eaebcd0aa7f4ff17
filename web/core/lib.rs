//! The core as WebAssembly. It takes requests and sends messages, all in JSON; `src/protocol.ts` gives their types.
//!
//! Between two requests, its linear memory is all of its state. The page copies that, and so can carry on after a run
//! that it had to kill. Generated bindings would keep part of the state in JavaScript, so there are none.

mod course;
mod editing;
mod error;
mod files;
mod help;
mod link;
mod output;
mod replay;
mod shell;
mod whole_text;

use serde::Deserialize;
use serde_json::{Value as Json, json};
use shell::{Origin, Setting, Shell};
use std::cell::RefCell;

#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Request {
    Reset { seed: u32 },
    Enter { text: String, origin: Origin, setting: Setting },
    Advance,
    Respond { response: replay::Response },
    OpenLesson { number: usize },
    ContinueLesson,
    OpenSheet { text: String, student: String },
    Mark { question: usize, text: String },
    HandIn { answers: Vec<String> },
    Status { origin: Origin },
    Course { progress: Json },
    Help { topic: String, columns: usize },
    Decode { name: String, bytes: String },
    Tokens { text: String },
    Candidates { before: String },
    Summary { word: String },
    GoesOn { text: String },
    Statement { before: String, after: String },
}

thread_local! {
    static INBOX: RefCell<Vec<u8>> = RefCell::default();
    static SHELL: RefCell<Shell> = RefCell::default();
}

/// Room for the next request.
#[unsafe(no_mangle)]
extern "C" fn inbox(length: usize) -> *mut u8 {
    INBOX.with_borrow_mut(|inbox| {
        *inbox = vec![0; length];
        inbox.as_mut_ptr()
    })
}

/// Carries out the request in the inbox. Its output is sent as it comes, and then the reply.
#[unsafe(no_mangle)]
extern "C" fn serve() {
    std::panic::set_hook(Box::new(|panic| link::send(&json!({"panic": panic.to_string()}))));
    let request = serde_json::from_slice(&INBOX.take()).expect("the page sends only requests");
    let reply = SHELL.with_borrow_mut(|shell| reply(request, shell));
    link::send(&json!({"reply": reply}));
}

fn reply(request: Request, shell: &mut Shell) -> Json {
    match request {
        Request::Reset { seed } => {
            *shell = Shell::with_seed(seed.into());
            Json::Null
        }
        Request::Enter { text, origin, setting } => shell.enter(&text, origin, setting),
        Request::Advance => shell.advance(),
        Request::Respond { response } => shell.respond(response),
        Request::OpenLesson { number } => shell.open_lesson(number),
        Request::ContinueLesson => shell.continue_lesson(),
        Request::OpenSheet { text, student } => shell.open_sheet(&text, student),
        Request::Mark { question, text } => shell.mark(question, &text),
        Request::HandIn { answers } => shell.hand_in(answers),
        Request::Status { origin } => shell.status(origin),
        Request::Course { progress } => course::contents(&progress),
        Request::Help { topic, columns } => help::text(&topic, columns, &shell.context(Origin::Prompt)).into(),
        Request::Decode { name, bytes } => files::decoded(&name, &bytes),
        Request::Tokens { text } => editing::tokens(&text),
        Request::Candidates { before } => editing::candidates(&before),
        Request::Summary { word } => editing::summary(&word),
        Request::Statement { before, after } => editing::statement(&before, &after),
        Request::GoesOn { text } => gbsh::front_end::goes_on(&text).into(),
    }
}
