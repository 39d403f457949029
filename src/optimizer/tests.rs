//! Iterations with scripted draws, against the published equations worked separately on plain arrays.

use super::cstlbo::{Cstlbo, Strategies};
use super::{Algorithm, Clock, Optimizer, Recipe};
use crate::problem::Problem;
use crate::random::{Random, Stream};
use std::array::from_fn;
use std::cell::RefCell;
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
    tried: Vec<Point>,
}

impl Paper {
    fn u(&mut self) -> f64 {
        self.draws.next().unwrap()
    }

    fn index(&mut self, taken: &[usize]) -> usize {
        std::iter::repeat_with(|| (5.0 * self.u()) as usize).find(|index| !taken.contains(index)).unwrap()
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

/// Checks that the optimiser evaluates the very points that `worked` does, from the same draws.
fn agrees(
    start: impl Fn(&mut Problem, &mut Random) -> Box<dyn Optimizer>,
    iterations: u32,
    worked: impl Fn(&mut Paper),
) {
    for seed in 0..10 {
        let mut random = Random::new(seed, Stream::Starts);
        let draws: Vec<f64> = (0..2000).map(|_| random.uniform()).collect();
        random.script = draws.iter().rev().copied().collect();
        let mut paper = Paper { draws: draws.into_iter(), tried: Vec::new() };
        worked(&mut paper);

        let tried = RefCell::new(Vec::new());
        let objective = |x: &[f64]| {
            tried.borrow_mut().push([x[0], x[1]]);
            Ok(f(x))
        };
        let mut problem = Problem::new(Rc::new(objective), &[-5.0; 2], &[5.0; 2], None);
        let mut optimizer = start(&mut problem, &mut random);
        for t in 1..=iterations {
            optimizer.iterate(Clock { t: t.into(), total: 10.0 }, &mut problem, &mut random).unwrap();
        }
        assert_eq!((tried.borrow().len(), random.script.len()), (paper.tried.len(), paper.draws.len()));
        for (k, (ours, theirs)) in tried.borrow().iter().zip(&paper.tried).enumerate() {
            assert!(
                (0..2).all(|j| (ours[j] - theirs[j]).abs() < 1e-7),
                "seed {seed}, evaluation {k}: {ours:?} against {theirs:?}"
            );
        }
    }
}

fn rival(algorithm: Algorithm) -> impl Fn(&mut Problem, &mut Random) -> Box<dyn Optimizer> {
    let recipe = Recipe { algorithm, population: 5, lambda: 1.0, iterations: 10, evaluations: None, seed: 0 };
    move |problem, random| recipe.start(problem, random).unwrap()
}

fn tlbo_iteration(paper: &mut Paper, x: &mut [Point; 5], on: Strategies, lambda: f64) {
    let mut order = [0, 1, 2, 3, 4];
    order.sort_by(|&a, &b| f(&x[a]).total_cmp(&f(&x[b])));
    let (best, f_best, f_max) = (x[order[0]], f(&x[order[0]]), f(&x[order[4]]));
    let mean: Point = from_fn(|j| x.iter().map(|x| x[j]).sum::<f64>() / 5.0);
    let minus = |a: Point, b: Point| [a[0] - b[0], a[1] - b[1]];
    for i in 0..5 {
        let tf = if paper.u() < 0.5 { 1.0 } else { 2.0 };
        let (r, mut ka) = ([paper.u(), paper.u()], [0.0; 2]);
        if on.cdg {
            let r1 = paper.index(&[i]);
            let r2 = paper.index(&[i, r1]);
            let deltas = [minus(best, x[i]), minus(x[order[1]], x[order[4]]), minus(mean, x[r1]), minus(x[r2], x[i])];
            let norm = |delta: &Point| libm::hypot(delta[0], delta[1]);
            let total: f64 = deltas.iter().map(norm).sum();
            ka = from_fn(|j| f(&x[i]) / f_max * deltas.iter().map(|delta| norm(delta) / total * delta[j]).sum::<f64>());
        }
        let taught = from_fn(|j| x[i][j] + r[j] * (best[j] - tf * mean[j] + ka[j]));
        paper.keep_if_better(&mut x[i], taught);

        let peer = paper.index(&[i]);
        let step = if f(&x[peer]) < f(&x[i]) { minus(x[peer], x[i]) } else { minus(x[i], x[peer]) };
        let (r, mut coop) = ([paper.u(), paper.u()], [0.0; 2]);
        if on.egci {
            let r1 = paper.index(&[i, peer]);
            let r2 = paper.index(&[i, peer, r1]);
            coop = from_fn(|j| (best[j] - x[r1][j]) / 2.0 + (x[r2][j] - x[order[4]][j]) / 2.0);
        }
        let learnt = from_fn(|j| x[i][j] + r[j] * step[j] + lambda * coop[j]);
        paper.keep_if_better(&mut x[i], learnt);

        if on.qilr {
            let p = paper.index(&[i]);
            let q = paper.index(&[i, p]);
            // The vertex from Newton's divided differences, which is not the form that the optimiser uses.
            let vertex = from_fn(|j| {
                let (a, b, c) = (x[i][j], x[p][j], x[q][j]);
                let slope = (f(&x[p]) - f_best) / (b - a);
                let curvature = ((f(&x[q]) - f(&x[p])) / (c - b) - slope) / (c - a);
                (a + b) / 2.0 - slope / (2.0 * curvature)
            });
            paper.keep_if_better(&mut x[i], vertex);
        }
    }
}

#[test]
fn every_member_of_the_tlbo_family_follows_the_equations() {
    for switches in 0..8 {
        let on = Strategies { cdg: switches & 1 != 0, egci: switches & 2 != 0, qilr: switches & 4 != 0 };
        agrees(
            |problem, random| Box::new(Cstlbo::start(on, 0.7, 5, problem, random)),
            1,
            |paper| {
                let mut x = paper.start();
                tlbo_iteration(paper, &mut x, on, 0.7);
            },
        );
    }
}

#[test]
fn pso_follows_its_equations() {
    agrees(rival(Algorithm::Pso), 4, |paper| {
        let mut x = paper.start();
        let (mut p, mut v) = (x, [[0.0; 2]; 5]);
        for _ in 0..3 {
            let g = paper.best();
            for i in 0..5 {
                v[i] = from_fn(|j| {
                    (0.8 * v[i][j] + 2.0 * paper.u() * (p[i][j] - x[i][j]) + 2.0 * paper.u() * (g[j] - x[i][j]))
                        .clamp(-1.5, 1.5)
                });
                x[i] = clip(from_fn(|j| x[i][j] + v[i][j]));
                paper.keep_if_better(&mut p[i], x[i]);
            }
        }
    });
}

#[test]
fn gwo_follows_its_equations() {
    agrees(rival(Algorithm::Gwo), 4, |paper| {
        let (mut x, mut leaders, mut values) = (paper.start(), [[0.0; 2]; 3], [f64::INFINITY; 3]);
        for t in 0..3 {
            for wolf in x {
                for k in 0..3 {
                    if f(&wolf) < values[k] && values[..k].iter().all(|&above| f(&wolf) > above) {
                        (leaders[k], values[k]) = (wolf, f(&wolf));
                    }
                }
            }
            let a = 2.0 * (1.0 - f64::from(t) / 10.0);
            let mut follow =
                |leader: f64, x: f64| leader - a * (2.0 * paper.u() - 1.0) * (2.0 * paper.u() * leader - x).abs();
            x = x.map(|wolf| from_fn(|j| leaders.iter().map(|leader| follow(leader[j], wolf[j])).sum::<f64>() / 3.0));
            x = x.map(|wolf| paper.evaluate(wolf));
        }
    });
}

#[test]
fn vppso_follows_its_equations() {
    agrees(rival(Algorithm::Vppso), 3, |paper| {
        let mut x = paper.start();
        let (mut p, mut v) = (x, [[0f64; 2]; 5]);
        for t in 1..=3 {
            let (g, omega) = (paper.best(), libm::exp(-libm::pow(0.25 * f64::from(t), 2.5)));
            for i in 0..5 {
                if paper.u() < 0.3 {
                    let u = [paper.u(), paper.u(), paper.u()];
                    v[i] = from_fn(|j| {
                        libm::pow(v[i][j].abs(), u[0] * omega)
                            + 2.0 * u[1] * (p[i][j] - x[i][j])
                            + 2.0 * u[2] * (g[j] - x[i][j])
                    });
                }
                v[i] = v[i].map(|v| v.clamp(-1.0, 1.0));
                x[i] = clip(from_fn(|j| x[i][j] + v[i][j]));
                paper.keep_if_better(&mut p[i], x[i]);
            }
            for _ in 0..15 {
                let y = g.map(|g| g + (paper.u() - 0.5).signum() * omega * paper.u() * libm::pow(g.abs(), omega));
                paper.evaluate(y);
            }
        }
    });
}

#[test]
fn sboa_follows_its_equations() {
    agrees(rival(Algorithm::Sboa), 3, |paper| {
        let mut x = paper.start();
        for t in 1..=3 {
            let b = paper.best();
            for i in 0..5 {
                let (m, n) = (paper.index(&[]), paper.index(&[]));
                let y = from_fn(|j| x[i][j] + paper.u() * (x[m][j] - x[n][j]));
                paper.keep_if_better(&mut x[i], y);
            }
            let (r, z) = (paper.u(), x[paper.index(&[])]);
            for bird in &mut x {
                let k = if r >= 0.5 && paper.u() >= 0.5 { 2.0 } else { 1.0 };
                let hide = (1.0 - f64::from(t) / 10.0).powi(2);
                let y = from_fn(|j| {
                    if r < 0.5 {
                        b[j] + hide * (2.0 * paper.u() - 1.0) * bird[j]
                    } else {
                        bird[j] + paper.u() * (z[j] - k * bird[j])
                    }
                });
                paper.keep_if_better(bird, y);
            }
        }
    });
}
