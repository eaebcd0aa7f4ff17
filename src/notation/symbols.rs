//! The signs that are typed with two characters.

/// With each of them as one.
pub fn with_symbols(text: &str) -> String {
    text.replace(" <- ", " ← ").replace("!=", "≠").replace("<=", "≤").replace(">=", "≥")
}
