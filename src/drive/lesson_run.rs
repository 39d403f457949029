//! A small run at any one of its moves, with learners that a student has dragged. It is replayed from its start each time.

use crate::base::error::{Result, refuse_setting};
use crate::base::math::limit;
use crate::drive::run::Run;
use crate::optimizer::explain::Move;
use crate::optimizer::{Population, SearchState};
use crate::problems::sensors::score::Score;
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

impl Drag {
    fn iteration(&self) -> u64 {
        let (iteration, _) = self.after;
        iteration
    }
}

/// Makes the drags that are due after so many moves of the present iteration.
fn apply_drags(drags: &[Drag], moves: usize, search: &mut SearchState) {
    let now = (search.iteration, moves);
    let size = search.optimizer.population().len();
    let problem = &mut search.problem;
    for Drag { learner, to, .. } in drags.iter().filter(|drag| drag.after == now && drag.learner < size) {
        let x = [0, 1].map(|j| limit(to[j], problem.lower[j], problem.upper[j]));
        let fitness = problem.peek(&x).filter(|fitness| !fitness.is_nan()).unwrap_or(f64::INFINITY);
        problem.record(&x, fitness);
        search.optimizer.relocate(*learner, &x, fitness);
    }
}

/// Some moves of one iteration.
struct Advance {
    moves: Vec<Move>,
    /// The class as the last of them began.
    class: Population,
}

/// Makes up to `most` moves of the present iteration.
fn advance(search: &mut SearchState, most: usize, drags: &[Drag]) -> Advance {
    let iteration = search.iteration;
    let mut moves = Vec::new();
    let mut class = search.optimizer.population().clone();
    while moves.len() < most && search.iteration == iteration {
        apply_drags(drags, moves.len(), search);
        class.clone_from(search.optimizer.population());
        let Some(next) = search.explain() else { break };
        moves.push(next);
    }
    Advance { moves, class }
}

/// Makes a whole iteration. If it has drags, and the algorithm can explain its moves, it goes move by move.
fn iterate(search: &mut SearchState, drags: &[Drag]) {
    let has_drags = drags.iter().any(|drag| drag.iteration() == search.iteration);
    let went_by_moves = has_drags && !advance(search, usize::MAX, drags).moves.is_empty();
    if !went_by_moves {
        search.step();
    }
}

/// The moment after so many iterations, showing move number `moves` of the next; 0 shows none.
pub fn visit(settings: &Settings, iteration: u64, moves: usize, drags: &[Drag]) -> Result<Moment> {
    let Run { mut search, setup, .. } = Run::new(settings)?;
    if !drags.is_empty() && search.problem.dimension() != 2 {
        refuse_setting!("drags", "a learner can be dragged only on a map, which has 2 dimensions");
    }
    let first = search.optimizer.population().x.clone();
    let mut past = Vec::new();
    while search.iteration < iteration && !search.done() {
        if search.iteration + TRAIL >= iteration {
            past.push(search.optimizer.population().x.clone());
        }
        iterate(&mut search, drags);
    }
    let ahead = if moves == 0 { advance(&mut search.clone(), usize::MAX, &[]).moves } else { Vec::new() };
    let Advance { moves: mut made, class } = advance(&mut search, moves, drags);
    past.push(class.x.clone());
    // L-SHADE renumbers its members as it shrinks, so a trail reaches back only while the size is the same.
    past.retain(|x| x.len() == class.len());
    let shown = made.pop();
    let problem = search.problem;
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

/// The fitness of a layout of sensors, given as [x…, y…], with its three parts.
pub fn score_layout(settings: &Settings, layout: &[f64]) -> Result<Score> {
    let setup = settings.resolve()?;
    let Some(model) = setup.measure else { refuse_setting!("problem", "only wsn has layouts") };
    let dimension = setup.instance.dimension();
    if layout.len() != dimension {
        refuse_setting!("layout", "it has {} numbers, and these sensors need {dimension}", layout.len());
    }
    Ok(model.score(layout))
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
    fn on_the_sensor_field_a_learner_is_a_layout() {
        let field = Settings::new().seed(3);
        let moment = visit(&field, 2, 1, &[]).unwrap();
        let shown = moment.shown.unwrap();
        assert_eq!((moment.x.len(), shown.candidate.len()), (30, 80));
        assert_eq!(score_layout(&field, &shown.candidate).unwrap().fitness, shown.fitness);
        assert!(score_layout(&field, &[1.0, 2.0]).is_err());
        assert!(visit(&field, 0, 1, &[Drag { after: (0, 0), learner: 0, to: [1.0, 2.0] }]).is_err());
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
