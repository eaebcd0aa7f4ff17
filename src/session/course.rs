//! The course that the program carries.

pub struct Lesson {
    /// A script. Its first line is the title, and its last comment poses an exercise.
    pub text: &'static str,
    /// Statements that end in `true` if `answer` solves the exercise. They run among the lesson's names.
    pub check: &'static str,
    /// A statement that binds `answer` to a right answer.
    pub solution: &'static str,
    /// For a wrong answer: a condition, what is said if it is the first to hold, and the values for those words. If none
    /// holds, the answer is compared with the solution. So where several are right, the last condition is `true`.
    pub faults: &'static [[&'static str; 3]],
}

/// The title of each chapter, and its first lesson. The first chapter is all that the others need.
pub const CHAPTERS: &[(&str, usize)] = &[
    ("The basics: start here", 1),
    ("Fewer pairs", 7),
    ("What a basis answers", 9),
    ("Geometry and other uses", 14),
    ("Further algorithms", 21),
    ("More on equations", 25),
    ("The shape of an ideal", 28),
    ("Real numbers", 31),
    ("Programming", 34),
    ("Other rings", 35),
    ("Applications", 38),
];

const TWO_NUMBERS: [&str; 3] =
    ["len(answer) != 2 or any([deg(a) > 0 for a in answer])", "The answer is two numbers.", ""];

