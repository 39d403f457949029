//! Pasted formulas against their values at home. Those of NumPy and JavaScript were computed there, and those of
//! MATLAB follow from its rules of precedence and indexing.

use super::Formula;
use crate::base::note::NoteKind;
use crate::base::problem::Instance;

fn read(text: &str) -> Formula {
    Formula::new(text, &[[1.0, 9.0]], Some(3)).unwrap_or_else(|fault| panic!("{text}: {fault}"))
}

fn value(formula: &Formula) -> f64 {
    formula.problem(None).unwrap().peek(&[3.0, 7.0, 2.5]).unwrap()
}

#[test]
fn a_clear_formula_has_its_value_at_home_and_no_note() {
    for (text, expected) in [
        ("x.^2.^0.5", 3.0),
        ("2.^x.^2", 64.0),
        ("x(1)^2^3", 729.0),
        ("@(x) -x^2^2^0.5", -9.0),
        ("2**x**2", 512.0),
        ("2^x²", 512.0),
        ("x(1+1)", 7.0),
        ("x(4/2)^2", 49.0),
        ("x(end) + x(end-1)", 9.5),
        ("x(floor(n/2) + 1)", 7.0),
        ("sum(i=1..2, x(min(2*i, n)))", 9.5),
        ("f = @(x) x(1)^2 + x(2)^2;", 58.0),
        ("f = lambda x, y: x**2 + y", 16.0),
        ("(x, y) => Math.pow(x, 2) + y", 16.0),
        ("x_{1}^{2} + x_{n-1}", 16.0),
        ("np.round(z) + np.round(z + 1)", 6.0),
        ("round(z) + np.abs(x)", 5.0),
        ("Math.round(-z)", -2.0),
        ("Math.round(z) + Math.round(0.49999999999999994)", 3.0),
        ("round(-z)", -3.0),
        ("np.maximum(x, 0) + np.power(y, 2)", 52.0),
        ("np.cbrt(-x - 5)", -2.0),
        ("1e3x + 5e–1", 3000.5),
        ("x(1-y)", -18.0),
        ("x(-1) + x(1/2) + y(0.5)", 2.0),
        ("n(n+1)/2", 6.0),
        ("sum(i=1..2, i(i+1)x[i])", 48.0),
        ("[1 + 2x]", 7.0),
        ("[x - y]^2 + [x-y]", 12.0),
        ("(1/2)x + max(0,5x)", 16.5),
        ("X^2 + Y", 16.0),
        ("x[1]^2 + x[2]", 16.0),
        ("sum(i=1..n, np.abs(x[i])**2)", 64.25),
    ] {
        let formula = read(text);
        assert_eq!((value(&formula), formula.notes), (expected, vec![]), "{text}");
    }
}

#[test]
fn an_ambiguous_formula_keeps_its_value_and_says_how_it_was_read() {
    for (text, expected, words) in [
        ("np.abs(x[1]) + x[2]", 10.0, "character 8, the index counts from 1"),
        ("Math.abs(x[1])", 3.0, "count from 0"),
        ("x[1]**2", 9.0, "count from 0"),
        ("Math.abs(x)^2", 9.0, "XOR"),
        ("2^3^2", 512.0, "In MATLAB it is (a^b)^c"),
        ("1/2x", 1.5, "write 1/(2x)"),
        ("e^0x", 3.0, "write e^(2x)"),
        ("0e + x", 3.0, "power of ten"),
        ("0x2 + x1", 3.0, "hexadecimal"),
        ("n(2)", 6.0, "would be an index"),
        ("x1(n-1)", 6.0, "would be an index"),
        ("x.^2 + x(1-y)", -9.0, "would be an index"),
        ("x + x(2)", 10.0, "whole vector"),
        ("x(1) + y", 10.0, "same variable as x[2]"),
        ("X - x", 0.0, "capital"),
        ("max(x, 4,5)", 5.0, "For a decimal"),
        ("[1 + 2 x]", 7.0, "would make a vector"),
        ("round(z)**2", 9.0, "np.round"),
        ("x\ny", 21.0, "read as a factor"),
    ] {
        let formula = read(text);
        let [note] = &formula.notes[..] else { panic!("{text}: {:?}", formula.notes) };
        assert!(note.kind == NoteKind::Guess && note.text.contains(words), "{text}: {note}");
        assert_eq!(value(&formula), expected, "{text}");
    }
}

#[test]
fn what_means_something_else_at_home_is_refused_with_the_reason() {
    for (texts, reason) in [
        (&["y(1)^2 + y(2)^2", "z(2)", "y(n)", "y(end)", "y(1+1)", "x2(1)", "y[0]", "sum(i=1..n, y(i))"][..], "only x"),
        (&["x(1:2)", "x(:)", "x(1,2)", "x[1:]"], "one index"),
        (&["max([x y], 1)", "[x -y]", "2*[x(1) x(2)]", "np.max([x, y])", "max(x,[],2)", "max([x+1 y], 1)"], "a vector"),
        (&["np.max(x, 0)", "np.min(x, -1)", "np.max(x, axis=0)"], "is an axis"),
        (&["x[0]", "x[-1]", "x0", "x(0)"], "count from 1"),
        (&["x.^2 + x(1)", "np.sin(x) + x[1]"], "whole vector"),
        (&["sum(x.^2)", "np.sum(x**2)", "norm(x)", "x'*x"], "no vectors"),
        (&["max(x)"], "work on a vector"),
        (&["2.^-1.^2"], "its own order"),
        (&["x // 2"], "floor(a/b)"),
        (&["x % 2"], "remainder"),
        (&["log(x, 2)"], "log(x)/log(b)"),
        (&["np.round(x, 2)"], "one value"),
        (&["1j*x", "2i"], "complex"),
        (&["1,5*x", "(0,5x)"], "decimal point"),
        (&["Math.abs(--x)"], "change a variable"),
        (&["\\frac{x}{2}"], "LaTeX"),
        (&["sin(x) = y"], "not an equation"),
        (&["@(y) y", "lambda y, x: x", "v => 1"], "in that order"),
    ] {
        for text in texts {
            let fault = Formula::new(text, &[[1.0, 9.0]], None).err().expect(text).to_string();
            assert!(fault.contains(reason), "{text}: {fault}");
        }
    }
}

#[test]
fn a_note_gives_the_share_of_the_box_that_has_no_value() {
    let note = |text| Formula::new(text, &[[-8.0, 8.0]], None).unwrap().notes.pop().map(|note| note.text);
    let root = note("x^(1/3) + y^2").unwrap();
    assert!(root.contains("about 50%") && root.contains("cbrt(x)"), "{root}");
    let logarithms = note("log(x) + log(y)").unwrap();
    assert!(logarithms.contains("about 75%") && !logarithms.contains("cbrt"), "{logarithms}");
    assert_eq!([note("cbrt(x) + y^2"), note("1/x")], [None, None]);
}
