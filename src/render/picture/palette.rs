//! How each pen looks.

use crate::page::Tone;
use crate::page::scene::Pen;

pub struct Look {
    pub tone: Tone,
    /// What it draws with in ASCII.
    pub letter: char,
    /// On a page. There is none for the colour of the text.
    pub rgb: Option<[u8; 3]>,
}

const COLOURS: [Look; 4] = [
    Look { tone: Tone::Lead, letter: '*', rgb: Some([42, 122, 185]) },
    Look { tone: Tone::Notable, letter: '+', rgb: Some([169, 92, 196]) },
    Look { tone: Tone::Good, letter: 'x', rgb: Some([44, 150, 68]) },
    Look { tone: Tone::Plain, letter: '#', rgb: Some([200, 130, 20]) },
];

pub fn look(pen: Pen) -> &'static Look {
    match pen {
        Pen::Ink => &Look { tone: Tone::Plain, letter: '.', rgb: None },
        Pen::Colour(k) => &COLOURS[k % COLOURS.len()],
    }
}
