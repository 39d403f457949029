//! L-SHADE, through enough generations to fill its archive and go round its memory.

use super::*;
use crate::optimizer::lshade::Lshade;
use std::f64::consts::PI;

const BUDGET: u64 = 400;
const GENERATIONS: u32 = 14;

/// One trial of member `i`, with its F and CR. `pool` is the population, then the archive.
fn trial(paper: &mut Paper, i: usize, order: &[usize], pool: &[Point], memory: &[[f64; 2]]) -> (Point, [f64; 2]) {
    let [m_f, m_cr] = memory[paper.among(6, &[])];
    let cr = (m_cr + 0.1 * paper.z()).clamp(0.0, 1.0);
    let mut cauchy = std::iter::repeat_with(|| m_f + 0.1 * libm::tan(PI * (paper.u() - 0.5)));
    let scale = cauchy.find(|&scale| scale > 0.0).unwrap().min(1.0);
    let pbest = order[paper.among((0.11 * order.len() as f64).round().max(2.0) as usize, &[])];
    let r1 = paper.among(order.len(), &[i]);
    let (r2, always) = (paper.among(pool.len(), &[i, r1]), paper.among(2, &[]));
    let y = from_fn(|j| {
        let crosses = paper.u() < cr || j == always;
        pool[i][j] + if crosses { scale * (pool[pbest][j] - pool[i][j] + pool[r1][j] - pool[r2][j]) } else { 0.0 }
    });
    (repair(y, pool[i]), [scale, cr])
}

fn worked(paper: &mut Paper) {
    let mut x: Vec<Point> = (0..18 * 2).map(|_| from_fn(|_| -5.0 + 10.0 * paper.u())).collect();
    paper.tried.extend(&x);
    let (mut archive, mut memory, mut slots) = (Vec::new(), [[0.5; 2]; 6], (0..6).cycle());
    let capacity = |size: usize| (2.6 * size as f64).round() as usize;
    for _ in 0..GENERATIONS {
        let (order, pool) = (ranked(&x), [&x[..], &archive].concat());
        let trials: Vec<_> = (0..x.len()).map(|i| trial(paper, i, &order, &pool, &memory)).collect();
        let mut successes = Vec::new();
        for (i, (y, rates)) in trials.into_iter().enumerate() {
            let gain = f(&x[i]) - f(&paper.evaluate(y));
            if gain > 0.0 {
                successes.push((gain, rates));
                if archive.len() < capacity(x.len()) {
                    archive.push(x[i]);
                } else {
                    paper.rules.insert("full archive");
                    archive[paper.among(capacity(x.len()), &[])] = x[i];
                }
                x[i] = y;
            }
        }
        if !successes.is_empty() {
            let moment = |k: usize, n| successes.iter().map(|(gain, rates)| gain * rates[k].powi(n)).sum::<f64>();
            memory[slots.next().unwrap()] = from_fn(|k| moment(k, 2) / moment(k, 1));
        }
        let size = (36.0 - 32.0 * paper.tried.len() as f64 / BUDGET as f64).round() as usize;
        if size < x.len() {
            x = ranked(&x)[..size].iter().map(|&i| x[i]).collect();
        }
        while archive.len() > capacity(x.len()) {
            paper.rules.insert("shrunk archive");
            archive.swap_remove(paper.among(archive.len(), &[]));
        }
    }
}

#[test]
fn lshade_follows_its_equations() {
    let rules = agrees(|problem, random| Box::new(Lshade::start(BUDGET, problem, random)), [GENERATIONS; 2], worked);
    assert_eq!(rules, ["full archive", "shrunk archive"]);
}
