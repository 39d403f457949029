//! A small run at any one of its moves, with learners that a student has dragged. It is replayed from its start each time.

use crate::base::error::{Result, refuse_setting};
use crate::base::math::limit;
use crate::drive::run::Run;
use crate::optimizer::explain::Move;
use crate::optimizer::{Population, SearchState};
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// How many iterations a trail reaches back.
const TRAIL: u64 = 3;

/// A learner put somewhere else, just before a move.
#[derive(Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Drag {
    /// The iterations that are complete, and the moves of the next.
    pub after: (u64, usize),
    pub learner: usize,
    pub to: [f64; 2],
}

/// The class as a move begins, or between two iterations.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Moment {
    x: Vec<Vec<f64>>,
    f: Vec<f64>,
    /// Where the class began, and each learner's last few positions.
    first: Vec<Vec<f64>>,
    trails: Vec<Vec<Vec<f64>>>,
    /// These three count the move.
    best: Vec<f64>,
    best_fitness: f64,
    evaluations: u64,
    lower: Vec<f64>,
    upper: Vec<f64>,
    optimum: Option<Vec<f64>>,
    #[serde(rename = "move")]
    shown: Option<Move>,
    /// Which learner each of the move's vectors was read from.
    members: BTreeMap<&'static str, usize>,
    /// Between two iterations, all the moves of the next.
    ahead: Vec<Move>,
}

fn apply(drags: &[Drag], now: (u64, usize), search: &mut SearchState) {
    let (problem, size) = (&mut search.problem, search.optimizer.population().len());
    for Drag { learner, to, .. } in drags.iter().filter(|drag| drag.after == now && drag.learner < size) {
        let x = [0, 1].map(|j| limit(to[j], problem.lower[j], problem.upper[j]));
        let fitness = problem.peek(&x).filter(|fitness| !fitness.is_nan()).unwrap_or(f64::INFINITY);
        problem.record(&x, fitness);
        search.optimizer.relocate(*learner, &x, fitness);
    }
}

/// Makes up to `most` moves of the present iteration, and gives the class as the last of them began.
fn advance(search: &mut SearchState, most: usize, drags: &[Drag]) -> (Vec<Move>, Population) {
    let (iteration, mut made) = (search.iteration, Vec::new());
    let mut class = search.optimizer.population().clone();
    while made.len() < most && search.iteration == iteration {
        apply(drags, (iteration, made.len()), search);
        class.clone_from(search.optimizer.population());
        let Some(next) = search.explain() else { break };
        made.push(next);
    }
    (made, class)
}

/// The moment after so many iterations, showing move number `moves` of the next; 0 shows none.
pub fn visit(settings: &Settings, iteration: u64, moves: usize, drags: &[Drag]) -> Result<Moment> {
    let Run { mut search, setup, .. } = Run::new(settings)?;
    if search.problem.dimension() != 2 {
        refuse_setting!("dimension", "a lesson needs a problem in 2 dimensions");
    }
    let (first, mut past) = (search.optimizer.population().x.clone(), Vec::new());
    while search.iteration < iteration && !search.done() {
        if search.iteration + TRAIL >= iteration {
            past.push(search.optimizer.population().x.clone());
        }
        let dragged = drags.iter().any(|drag| drag.after.0 == search.iteration);
        if !dragged || advance(&mut search, usize::MAX, drags).0.is_empty() {
            search.step();
        }
    }
    let ahead = if moves == 0 { advance(&mut search.clone(), usize::MAX, &[]).0 } else { Vec::new() };
    let (mut made, class) = advance(&mut search, moves, drags);
    past.push(class.x.clone());
    // L-SHADE renumbers its members as it shrinks, so a trail reaches back only while the size is the same.
    past.retain(|x| x.len() == class.len());
    let (shown, problem) = (made.pop(), search.problem);
    Ok(Moment {
        trails: (0..class.len()).map(|i| past.iter().map(|x| x[i].clone()).collect()).collect(),
        x: class.x,
        f: class.f,
        first,
        lower: problem.lower.to_vec(),
        upper: problem.upper.to_vec(),
        best: problem.best,
        best_fitness: problem.best_fitness,
        evaluations: problem.evaluations,
        optimum: setup.instance.optimum(),
        members: shown.as_ref().map(|shown| shown.members.clone()).unwrap_or_default(),
        shown,
        ahead,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bowl(algorithm: &str) -> Settings {
        let given = serde_json::json!({ "problem": "bowl", "algorithm": algorithm, "population": 5, "seed": 4 });
        Settings::from_value(&given).unwrap()
    }

    #[test]
    fn undragged_it_is_the_ordinary_run() {
        let mut run = Run::new(&bowl("cstlbo")).unwrap();
        run.step(4);
        for (moves, ahead) in (1..).zip(visit(&bowl("cstlbo"), 4, 0, &[]).unwrap().ahead) {
            let (expected, moment) = (run.explain().unwrap().unwrap(), visit(&bowl("cstlbo"), 4, moves, &[]).unwrap());
            assert_eq!(
                (&moment.shown.unwrap().candidate, &ahead.candidate),
                (&expected.candidate, &expected.candidate)
            );
            for (name, &i) in moment.members.iter().filter(|(name, _)| **name != "best") {
                assert_eq!(moment.x[i], expected.vectors[name], "{name}");
            }
        }
        assert_eq!(run.explain().unwrap().unwrap().iteration, 6);
    }

    #[test]
    fn a_dragged_teacher_keeps_its_role_and_the_draws_and_moves_the_mean() {
        let before = visit(&bowl("tlbo"), 0, 1, &[]).unwrap();
        let drags = [Drag { after: (0, 0), learner: before.members["best"], to: [-4.0, 9.0] }];
        let after = visit(&bowl("tlbo"), 0, 1, &drags).unwrap();
        let (was, now) = (before.shown.unwrap(), after.shown.unwrap());
        assert_eq!((after.f[drags[0].learner], &now.vectors["r"]), (5.5 * 5.5 + 4.0 * 4.0, &was.vectors["r"]));
        for (j, teacher) in [-4.0, 5.0].into_iter().enumerate() {
            let mean = after.x.iter().map(|x| x[j]).sum::<f64>() / 5.0;
            assert!(
                (now.terms[0].vector[j] - now.vectors["r"][j] * (teacher - now.numbers["TF"] * mean)).abs() < 1e-12
            );
        }
        assert_ne!(visit(&bowl("tlbo"), 2, 0, &drags).unwrap().x, visit(&bowl("tlbo"), 2, 0, &[]).unwrap().x);
    }
}
