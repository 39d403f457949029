use super::{Formula, UNDEFINED};
use crate::base::problem::Instance;
use std::f64::consts::{E, PI};

fn value(text: &str) -> f64 {
    let formula = Formula::new(text, &[[-9.0, 9.0]], Some(3)).unwrap_or_else(|fault| panic!("{text}: {fault}"));
    formula.problem(None).unwrap().peek(&[3.0, -2.0, 0.5]).unwrap()
}

#[test]
fn it_reads_as_mathematics_does_however_it_is_spelt() {
    for (expected, texts) in [
        (
            -9.0,
            vec![
                "-x^2",
                "−x²",
                "-x**2",
                "-x.^2",
                "f(x, y) = -x1^2",
                "z = -(x[1])^2;",
                "-x(1)^2",
                "-x₁^{2}",
                "-Math.pow(x_1, 2)",
            ],
        ),
        (512.0, vec!["2^3^2", "2^x^2", "8x^2+440"]),
        (8.0, vec!["2(x+1)", "2×(x + 1)", "(x+1)(-y)", "2.*(x+1)", "x(z+1)+3.5", "[x+1]·2", "2x-y", "2^-y*2", "z⁻³"]),
        (0.003, vec!["1e-3x", "x/1E3", ".001 x"]),
        (1.5, vec!["1/2x", "x z", "6/2/2", "x-1-z", "sum(i=1..n, x[i])", "sum(k=1:3, x_k)", "sum(i=1..n, x(i))"]),
        (2.0 * E + PI, vec!["2e+π", "2np.e + Math.PI", "2exp(1) + 4*np.arctan(1)"]),
        (
            -3.0,
            vec![
                "prod(i=1..n, x[i])",
                "min(x, y, -x)",
                "-max(y, z, x)",
                "floor(y-z)",
                "round(y-z)",
                "-sqrt(abs(-9))",
                "-log10(1000)",
                "-ln(e^3)",
                "-log(exp(x))",
            ],
        ),
        (-7.0, vec!["sum(i=1..n-1, x(i)*x(i+1))", "x(n-1)*(x+z)"]),
        (-5.5, vec!["sum(i=1..n-1, sum(j=i+1..n, x[i]*x[j]))"]),
        (
            1.0,
            vec![
                "sin(x)^2 + cos(x)^2",
                "tan(atan(1))",
                "(asin(z) + acos(z))/(pi/2)",
                "prod(i=2..1, x) + sum(i=2..1, x)",
            ],
        ),
        (UNDEFINED, vec!["log(y)", "1/(x-3)", "-1/(x-3)", "min(1, sqrt(y))"]),
    ] {
        for text in texts {
            assert!((value(text) - expected).abs() < 1e-12, "{text} is {}", value(text));
        }
    }
}

#[test]
fn a_mistake_has_its_place_and_what_was_expected() {
    for (text, message) in [
        ("x + * y", "character 5, expected a number"),
        ("(x + 1", "character 7, expected \")\""),
        ("π + foo(x)", "character 5, expected x, y, z"),
        ("xy", "put * between"),
        ("2 3", "character 3, expected an operator"),
        ("sin x", "character 5, expected \"(\""),
        ("x[0]", "not x[0]"),
        ("sum(i=1..n, x[i+1])", "character 13, expected a variable from x[1] to x[2]"),
        ("f(y, x) = y - x", "character 3, expected the variables"),
        ("sum(x^2)", "as in sum(i=1..n"),
        ("x[y]", "whole numbers"),
        ("alert('hi')", "character 7"),
        ("sum(i=1..999999, sum(j=1..999999, 1))", "terms allowed"),
        ("sqrt(-1-x^2)", "no finite value"),
        (&"(".repeat(500), "levels of nesting"),
    ] {
        let fault = Formula::new(text, &[[-9.0, 9.0]], None).err().expect(text).to_string();
        assert!(fault.contains(message), "{text}: {fault}");
    }
}

#[test]
fn the_dimension_is_the_highest_variable_and_at_least_two() {
    let dimension =
        |text, bounds: &[[f64; 2]]| Formula::new(text, bounds, None).map(|formula| formula.dimension()).ok();
    assert_eq!(["x", "z", "x7 + x[9]", "n"].map(|text| dimension(text, &[[0.0, 1.0]])), [2, 3, 9, 2].map(Some));
    assert_eq!([dimension("x", &[[0.0, 1.0]; 4]), dimension("z", &[[0.0, 1.0]; 2])], [Some(4), None]);
}
