//! The library, as another program uses it.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

#[test]
fn another_thread_can_interrupt_a_run() {
    let mut session = gbsh::Session::new();
    session.run("ring Q[x1..x12]; f = x1 + 1").unwrap();
    let handle = session.interrupt_handle();
    let (running, ended) = mpsc::channel::<()>();
    // A request that comes before the run has begun does not count, so it is repeated.
    let interrupter = std::thread::spawn(move || {
        while ended.recv_timeout(Duration::from_millis(50)) == Err(RecvTimeoutError::Timeout) {
            handle.interrupt();
        }
    });
    let error = session.run("f = gb(cyclic(12))").unwrap_err();
    drop(running);
    interrupter.join().unwrap();
    assert_eq!(error.message(), "interrupted");
    assert_eq!(session.run("2f").unwrap(), "2*x1 + 2\n");
}

#[test]
fn the_notes_are_those_of_the_last_run_even_if_it_failed() {
    let mut session = gbsh::Session::new();
    let error = session.run("ring Q(a)[x]; gb(<a*x - 1>); 1/0").unwrap_err();
    assert_eq!(error.output(), "[x - 1/a]\n");
    assert_eq!(session.notes(), ["assuming a ≠ 0; `cases` covers the other values"]);
    session.run("a*x").unwrap();
    assert!(session.notes().is_empty());
}

mod typed {
    use gbsh::{BigRational, Field, Order, Ring, Step};

    fn plane() -> Ring {
        Ring::new(Field::Rationals, ["x", "y"], Order::Lex).unwrap()
    }

    #[test]
    fn constructors_refuse_what_is_no_ring_and_no_polynomial() {
        let names: [&[&str]; 6] = [&[], &["x", "x"], &["x, y"], &["2x"], &["x1..x3"], &["x]; ring Q[y"]];
        for names in names {
            assert!(Ring::new(Field::Rationals, names, Order::Lex).is_err(), "{names:?}");
        }
        for size in [-7, 0, 1, 6] {
            assert!(Ring::new(Field::Finite(size.into()), ["x"], Order::Lex).is_err(), "{size}");
        }
        for text in ["", "x; y", "f = x", "1/x", "[x]", "z", "x +", "load \"a\"", "trace gb(<x>)", &"(".repeat(100_000)]
        {
            assert!(plane().parse(text).is_err(), "{text}");
        }
        assert_eq!(plane().parse("x + w").unwrap_err().column(), 5);
        assert!(plane().variables::<3>().is_err());
    }

    #[test]
    fn an_operator_that_fails_gives_an_error_to_whatever_takes_its_result() {
        let ring = plane();
        let [x, y] = &ring.variables().unwrap();
        let seven = Ring::new(Field::Finite(7.into()), ["x", "y"], Order::Lex).unwrap();
        let other = &seven.parse("x").unwrap();
        let infinite = BigRational::new_raw(1.into(), 0.into());
        for failed in [x + other, x / y, x / 0, x.pow(u32::MAX), x * infinite, other.into()] {
            assert!(ring.ideal([2 * -failed.clone().pow(1)]).is_err(), "{failed:?}");
        }
        assert!(seven.poly(other / 7).is_err() && ring.ideal([x]).unwrap().eliminate([x + y]).is_err());
        assert_eq!(seven.poly(other * BigRational::new_raw(2.into(), 4.into())).unwrap().to_string(), "-3*x");
    }

    #[test]
    fn the_answers_are_those_of_the_language() {
        for (ring, generators) in
            [("Q[x,y] lex", ["x^2 + y^2 - 4", "x*y - 1"]), ("GF(9)(t)[x,y]", ["t*x^2 - y", "x*y - t"])]
        {
            let mut session = gbsh::Session::new();
            session.run(&format!("ring {ring}; I = ideal({})", generators.join(", "))).unwrap();
            let ring: Ring = ring.parse().unwrap();
            let [x, y] = &ring.variables().unwrap();
            let ideal = ring.ideal(generators.map(|text| ring.parse(text).unwrap())).unwrap();
            let basis = ideal.gb().unwrap();
            assert_eq!(format!("{basis}\n"), session.run("gb(I)").unwrap());
            assert_eq!(basis.assumed_nonzero.len(), session.notes().len());
            assert_eq!(format!("{}\n", ideal.reduce(x.pow(5) * y).unwrap()), session.run("reduce(x^5*y, I)").unwrap());
            assert_eq!(format!("{}\n", ideal.eliminate([x]).unwrap()), session.run("eliminate(I, x)").unwrap());
            assert_eq!(ring.ideal(&**ideal.buchberger(drop).unwrap()).unwrap().gb().unwrap().value, basis.value);
        }
    }