/// Scripts refer to a lesson by its number, so new ones go last.
pub const LESSONS: &[Lesson] = &[
    Lesson {
        text: include_str!("../../scripts/01-term-orders.gb"),
        check: "answer == lt(p)",
        solution: "answer = -2xy^2z",
        faults: &[
            ["len(terms(answer)) > 1", "The answer is a single term.", ""],
            [
                "answer != 0 and lm(answer) == lm(p)",
                "That is the right monomial. A term has its coefficient too, with its sign.",
                "",
            ],
            [
                "answer == 4x^3 or answer == x^3",
                "That leads under lex. Under degrevlex, the total degree counts first.",
                "",
            ],
            ["answer == x^2z^2", "That leads under deglex. Under degrevlex, a tie goes to the lower power of $z$.", ""],
            [
                "answer != 0 and lm(answer) == y^3z",
                "Another term has the same degree, as little of $z$, and less of $y$.",
                "",
            ],
            ["true", "That is no term of $p$.", ""],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/02-gauss-and-euclid.gb"),
        check: "answer == gcd(p, q)",
        solution: "answer = x^2 + 1",
        faults: &[
            [
                "answer != 0 and reduce(p, [answer]) != 0",
                "It does not divide $p$: the remainder is ${}$.",
                "reduce(p, [answer])",
            ],
            [
                "answer != 0 and reduce(q, [answer]) != 0",
                "It does not divide $q$: the remainder is ${}$.",
                "reduce(q, [answer])",
            ],
            ["answer != 0 and deg(answer) < 2", "It divides both, but so does a polynomial of higher degree.", ""],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/03-division.gb"),
        check: "answer == reduce(x^2y + xy^2 + y^2, [h, g])",
        solution: "answer = 2x + 1",
        faults: &[
            ["reduce(answer, [h, g]) != answer", "It can still be divided: it leaves ${}$.", "reduce(answer, [h, g])"],
            [
                "answer == x + y + 1",
                "That is the remainder by the list $[g, h]$. Where both fit, $h$ comes first here.",
                "",
            ],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/04-s-polynomials.gb"),
        check: "answer == spoly(p, q)",
        solution: "answer = -x^2",
        faults: &[["answer != 0 and lm(answer) == lcm(lm(p), lm(q))", "The two leading terms did not cancel.", ""]],
    },
    Lesson {
        text: include_str!("../../scripts/05-buchberger.gb"),
        check: "isgb(answer) and ideal(answer) == ideal(H)",
        solution: "answer = [xy - 1, y^2 - 1, x - y]",
        faults: &[["true", "That is {}.", "check(answer, H)"]],
    },
    Lesson {
        text: include_str!("../../scripts/06-reduced-bases.gb"),
        check: "isreduced(answer) and ideal(answer) == ideal(K)",
        solution: "answer = [x + y^2 - 2, y^3 - y]",
        faults: &[["true", "That is {}.", "check(answer, K)"]],
    },
    Lesson {
        text: include_str!("../../scripts/07-criteria.gb"),
        check: "answer == len([1 for i in 1..4 for j in 1..4 if i < j and gcd(lm(H[i]), lm(H[j])) == 1])",
        solution: "answer = 4",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/08-selection.gb"),
        check: "len(buchberger(H, select: answer)) == 4 and answer[1] != [2,3] and answer[1] != [3,2]",
        solution: "answer = [[1,3], [2,3]]",
        faults: &[
            [
                "not any([answer[1] == [i, j] for i in 1..3 for j in 1..3 if i != j])",
                "The list begins with a pair of places in $H$, such as [1, 2].",
                "",
            ],
            ["answer[1] == [2,3] or answer[1] == [3,2]", "Begin with another pair than (2,3).", ""],
            ["true", "Those choices end with {} elements, not 4.", "len(buchberger(H, select: answer))"],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/09-membership.gb"),
        check: "answer == reduce(x^3 + y^3, J)",
        solution: "answer = 14",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/10-implicitization.gb"),
        check: "ideal(answer) == eliminate(<x = t^2, y = t^3 + t>, t)",
        solution: "answer = x^3 + 2x^2 + x - y^2",
        faults: &[
            ["deg(answer, t) > 0", "The equation must be free of $t$.", ""],
            [
                "subs(answer, x: t^2, y: t^3 + t) != 0",
                "It does not vanish on the curve: there it is ${}$.",
                "subs(answer, x: t^2, y: t^3 + t)",
            ],
            ["true", "It vanishes on the curve, but so does a polynomial that is no multiple of it.", ""],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/11-colouring.gb"),
        check: "[i, j] = answer; i != j and len([e for e in edges if e == [i, j] or e == [j, i]]) == 0 and not 1 in I + <x[i]^2 + x[i]*x[j] + x[j]^2>",
        solution: "answer = [1, 5]",
        faults: &[
            TWO_NUMBERS,
            [
                "not any([answer == [i, j] for i in 1..max([max(e) for e in edges]) for j in 1..max([max(e) for e in edges]) if i != j])",
                "An edge joins two different vertices of the strip.",
                "",
            ],
            ["any([sort(e) == sort(answer) for e in edges])", "The strip has that edge already.", ""],
            ["true", "Those two vertices have the same colour in every colouring.", ""],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/12-solving.gb"),
        check: "answer[1] > 0 and subs([x^2 + xy = 6, y^2 + xy = 3], x: answer[1], y: answer[2]) == [0, 0] and len(answer) == 2",
        solution: "answer = [2, 1]",
        faults: &[
            TWO_NUMBERS,
            ["answer[1] <= 0", "Here $x$ must be positive.", ""],
            [
                "true",
                "There the left sides are ${}$, not $[6, 3]$.",
                "subs([x^2 + xy, y^2 + xy], x: answer[1], y: answer[2])",
            ],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/13-elimination.gb"),
        check: "answer == intersect(<x, y, z>, <x - 1, y - 2, z - 3>)",
        solution: "answer = intersect(<x, y, z>, <x - 1, y - 2, z - 3>)",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/14-touching-circle.gb"),
        check: "deg(answer) == 2 and (k - 2)*answer in I and len(factor(answer)) == 1",
        solution: "answer = 7k^2 + 4k - 4",
        faults: &[
            ["deg(answer) != 2", "The answer has degree 2.", ""],
            ["true", "No solution has a root of it for its $k$, or it is not irreducible.", ""],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/15-circle-packing.gb"),
        check: "answer == deg(radii)",
        solution: "answer = deg(radii)",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/16-counting-colourings.gb"),
        check: "answer == deg(colouring(pentagon + [[1,3]], 3))",
        solution: "answer = 18",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/17-geometry.gb"),
        check: "inradical(p^2 + q^2 + (u - v)^2 + w^2 - answer*(u^2 + v^2 + w^2), H) and deg(answer) == 0",
        solution: "answer = 2",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/18-syzygies.gb"),
        check: "[a, b, c] = answer; a*x^2 + b*xy + c*y^2 == 0 and a*b*c != 0",
        solution: "answer = [y, y - x, -x]",
        faults: &[
            ["len(answer) != 3", "A syzygy has an entry for each of the three polynomials.", ""],
            ["product(answer) == 0", "No entry may be zero.", ""],
            ["true", "That combination is ${}$, not 0.", "answer[1]*x^2 + answer[2]*xy + answer[3]*y^2"],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/19-robot-arm.gb"),
        check: "c2 - answer in subs(I, a: 1, b: 1) and answer != c2",
        solution: "answer = 0",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/20-square-roots.gb"),
        check: "answer == subs(h + 7k, S[2])",
        solution: "answer = -58/49 + 200/49*sqrt(2)",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/21-f4.gb"),
        check: "answer == monic(reduce(spoly(H[1], H[2]), H))",
        solution: "answer = y^2 - x + y - 2",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/22-fglm.gb"),
        check: "[answer] == gb(eliminate(J, x))",
        solution: "answer = y^4 - 2y^2 - y + 1",
        faults: &[
            ["deg(answer, x) > 0", "The polynomial must be free of $x$.", ""],
            ["not answer in J", "It is not in $J$: its normal form is ${}$.", "reduce(answer, J)"],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/23-euclid.gb"),
        check: "answer == gcd(p, diff(p, x))",
        solution: "answer = x^2 - 2x + 1",
        faults: &[[
            "answer != 0 and reduce(p, [answer]) != 0",
            "It does not divide $p$: the remainder is ${}$.",
            "reduce(p, [answer])",
        ]],
    },
    Lesson {
        text: include_str!("../../scripts/24-fan.gb"),
        check: "[a, b] = answer; 4a + 2b > 7a and 4a + 2b > 4b",
        solution: "answer = [3, 5]",
        faults: &[
            TWO_NUMBERS,
            [
                "true",
                "Then $x^4*y^2$ weighs {}, and the others {} and {}.",
                "4answer[1] + 2answer[2], 7answer[1], 4answer[2]",
            ],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/25-false-roots.gb"),
        check: "answer^2 - 7answer + 6 == 0 and len(solve(sqrt(x + 3) = x - 3, x = answer, x)) == 0",
        solution: "answer = 1",
        faults: &[
            ["answer == 6", "That is the true root: both sides are 3 there.", ""],
            ["true", "That does not solve the squared equation.", ""],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/26-lagrange.gb"),
        check: "answer > 0 and len([p for p in realsolve(y = 2l*x, x = 8l*y, x^2 + 4y^2 = 8, [l, x, y]) if subs(xy, p) == answer]) > 0",
        solution: "answer = 2",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/27-resultants.gb"),
        check: "answer == resultant(x^2 + b, x^2 + x + c, x)",
        solution: "answer = (b - c)^2 + b",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/28-hilbert-function.gb"),
        check: "answer == hilbert(<xy, zw>, 3)",
        solution: "answer = 12",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/29-components.gb"),
        check: "[a, b] = answer; primary(J)[2][2] == <x - a, y - b>",
        solution: "answer = [-1/2, 1/4]",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/30-resolutions.gb"),
        check: "answer == [1] + [len(transpose(A)) for A in resolution(<x^2, xy, y^2, z>)]",
        solution: "answer = [1, 4, 5, 2]",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/31-inequalities.gb"),
        check: "solve(forall(x, x^2 + a*x + 9 > 0), a) == solve(-answer < a < answer, a)",
        solution: "answer = 6",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/32-optimization.gb"),
        check: "answer == maximize(x*(12 - 2x)^2, 0 <= x <= 6, x)[1]",
        solution: "answer = 128",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/33-bistability.gb"),
        check: "subs(B, a: 10, b: answer)",
        solution: "answer = 4",
        faults: &[
            ["deg(answer) > 0", "The answer is a number.", ""],
            ["true", "That supply does not meet the condition $B$ for three steady states.", ""],
        ],
    },
    Lesson {
        text: include_str!("../../scripts/34-programming.gb"),
        check: "len(answer) == 3 and check(answer, K) == \"the reduced basis\"",
        solution: "answer = reduced(basis(K))",
        faults: &[["not check(answer, K)", "That is {}.", "check(answer, K)"]],
    },
    Lesson {
        text: include_str!("../../scripts/35-maps.gb"),
        check: "phi(answer) == t^7 + t^4",
        solution: "answer = a^2*b + a^2",
        faults: &[["true", "The map sends that to ${}$.", "phi(answer)"]],
    },
    Lesson {
        text: include_str!("../../scripts/36-integers.gb"),
        check: "answer == gb(<x^2 + 5, x - 4>)[2]",
        solution: "answer = 21",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/37-singularities.gb"),
        check: "answer == milnor(x^3 + y^5)",
        solution: "answer = 8",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/38-integer-programs.gb"),
        check: "answer == sum(intprog([1, 1, 1], [[1, 7, 10]], [15]))",
        solution: "answer = 3",
        faults: &[["answer == 6", "Taking the largest stamp first is not the best here.", ""]],
    },
    Lesson {
        text: include_str!("../../scripts/39-invariants.gb"),
        check: "answer == reynolds(x^4, G)",
        solution: "answer = 1/2*x^4 + 1/2*y^4",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/40-wu.gb"),
        check: "answer == pseudodivide(y^2 + 1, x*y - 1, y)[2]",
        solution: "answer = x^2 + 1",
        faults: &[],
    },
    Lesson {
        text: include_str!("../../scripts/41-ext-and-tor.gb"),
        check: "answer == depth(<x*z, x*w>)",
        solution: "answer = 2",
        faults: &[],
    },
];

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;

    fn run(script: &str) -> Result<String, String> {
        crate::Session::new().run(script).map_err(|error| error.to_string())
    }

    /// Each runs among the names as they are at the pause after its comment and the code below that.
    #[test]
    fn every_try_it_runs() {
        let mut tried = 0;
        for lesson in LESSONS {
            let parts = lesson.text.split("\n\n").collect_vec();
            for (place, part) in parts.iter().enumerate() {
                let prose = part.lines().filter_map(|line| line.strip_prefix('#')).join("\n");
                let offers = prose.split("\n\n").filter_map(|paragraph| paragraph.split_once("Try it:"));
                for code in offers.flat_map(|(_, offer)| offer.split('`').skip(1).step_by(2)) {
                    let script = format!("{}\n{}", parts[..=place].join("\n\n"), code.replace('\n', ""));
                    assert!(run(&script).is_ok(), "{}", run(&script).unwrap_err());
                    tried += 1;
                }
            }
        }
        assert!(tried >= 7);
    }
}
