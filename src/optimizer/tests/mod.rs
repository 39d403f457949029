//! Iterations with scripted draws, against the published equations worked separately on plain arrays.

mod family;
mod lshade;
mod rivals;

use super::{Method, Optimizer, Recipe, Timestep};
use crate::base::problem::Problem;
use crate::base::random::{Random, Stream};
use std::array::from_fn;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

type Point = [f64; 2];

fn f(x: &[f64]) -> f64 {
    (x[0] - 1.0).powi(2) + 3.0 * (x[1] + 2.0).powi(2) + 0.5
}

fn clip(x: Point) -> Point {
    x.map(|x| x.clamp(-5.0, 5.0))
}

/// The draws as the worked equations consume them, and the points that those evaluate.
struct Paper {
    draws: std::vec::IntoIter<f64>,
    spare_normal: Option<f64>,
    tried: Vec<Point>,
    /// The rarer rules that were applied, so that a test can show that it reached them all.
    rules: BTreeSet<&'static str>,
}

/// Halfway from the parent to any bound that `y` is past.
fn repair(y: Point, parent: Point) -> Point {
    from_fn(|j| if y[j].abs() > 5.0 { (parent[j] + 5f64.copysign(y[j])) / 2.0 } else { y[j] })
}

/// The indices of the points, best first.
fn ranked(x: &[Point]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..x.len()).collect();
    order.sort_by(|&a, &b| f(&x[a]).total_cmp(&f(&x[b])));
    order
}

impl Paper {
    fn u(&mut self) -> f64 {
        self.draws.next().unwrap()
    }

    fn sign(&mut self) -> f64 {
        (self.u() - 0.5).signum()
    }

    /// A standard normal. Each point drawn inside the unit circle gives two.
    fn z(&mut self) -> f64 {
        self.spare_normal.take().unwrap_or_else(|| {
            let mut points = std::iter::repeat_with(|| [self.u(), self.u()].map(|u| 2.0 * u - 1.0));
            let [a, b] = points.find(|&[a, b]| libm::hypot(a, b) < 1.0).unwrap();
            let radius = libm::hypot(a, b);
            let stretch = (-4.0 * libm::log(radius)).sqrt() / radius;
            self.spare_normal = Some(b * stretch);
            a * stretch
        })
    }

    fn levy(&mut self, beta: f64) -> f64 {
        let ratio = libm::tgamma(1.0 + beta) * libm::sin(beta * std::f64::consts::FRAC_PI_2)
            / (libm::tgamma(0.5 + beta / 2.0) * beta * libm::exp2(beta / 2.0 - 0.5));
        self.z() * libm::pow(ratio / self.z().abs(), 1.0 / beta)
    }

    fn among(&mut self, count: usize, taken: &[usize]) -> usize {
        std::iter::repeat_with(|| (count as f64 * self.u()) as usize).find(|index| !taken.contains(index)).unwrap()
    }

    /// One of the class of five.
    fn index(&mut self, taken: &[usize]) -> usize {
        self.among(5, taken)
    }

    fn evaluate(&mut self, x: Point) -> Point {
        self.tried.push(clip(x));
        clip(x)
    }

    fn start(&mut self) -> [Point; 5] {
        from_fn(|_| from_fn(|_| -5.0 + 10.0 * self.u())).map(|x| self.evaluate(x))
    }

    fn keep_if_better(&mut self, x: &mut Point, candidate: Point) {
        let candidate = self.evaluate(candidate);
        if f(&candidate) < f(x) {
            *x = candidate;
        }
    }

    fn best(&self) -> Point {
        *self.tried.iter().min_by(|a, b| f(*a).total_cmp(&f(*b))).unwrap()
    }
}

/// Checks that the optimiser evaluates the very points that `worked` does, from the same draws, in
/// the first `iterations` of `total`. Gives the rules that `worked` noted.
fn agrees(
    start: impl Fn(&mut Problem, &mut Random) -> Box<dyn Optimizer>,
    [iterations, total]: [u32; 2],
    worked: impl Fn(&mut Paper),
) -> Vec<&'static str> {
    let mut rules = BTreeSet::new();
    for seed in 0..10 {
        let mut random = Random::new(seed, Stream::Starts);
        let draws: Vec<f64> = (0..10_000).map(|_| random.uniform()).collect();
        random.script = draws.iter().rev().copied().collect();
        let mut paper = Paper { draws: draws.into_iter(), spare_normal: None, tried: Vec::new(), rules };
        worked(&mut paper);

        let tried = RefCell::new(Vec::new());
        let objective = |x: &[f64]| {
            tried.borrow_mut().push([x[0], x[1]]);
            Ok(f(x))
        };
        let mut problem = Problem::new(Rc::new(objective), &[-5.0; 2], &[5.0; 2], None);
        let mut optimizer = start(&mut problem, &mut random);
        for t in 1..=iterations {
            optimizer.iterate(Timestep { t: t.into(), total: total.into() }, &mut problem, &mut random).unwrap();
        }
        assert_eq!((tried.borrow().len(), random.script.len()), (paper.tried.len(), paper.draws.len()));
        for (k, (ours, theirs)) in tried.borrow().iter().zip(&paper.tried).enumerate() {
            assert!(
                (0..2).all(|j| (ours[j] - theirs[j]).abs() < 1e-7),
                "seed {seed}, evaluation {k}: {ours:?} against {theirs:?}"
            );
        }
        rules = paper.rules;
    }
    rules.into_iter().collect()
}

fn start(method: Method, lambda: f64) -> impl Fn(&mut Problem, &mut Random) -> Box<dyn Optimizer> {
    let recipe =
        Recipe { name: "", method, rule: None, population: 5, lambda, iterations: 10, evaluations: None, seed: 0 };
    move |problem, random| (method.start)(&recipe, problem, random)
}
