//! Help on everything that is not a function.

use super::{Page, builtins};

pub struct Topic {
    /// The first is the title.
    pub names: &'static [&'static str],
    pub usage: &'static str,
    pub page: Page,
}

/// The usage and the page of a function or a topic.
pub fn find(name: &str) -> Option<(&'static str, &'static Page)> {
    let topic = || TOPICS.iter().find(|topic| topic.names.contains(&name)).map(|topic| (topic.usage, &topic.page));
    builtins::find(name).map(|builtin| (builtin.usage, &builtin.page)).or_else(topic)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    builtins::names().chain(TOPICS.iter().flat_map(|topic| topic.names.iter().copied()))
}

/// A line of the overview: the names and the pages that `help TITLE` lists.
pub struct Group {
    pub title: &'static str,
    pub pages: Vec<(&'static str, &'static Page)>,
}

pub fn groups() -> impl Iterator<Item = Group> {
    let of_functions = builtins::GROUPS.iter().map(|(title, tables)| Group {
        title,
        pages: tables.iter().copied().flatten().map(|builtin| (builtin.name(), &builtin.page)).collect(),
    });
    let pages = TOPICS.iter().map(|topic| (topic.names[0], &topic.page)).collect();
    of_functions.chain([Group { title: "Topics", pages }])
}

pub const KEYS: &[&str] = &["keys", "quit", "exit", "help"];

