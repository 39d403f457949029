//! Rules against their meaning, worked separately from the draws.

use super::examples::{EXAMPLES, example_text};
use super::{METHOD, compile};
use crate::base::error::ErrorKind;
use crate::base::problem::Problem;
use crate::base::random::{Random, Stream};
use crate::optimizer::explain::Move;
use crate::optimizer::{Population, Recipe, SearchState};
use std::rc::Rc;

const SIZE: usize = 6;
const DIMENSION: usize = 3;
const SEED: u32 = 9;

fn height(x: &[f64]) -> f64 {
    x.iter().map(|x| (x - 1.0) * (x - 1.0)).sum()
}

fn problem() -> Problem<'static> {
    Problem::new(Rc::new(|x| Ok(height(x))), &[-10.0; DIMENSION], &[10.0; DIMENSION], None)
}

fn search(text: &str) -> SearchState<'static> {
    let rule = Some(Rc::new(compile(text).unwrap()));
    let recipe = Recipe {
        name: "",
        method: METHOD,
        rule,
        population: SIZE,
        lambda: 1.0,
        iterations: 4,
        evaluations: None,
        seed: SEED,
    };
    SearchState::new(&recipe, problem())
}

fn moves(text: &str) -> Vec<Move> {
    let mut search = search(text);
    std::iter::from_fn(|| search.explain()).collect()
}

/// The first class, and the generator as it is after drawing that.
fn beginning() -> (Population, Random) {
    let mut random = Random::new(SEED, Stream::Search);
    (Population::start(SIZE, &mut problem(), &mut random), random)
}

fn uniform_vector(random: &mut Random) -> [f64; DIMENSION] {
    let mut draws = [0.0; DIMENSION];
    random.fill(&mut draws);
    draws
}

#[test]
fn differential_evolution_follows_its_definition() {
    let (mut class, mut random) = beginning();
    for (turn, seen) in moves(example_text("de").unwrap()).into_iter().enumerate() {
        let i = turn % SIZE;
        let r = uniform_vector(&mut random);
        let [a, b, c] = random.others(SIZE, &[i]).map(|k| &class.x[k]);
        let crossed = |j: usize| if r[j] < 0.9 { a[j] + 0.5 * (b[j] - c[j]) } else { class.x[i][j] };
        let candidate: Vec<f64> = (0..DIMENSION).map(|j| crossed(j).clamp(-10.0, 10.0)).collect();
        assert_eq!((&seen.candidate, seen.accepted), (&candidate, height(&candidate) < class.f[i]));
        if seen.accepted {
            class.replace(i, &candidate, seen.fitness);
        }
    }
}

#[test]
fn the_swarm_remembers_its_step_and_its_own_best_and_reads_the_best_as_the_iteration_began() {
    let (mut class, mut random) = beginning();
    let mut own = class.x.clone();
    let mut velocity = [[0.0; DIMENSION]; SIZE];
    for iteration in moves(example_text("swarm").unwrap()).chunks(SIZE) {
        let best = own.iter().min_by(|a, b| height(a).total_cmp(&height(b))).unwrap().clone();
        for (i, seen) in iteration.iter().enumerate() {
            let [toward_own, toward_best] = [(); 2].map(|()| uniform_vector(&mut random));
            for (j, x) in class.x[i].iter_mut().enumerate() {
                let v = &mut velocity[i][j];
                *v = 0.7 * *v + 1.5 * toward_own[j] * (own[i][j] - *x) + 1.5 * toward_best[j] * (best[j] - *x);
                *x = (*x + *v).clamp(-10.0, 10.0);
            }
            assert_eq!((&seen.candidate, seen.accepted), (&class.x[i], true));
            if height(&class.x[i]) < height(&own[i]) {
                own[i].clone_from(&class.x[i]);
            }
        }
    }
}

#[test]
fn each_name_and_function_means_what_the_manual_says() {
    let (class, _) = beginning();
    let ranking = class.ranking();
    let x = &class.x[0];
    let each = |rule: &dyn Fn(usize) -> f64| (0..DIMENSION).map(rule).collect::<Vec<f64>>();
    let cases = [
        ("second", class.x[ranking[1]].clone()),
        ("worst", class.x[ranking[SIZE - 1]].clone()),
        ("mean", each(&|j| class.x.iter().map(|x| x[j]).sum::<f64>() / SIZE as f64)),
        ("n + t + lower/upper", vec![2.0; 3]),
        ("f(best)/f(worst)", vec![class.f[ranking[0]] / class.f[ranking[SIZE - 1]]; 3]),
        ("norm(x - 1)^2/f(own)", vec![1.0; 3]),
        ("norm(-2)", vec![12f64.sqrt(); 3]),
        ("if(x > 0, 1, -x/2)", each(&|j| if x[j] > 0.0 { 1.0 } else { -x[j] / 2.0 })),
        ("if(x <= x, 1, 2) + if(1 >= 1, 2, 4) + if(x < x, 1, 3) + if(1 > 1, 1, 0)", vec![6.0; 3]),
        ("max(x, 0, -1) + min(sin(x), 0)", each(&|j| x[j].max(0.0) + libm::sin(x[j]).min(0.0))),
        ("(1 + x*0.5 + 2(x/8)^3)/2", each(&|j| (1.0 + x[j] / 2.0 + x[j] * x[j] * x[j] / 256.0) / 2.0)),
        ("sqrt(-x)", each(&|j| if x[j] > 0.0 { x[j] } else { (-x[j]).sqrt() })),
        ("2.^3.^2/16", vec![4.0; 3]),
        ("np.round(2.5)", vec![2.0; 3]),
        ("1/0", vec![10.0; 3]),
    ];
    for (expression, expected) in cases {
        let found = &moves(&format!("move {expression}"))[0].candidate;
        assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-12), "{expression}: {found:?}");
    }
    let progress: Vec<f64> = moves("move t").iter().step_by(SIZE).map(|seen| seen.candidate[0]).collect();
    assert_eq!(progress, [0.0, 0.25, 0.5, 0.75]);
}

