//! The course that the program carries.

pub struct Lesson {
    /// A script. Its first line is the title, and its last comment poses an exercise.
    pub text: &'static str,
    /// Statements that print `true` if `answer` solves the exercise. They run among the lesson's names.
    pub check: &'static str,
    /// A statement that binds `answer` to a right answer.
    pub solution: &'static str,
}

/// Scripts refer to a lesson by its number, so new ones go last.
pub const LESSONS: &[Lesson] = &[
    Lesson { text: include_str!("../../scripts/01-term-orders.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/02-gauss-and-euclid.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/03-division.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/04-s-polynomials.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/05-buchberger.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/06-reduced-bases.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/07-criteria.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/08-selection.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/09-membership.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/10-implicitization.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/11-colouring.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/12-solving.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/13-elimination.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/14-touching-circle.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/15-circle-packing.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/16-counting-colourings.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/17-geometry.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/18-syzygies.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/19-robot-arm.gb"), check: "", solution: "" },
    Lesson { text: include_str!("../../scripts/20-square-roots.gb"), check: "", solution: "" },
];