pub const TOPICS: &[Topic] = &[
    Topic {
        names: &["ring", "rings", "variables"],
        usage: "ring FIELD[VARIABLES] ORDER",
        page: Page {
            meaning: "Sets the ring that polynomials live in; `ring` alone shows it.",
            details: "The field is `Q`, or `GF(p)` for a prime of any size; `help fields` has more. The first variable is the largest, and `x1..x8` \
                declares eight, which `x[i]` then finds. The order is `degrevlex` unless one is given.\nNames outlive the \
                ring: a value moves into the current one by the names of its variables, and from Q to GF(p), but never back.\n\
                `Z` and `Z/12` may stand for the field. `ring Q[x,y]/<xy>` is a quotient ring. `ring R = Q[x,y]` names a ring \
                for `map`, and `ring R` returns to it.",
            example: "ring Q[x,y] lex\nf = x/2 + y^2\nring GF(7)[y,x]\nf",
        },
    },
    Topic {
        names: &["fields", "parameters"],
        usage: "Q | GF(7) | GF(16) | Q(a,b) | Q(sqrt(2)) | Q(i) | Q(s: s^3 - 2)",
        page: Page {
            meaning: "Coefficients may have parameters, and roots of irreducible polynomials.",
            details: "A basis over parameters holds in general. A note lists what it assumes is not zero; at any other values \
                of the parameters, it is the basis there. `subs(I, a: 2)` puts in a value.\nA root is a number, and is \
                computed with exactly. `sqrt(2)` is the positive one.",
            example: "ring Q(a)[x,y]\ngb(<ax + y = 1, x = y>)\nring Q(sqrt(2))[x]\nfactor(x^4 + 1)",
        },
    },
    Topic {
        names: &[
            "orders",
            "order",
            "lex",
            "deglex",
            "degrevlex",
            "grlex",
            "grevlex",
            "weights",
            "block",
            "neglex",
            "negdeglex",
            "negdegrevlex",
        ],
        usage: "order lex | deglex | degrevlex | weights(…) | block(…) | matrix(…)",
        page: Page {
            meaning: "A term order ranks monomials, and so decides which term leads.",
            details: "`lex`: the higher power of the first variable wins, as in a dictionary. A lex basis eliminates the \
                earlier variables, so the variable to solve for goes last.\n`deglex`: the higher total degree wins; then lex.\n\
                `degrevlex`: the higher total degree wins; then the lower power of the last variable. It is usually the \
                fastest.\n`weights(2,1,1)` goes by weighted degree, `block(lex: 1, degrevlex: 2)` by groups of variables, and \
                `matrix([[1,1],[1,0]])` by each row of weights in turn.\n`negdegrevlex`, `negdeglex` and `neglex` are local: \
                the lower degree or power wins, and ideals are those of the local ring at the origin.",
            example: "ring Q[x,y,z] lex; f = x^3 + x^2z^2 + xy^2z; f\norder deglex; f\norder degrevlex; f",
        },
    },
    Topic {
        names: &["syntax", "expressions", "in", "and", "or", "not", "true", "false", "ans"],
        usage: "NAME = EXPR; EXPR",
        page: Page {
            meaning: "A statement binds a name or prints a value, which is then `ans`.",
            details: "It ends at `;` or with its line, unless a bracket is open or the line ends with an operator. `#` starts \
                a comment.\nProducts need no `*`: `3x^2y`, `(x+1)(x-1)`. Decimals are exact, and `/` may give a fraction. \
                Lists are numbered from 1, joined by `+` and built with `for` and `if`. `==`, `!=`, `<`, `<=`, `in`, `not`, \
                `and` and `or` give `true` or `false`.",
            example: "ring Q[x,y]\nF = [x^i - 0.5y for i in 1..3 if i != 2]\nF[2]\nx^3 - x in ideal(F) and len(F) == 2",
        },
    },
    Topic {
        names: &["functions", "function", "if", "def", "recursion"],
        usage: "NAME(a, b) = EXPR | if(CONDITION, A, B)",
        page: Page {
            meaning: "Defines a function of your own; chooses between two values.",
            details: "The parameters hide other names, and the rest are looked up at each call. In a system, the body is \
                read as part of the system. If all the parameters are variables, the name alone is the polynomial.\n\
                `if` evaluates only the branch that it takes, so a function can call itself.",
            example: "ring Q[x,y]\nT(n) = if(n < 2, x^n, 2x*T(n - 1) - T(n - 2))\nT(4)\nf(x, y) = x^2 - y\n[f(2, 1), diff(f, x)]",
        },
    },
    Topic {
        names: &["blocks", "while", "else", "return"],
        usage: "if CONDITION: … | else: … | while CONDITION: … | NAME(a, b): …",
        page: Page {
            meaning: "A choice, a loop, or a function with several statements.",
            details: "The statements are the rest of the line, or else the lines below that are indented deeper. `else if` \
                adds a branch. The names that a function binds are its own, and `return VALUE` ends it.",
            example: "n = 1\nwhile n < 100: n = 2n\nif n == 128: print(\"a power of two\"); else: print(n)",
        },
    },
    Topic {
        names: &["for", "loops"],
        usage: "for NAME in LIST: STATEMENT; STATEMENT",
        page: Page {
            meaning: "Runs statements once for each element of a list.",
            details: "They are the rest of the line, or else the lines below that are indented deeper; at the prompt, an \
                empty line ends those. A loop that fails changes nothing. `for [i, j] in E` takes each element apart.\n\
                In square brackets, `for` builds a list, and `if` selects its elements.",
            example: "ring Q[x]\nfor n in 2..4: f = x^n - 1; print(n, factor(f))\n[i*x^j for [i, j] in [[1, 2], [3, 4]] if i > 1]",
        },
    },
    Topic {
        names: &[
            "algorithms",
            "algorithm",
            "select",
            "rounds",
            "pairs",
            "criteria",
            "pruning",
            "gebauer_moeller",
            "sugar",
        ],
        usage: "gb(I, algorithm: NAME, select: NAME)",
        page: Page {
            meaning: "The variants of Buchberger's algorithm, for `buchberger` and `gb`.",
            details: "`rounds` divides every S-polynomial, adds the remainders, and starts again.\n`pairs` keeps a queue of \
                unchecked pairs; a remainder joins at once.\n`criteria` also skips a selected pair by the coprime or chain \
                criterion.\n`pruning` applies the chain criterion to the queue after each addition.\n`gebauer_moeller` thins \
                out the new and the old pairs at each addition.\n`select:` takes the `first` or `last` pair, the least lcm \
                (`normal`), the least `sugar` (the degree as if homogenized) or a `random` one. A list of pairs is taken in \
                turn, and then the first each time.\n`gb` also takes `f4` and `fglm`, which have pages of their own.",
            example: "ring Q[y,x] lex\nbuchberger([y^2 + xy + x^2, y + x, y], select: [[2,3]])",
        },
    },
    Topic {
        names: &["f4"],
        usage: "trace gb(I, algorithm: f4)",
        page: Page {
            meaning: "Faugère's F4 by the book: many divisions as one Gaussian elimination.",
            details: "Each round takes all the pairs whose lcm has the least degree. The halves of their S-polynomials are \
                rows of a matrix, and so is each multiple of the basis that could cancel one of its monomials. After the \
                elimination, the rows with new leading monomials join the basis. `trace` and `step` show the matrix \
                before and after; `lesson 21` explains it.",
            example: "ring Q[x,y] deglex\ngb(<x^2 - y, xy - x>, algorithm: f4)",
        },
    },
    Topic {
        names: &["fglm"],
        usage: "trace gb(I, algorithm: fglm)",
        page: Page {
            meaning: "FGLM by the book: from the degrevlex basis to that of the current order, by linear algebra.",
            details: "It needs finitely many solutions. It takes the monomials from the least, each with its normal form. \
                One that depends on the earlier ones gives an element of the new basis. `trace` and `step` show each \
                normal form and each dependency; `lesson 22` explains them.",
            example: "ring Q[x,y] lex\ngb(<x^2 + y^2 - 5, xy - 2>, algorithm: fglm)",
        },
    },
    Topic {
        names: &["euclid"],
        usage: "trace gcd(f, g, ...)",
        page: Page {
            meaning: "Euclid's algorithm, for polynomials in one variable.",
            details: "It divides each divisor by its remainder until that is zero. The last divisor, made monic, is the \
                gcd. `lift` writes it as a combination; `lesson 23` shows how.",
            example: "ring Q[x]\ntrace gcd(x^6 - 1, x^4 - 1)",
        },
    },
    Topic {
        names: &["trace"],
        usage: "trace EXPR | trace full EXPR | trace on | trace full | trace off",
        page: Page {
            meaning: "Shows each step of a computation, then its value.",
            details: "`divide`, `reduce`, `reducestep`, `spoly`, `gb`, `buchberger`, `isgb`, `minimal`, `reduced` and `f in I` \
                have steps, and so has `gcd` in one variable. The operations on ideals and `solve` show their \
                constructions. `isminimal`, `isreduced`, and `==` and `<=` on ideals name the witness of a `false`.\n\
                `trace full` also shows the divisions inside Buchberger's algorithm, and the large matrices of F4. \
                `trace G = gb(I)` binds as well.",
            example: "ring Q[x] \ntrace reduce(x^2, [x - 1])",
        },
    },
    Topic {
        names: &["step", "quiz"],
        usage: "step EXPR | step full EXPR",
        page: Page {
            meaning: "Like `trace`, but you drive.",
            details: "Enter takes the next step and `b` goes back. `i` goes into a division and `o` over the rest of it. `c` \
                lets you choose the next pair, or in a division the term and the divisor. `g`, `u` and `s` show the basis, \
                the queue and the staircase. `r` runs to the end; `q` quits, and binds nothing.\n`z` starts the quiz, \
                which asks for each result, and in a division for each divisor, before showing it. One question follows \
                another until the end, or until Esc leaves the quiz.",
            example: "ring Q[x,y]\nstep spoly(x^2 - y, xy - 1)",
        },
    },
    Topic {
        names: &["time"],
        usage: "time EXPR",
        page: Page {
            meaning: "Evaluates, and notes how long it took and by which method.",
            details: "An ideal remembers its basis in each ring and order, so a second question about it is answered at once.",
            example: "ring Q[x1..x5]\ntime G = gb(cyclic(5))\nlen(G)",
        },
    },
    Topic {
        names: &["load", "save"],
        usage: "load \"FILE\" | save \"FILE\" | save \"FILE.csv\", VALUE",
        page: Page {
            meaning: "Runs a file; writes the rings and all names as a file that `load` restores.",
            details: "In a script, the name is relative to that script. A `load` that fails changes nothing. A file that ends \
                in `.ms` is read in msolve's format, and binds `I`. `save` asks before it replaces a file that it did not write.\n\
                With a value, `save` writes solutions or a list of rows as a table, in place of any older one. `read` reads it.",
            example: "",
        },
    },
    Topic {
        names: &["vars"],
        usage: "vars",
        page: Page {
            meaning: "Lists the ring and the bound names.",
            details: "A value that was bound in another ring is shown as it was there.",
            example: "ring Q[x]\nf = x^2 - 1\nvars",
        },
    },
    Topic {
        names: &["lesson", "lessons"],
        usage: "lesson | lesson N",
        page: Page {
            meaning: "Lists the lessons of the built-in course, or runs one.",
            details: "A lesson waits for Enter between its parts, and `q` leaves it. At each pause you can type statements, \
                among the lesson's own names. It ends with an exercise: type your answer to have it marked, or `?` for a \
                solution. Your place in the course is kept, and your own ring and names stay as they were.",
            example: "",
        },
    },
    Topic {
        names: KEYS,
        usage: "quit | exit | help | help NAME | help GROUP",
        page: Page {
            meaning: "Keys at the prompt, and limits.",
            details: "Tab completes a name. Up and Ctrl-R find earlier lines. Ctrl-C stops a computation and keeps every name. \
                Ctrl-L clears the screen. Ctrl-D leaves, as `quit` and `exit` do, and gbsh then starts afresh. \
                `--memory` and `--timeout` set the limits.",
            example: "",
        },
    },
];