#[test]
fn every_mention_is_a_fresh_draw_and_a_name_keeps_its_value() {
    let candidate = |text: &str, index: usize| moves(text)[index].candidate.clone();
    for draw in ["r", "g", "u"] {
        assert!(candidate(&format!("move {draw} - {draw}"), 0).iter().all(|&x| x != 0.0));
        assert_eq!(candidate(&format!("d = {draw}\nmove d - d"), 0), [0.0; 3]);
    }
    assert_eq!(candidate("was = x\nF = f(x)\nmove 3\nmove was + 0*F", 1), beginning().0.x[0]);
    assert_eq!(candidate("move k\nold = k\nremember k = k + 1\nk = 7\nremember k = old + 2", 2 * SIZE), [4.0; 3]);
    let seen = moves("try A + B + C\ntry A + B + C");
    for seen in &seen {
        let [a, b, c] = ["A", "B", "C"].map(|name| seen.members[name]);
        assert!(a != b && b != c && a != c && ![a, b, c].contains(&seen.learner));
    }
    assert!(seen.chunks(2).any(|turn| turn[0].members != turn[1].members));
}

#[test]
fn the_terms_lead_to_the_candidate_and_explaining_makes_the_same_run() {
    for text in EXAMPLES.iter().map(|example| example.text).chain(["try 1 - x + log(x)", "try x", "move x + 1/0"]) {
        let mut explained = search(text);
        while let Some(seen) = explained.explain() {
            for j in 0..DIMENSION {
                let sum = seen.from[j] + seen.terms.iter().map(|term| term.vector[j]).sum::<f64>();
                assert!((sum.clamp(-10.0, 10.0) - seen.candidate[j]).abs() < 1e-9, "{text}");
            }
        }
        let mut stepped = search(text);
        while stepped.step() {}
        assert_eq!(explained.optimizer.population().x, stepped.optimizer.population().x, "{text}");
    }
    let names = |text: &str| moves(text)[0].terms.iter().map(|term| term.name.to_string()).collect::<Vec<_>>();
    assert_eq!(names("try r*(best - x) + x - 2A  # why"), ["r*(best - x)", "-2A"]);
    assert_eq!(names("try best + g"), ["best - x", "g"]);
}

#[test]
fn a_doubt_is_noted_with_its_line_and_column_and_the_examples_have_none() {
    let notes = compile("d = best - x\ntry x + 1/2d").unwrap().notes;
    assert!(notes[0].text.contains("line 2, column 12, the factor is not a part of the divisor"), "{notes:?}");
    assert!(EXAMPLES.iter().all(|example| compile(example.text).unwrap().notes.is_empty()));
}

#[test]
fn a_mistake_has_its_line_and_column() {
    for (text, message) in [
        ("# é\n\ntry x + * r", "line 3, column 9, expected a number"),
        ("try x\r\nx = best", "line 2, column 1, \"x\" has a meaning already; to change it"),
        ("try a + x", "column 5, \"a\" has no value here; capitals count, so write A"),
        ("try v\nv = x", "line 1, column 5, \"v\" has no value"),
        ("try x + rand()", "the random draws are r, g and u"),
        ("x + r", "column 1, expected try, move"),
        ("try x try x", "it can only begin a line"),
        ("remember", "as in remember v"),
        ("try f(mean)", "column 7, expected x, own"),
        ("try f(x + r)", "column 7, expected x, own"),
        ("try if(u = 1, x, A)", "column 10, expected <"),
        ("try x(1)", "cannot pick one"),
        ("try best(1+1)", "cannot pick one"),
        ("try x(n)", "cannot pick one"),
        ("try mean(x)", "not a function"),
        ("try np.max(x, 0)", "is an axis"),
        ("try max([x A], 0)", "a vector"),
        ("try x < 1", "column 7, expected an operator"),
        ("d = best - x", "no try or move"),
        ("", "no try or move"),
        (&format!("try {}", "if(".repeat(400)), "levels of nesting"),
    ] {
        let fault = compile(text).err().expect(text).to_string();
        assert!(fault.contains(message), "{text}: {fault}");
    }
    for text in ["try x\n".repeat(21), format!("try x{}", "+r".repeat(600))] {
        assert_eq!(compile(&text).err().unwrap().parts().kind, ErrorKind::TooLarge);
    }
}