    #[test]
    fn solutions_have_points_and_pieces() {
        let ring = plane();
        let [x, y] = &ring.variables().unwrap();
        let solutions = ring.ideal([x * (x.pow(2) + 1).pow(2), x * (2 * y - 1)]).unwrap().solve().unwrap();
        assert_eq!(format!("{:?}", solutions.pieces), "[(1, ideal(x))]");
        let [re, half] = &solutions.points[0].coordinates[..] else { panic!() };
        assert_eq!((re.to_f64(), re.to_complex(), half.to_f64()), (None, Some([0.0, -1.0]), Some(0.5)));
        assert_eq!(solutions.points.iter().map(|point| point.multiplicity).collect::<Vec<_>>(), [Some(2); 2]);
    }

    #[test]
    fn the_steps_of_a_division_add_up_to_its_result() {
        let ring = plane();
        let [x, y] = &ring.variables().unwrap();
        let f = ring.parse("x^2*y + x*y^2 + y^2").unwrap();
        let mut parts = [0, 0, 0].map(gbsh::Expr::from);
        let division = f.divide([x * y - 1, y.pow(2) - 1], |step| match step {
            Step::Subtract { divisor, factor, .. } => parts[divisor] = factor + parts[divisor].clone(),
            Step::Keep(term) => parts[2] = term + parts[2].clone(),
            other => panic!("{other:?}"),
        });
        let gbsh::Division { quotients, remainder } = division.unwrap().value;
        assert_eq!(parts.map(|part| ring.poly(part).unwrap()).to_vec(), [quotients, vec![remainder.clone()]].concat());
        assert_eq!(remainder.to_string(), "x + y + 1");
    }

    #[test]
    fn the_other_rings_are_typed_too() {
        let ring = |text: &str| text.parse::<Ring>().unwrap();
        let basis = |ring: &Ring, texts: [&str; 2]| {
            ring.ideal(texts.map(|text| ring.parse(text).unwrap())).unwrap().gb().unwrap().to_string()
        };
        assert_eq!(basis(&ring("Z[x,y]"), ["2x", "3y"]), "[x*y, 2*x, 3*y]");
        assert_eq!(basis(&ring("Q[x,y] negdegrevlex"), ["x - x^2", "y^2"]).matches(',').count(), 1);
        let circle = ring("Q[x,y]/<x^2 + y^2 - 1>");
        let [x, y] = &circle.variables().unwrap();
        assert_eq!(circle.poly(x.pow(2) + y * y).unwrap().to_string(), "1");
        assert_eq!(circle.poly((1 - y * y) / x).unwrap(), *x);
        assert_eq!(circle.ideal([x - y]).unwrap().solve().unwrap().points.len(), 2);
        assert!(circle.map_to(&circle, [y, x]).is_ok() && circle.map_to(&circle, [x, x]).is_err());
        assert!(x.factor().is_err() && x.divide([y], |_| {}).is_err());
        let integers = ring("Z[x]");
        let [x] = &integers.variables().unwrap();
        assert!(integers.poly(x / 2).is_err() && integers.ideal([x]).unwrap().solve().is_err());
        assert!(integers.ideal([x]).unwrap().buchberger(|_| {}).is_err());
    }

    #[test]
    fn an_interrupt_stops_a_computation_until_it_is_reset() {
        let ring: Ring = "Q[a,b,c,d,e] lex".parse().unwrap();
        let hard =
            ["a^9 + b^8*c + d - 1", "b^9 + a*c^7*d + e", "c^9 + a*b*e^6 - 2", "d^9 + a^5*e^3 + b", "e^9 + a*b*c*d - 3"];
        let ideal = ring.ideal(hard.map(|text| ring.parse(text).unwrap())).unwrap();
        let handle = ring.interrupt_handle();
        assert!(ideal.buchberger(|_| handle.interrupt()).unwrap_err().is_interrupt());
        assert!(ring.parse("a").unwrap_err().is_interrupt());
        handle.reset();
        std::thread::scope(|scope| {
            let running = scope.spawn(|| ideal.gb());
            std::thread::sleep(std::time::Duration::from_millis(50));
            handle.interrupt();
            assert!(running.join().unwrap().unwrap_err().is_interrupt());
        });
        handle.reset();
        assert_eq!(ring.parse("a").unwrap().degree(), Some(1));
    }
}
