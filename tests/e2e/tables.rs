//! `read`, and `save` with a value.

use crate::Finished;

/// Runs a script beside a file `data.csv`, and gives what that holds afterwards too.
fn beside(data: impl AsRef<[u8]>, script: &str) -> (Finished, String) {
    let folder = tempfile::tempdir().unwrap();
    let [table, file] = ["data.csv", "job.gb"].map(|name| folder.path().join(name));
    std::fs::write(&table, data).unwrap();
    std::fs::write(&file, script).unwrap();
    let run = crate::gbsh(&[file.to_str().unwrap()], "");
    (run, String::from_utf8_lossy(&std::fs::read(table).unwrap()).into())
}

#[test]
fn a_table_reads_alike_however_it_was_saved() {
    let utf16 =
        "\u{feff}name\tlength\r\nÅ b\t2.5\r\nc\t-1234.5\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        "name,length\nÅ b,2.5\nc,-1234.5",
        "\u{feff}name;length\r\nÅ b;2,5\r\nc;-1.234,5\r\n",
        "name\tlength\rÅ b\t2,5\rc\t−1 234,5\r",
        "Links,,\n,,\n Name , LENGTH ,\nÅ b, 2.5,\n,,\n\nc,\"-1,234.5\",\n",
        "Links, as measured\n\nname,length\nÅ b,25E-1\nc,-1234.50\n",
        "Links; as measured, 2026\n\nname;length;\n\"Å b\";2,5;\nc;-1234,5;\n",
    ];
    for data in texts.map(Vec::from).into_iter().chain([utf16]) {
        let (run, text) = beside(&data, "[[row[\"name\"], row[\"length\"], row[2]] for row in read(\"data.csv\")]");
        assert_eq!(run.out, "[[\"Å b\", 5/2, 5/2], [\"c\", -2469/2, -2469/2]]\n", "{text}\n{}", run.err);
    }
}

#[test]
fn what_is_ambiguous_is_an_error_with_its_line() {
    for (data, fault) in [
        ("a\tb\n1\t2\n\n1,234\t3\n", "line 4 of `data.csv` has `1,234`"),
        ("a;b\n1.234;3\n", "line 2 of `data.csv` has `1.234`"),
        ("a,b,c\n1,2,3\n4,5\n6,7,8\n", "line 3 of `data.csv` has 2 cells, but the header has 3"),
        ("a,b\n1,2\n3,4\n5,6,7\n", "line 4 of `data.csv` has 3 cells"),
        ("x\n1,5\n2,5\n", "line 2 of `data.csv` has 2 cells, but the header has 1"),
        ("a,,c\np,1,2\nq,3,4\n", "line 1 of `data.csv` leaves a column without a name"),
        ("1,2\n3,4\n", "line 1 of `data.csv` has only numbers"),
        ("a,b\n1,\"2\n3,4\n", "line 2 of `data.csv` opens a quote"),
        ("len, mm;w, mm\n1,5;2,5\n", "could be separated by"),
        ("\n\n", "is empty"),
    ] {
        let (run, _) = beside(data, "read(\"data.csv\")");
        assert!(run.err.contains(fault), "{data}\n{}{}", run.out, run.err);
    }
    let (run, _) = beside("1,234\t3\n", "read(\"data.csv\", decimal: \",\", header: false)");
    assert_eq!(run.out, "[[617/500, 3]]\n");
}

#[test]
fn a_cell_is_never_run() {
    let (run, _) = beside(
        "f\n1 + 1\n\"read(\"\"data.csv\"\")\"\n",
        "T = read(\"data.csv\"); T[1]; parse(T[1][1]); parse(T[2][1])",
    );
    assert_eq!(run.out, "[\"1 + 1\"]\n2\n");
    assert!(run.err.contains("no file can be read from here"));
}

#[test]
fn values_are_saved_as_a_spreadsheet_should_show_them() {
    for (value, text) in [
        (
            "solve(x^3 = 1, y = x^3/3, digits: 4)",
            "re(x),im(x),y\n1,0,0.3333\n-0.5000,-0.8660,0.3333\n-0.5000,0.8660,0.3333\n",
        ),
        ("solve(2sin(t) = 1, degrees: true)", "t\n30\n150\n"),
        ("[[\"=1+1\", \"a,b\", -2, 1/8, pi, true]], digits: 3", "'=1+1,\"a,b\",-2,0.125,3.14,true\n"),
        ("[row([\"f\"], [factor(1 - x^2)])]", "f\n'-(x - 1)*(x + 1)\n"),
    ] {
        let (run, saved) = beside("old", &format!("save \"data.csv\", {value}"));
        assert_eq!(saved, text, "{}", run.err);
    }
    for script in [
        "save \"data.csv\"",
        "save \"data.csv\", [[1, 2], [3]]",
        "save \"data.csv\", solve(x = y)",
        "save \"data.csv\", [1/0]",
    ] {
        let (run, saved) = beside("old", script);
        assert_eq!((run.status, &*saved), (1, "old"), "{script}");
    }
}

#[test]
fn a_table_that_is_written_and_read_again_is_the_same() {
    const PIECES: [&str; 16] = ["a", "É", " ", ",", ";", "\t", "\\\"", "'", "=", "-", "@", "1", "234", ".", "e", "x y"];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut script = String::new();
    for _ in 0..150 {
        let width = rng.usize(1..5);
        let names = (0..width).map(|k| format!("\"n{k}\"")).collect::<Vec<_>>().join(", ");
        let height = rng.usize(..6);
        let mut cell = |_| match rng.bool() {
            true => format!("{}/10^{}", rng.i32(-99_999..99_999), rng.u32(..12)),
            false => {
                format!("\"{}\"", (0..rng.usize(1..5)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>())
            }
        };
        let rows = (0..height).map(|_| format!("[{}]", (0..width).map(&mut cell).collect::<Vec<_>>().join(", ")));
        let rows = rows.collect::<Vec<_>>().join(", ");
        script += &format!("T = [{rows}]; save \"data.csv\", [[{names}]] + T\nif read(\"data.csv\") != T: T\n");
    }
    let (run, _) = beside("", &script);
    assert_eq!((run.status, &*run.out), (0, ""), "{}", run.err);
}

#[test]
fn rows_keep_their_names_in_a_saved_script() {
    let (run, _) = beside("a,B\n1,x\n", "T = read(\"data.csv\"); save \"w.gb\"; T = 0; load \"w.gb\"; T[1][\"b\"]");
    assert_eq!(run.out, "x\n");
}
