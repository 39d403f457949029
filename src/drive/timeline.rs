//! A run that can be watched and wound back, in bounded memory.
//!
//! It keeps evenly spaced samples for the charts, and evenly spaced copies of the search to replay
//! from. When either list fills, every second entry goes and the spacing doubles.

use crate::base::math::distance;
use crate::drive::class_view::ClassView;
use crate::drive::run::Run;
use crate::optimizer::{PhaseCounts, SearchState};
use crate::problems::sensors::piles::piled;
use crate::problems::sensors::score::{Measure, Score};
use serde::Serialize;

const MOST_SAMPLES: usize = 1200;
const MOST_CHECKPOINTS: usize = 64;
/// The doubles that all checkpoints together may hold: 32 MB.
const CHECKPOINT_ROOM: u64 = 4_000_000;
/// A solver on the grid keeps a count for each point, and so many counts take the room of a double.
const GRID_POINTS_A_DOUBLE: u64 = 4;

/// Items at iterations 0, stride, 2·stride, …
struct Spaced<T> {
    items: Vec<T>,
    stride: u64,
    most: usize,
}

impl<T> Spaced<T> {
    fn new(most: usize) -> Self {
        Self { items: Vec::new(), stride: 1, most }
    }

    /// Keeps the item if this iteration is the next that is due.
    fn offer(&mut self, iteration: u64, item: impl FnOnce() -> T) {
        if iteration == self.items.len() as u64 * self.stride {
            self.items.push(item());
        }
        if self.items.len() > self.most {
            self.items = std::mem::take(&mut self.items).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }
}

/// One moment of a run, for the charts.
#[derive(Clone, Copy)]
pub struct Sample {
    iteration: u64,
    evaluations: u64,
    best: f64,
    mean: f64,
    /// The class's mean distance from its centre, as a share of the box's diagonal.
    diversity: f64,
    phase_counts: [PhaseCounts; 3],
}

impl Sample {
    fn of(search: &SearchState) -> Self {
        let problem = &search.problem;
        let class = search.optimizer.population();
        let diagonal = distance(&problem.upper, &problem.lower).max(f64::MIN_POSITIVE);
        Self {
            iteration: search.iteration,
            evaluations: problem.evaluations,
            best: problem.best_fitness,
            mean: class.mean_fitness(),
            diversity: class.spread() / diagonal,
            phase_counts: search.optimizer.phase_counts(),
        }
    }

    /// The fields in order, with tried and kept for each phase.
    fn numbers(&self) -> impl Iterator<Item = f64> {
        let phase_counts = self.phase_counts.into_iter().flat_map(|counts| [counts.tried as f64, counts.kept as f64]);
        [self.iteration as f64, self.evaluations as f64, self.best, self.mean, self.diversity]
            .into_iter()
            .chain(phase_counts)
    }
}

/// A layout as a page shows it.
#[derive(Clone, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Layout {
    positions: Vec<f64>,
    score: Score,
    /// The score before re-matching.
    unmatched: Score,
    area_coverage: f64,
    /// False if a sensor has no link where links count.
    connected: bool,
}

impl Layout {
    fn new(model: &dyn Measure, x: &[f64], rematch: bool) -> Self {
        let settled = model.settled(x);
        let positions = if rematch { model.rematched(&settled) } else { settled.clone() };
        Self {
            score: model.score(&positions),
            area_coverage: model.area_coverage(&positions),
            connected: model.cut_off(&positions).is_none_or(|cut_off| cut_off.is_empty()),
            unmatched: model.score(&settled),
            positions,
        }
    }
}

/// A layout, with the point and the `rematch` that it was made for. It serves until one of them changes.
struct CachedLayout {
    layout: Layout,
    x: Vec<f64>,
    rematch: bool,
}

impl CachedLayout {
    /// The layout that a point stands for, if the problem has layouts. It is made only if the cache is out of date.
    fn get<'a>(cache: &'a mut Option<Self>, run: &Run, x: &[f64]) -> Option<&'a Layout> {
        let model = run.setup.measure.as_deref()?;
        let rematch = run.setup.values.rematch;
        cache.take_if(|cached| cached.x != x || cached.rematch != rematch);
        let make = || Self { layout: Layout::new(model, x, rematch), x: x.to_vec(), rematch };
        Some(&cache.get_or_insert_with(make).layout)
    }
}

/// One member of the population.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Member<'a> {
    index: usize,
    x: &'a [f64],
    layout: &'a Layout,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Snapshot<'a> {
    iteration: u64,
    evaluations: u64,
    done: bool,
    fitness: f64,
    best: &'a [f64],
    layout: Option<&'a Layout>,
    /// How many sensors of that layout stand in piles of three or more.
    piled: usize,
    unmoved: Option<f64>,
}

pub struct Timeline {
    pub run: Run,
    samples: Spaced<Sample>,
    furthest: Sample,
    checkpoints: Spaced<SearchState<'static>>,
    best_layout: Option<CachedLayout>,
    member_layout: Option<CachedLayout>,
    /// The fitness if nobody moves.
    unmoved: Option<f64>,
}

impl Timeline {
    pub fn new(run: Run) -> Self {
        let dimension = run.search.problem.dimension();
        let grid = run.setup.measure.as_ref().map_or(0, |model| model.grid_points() as u64 / GRID_POINTS_A_DOUBLE);
        let size = run.setup.recipe.stored_points(dimension) * dimension as u64 + grid;
        let checkpoints = Spaced::new(((CHECKPOINT_ROOM / size) as usize).clamp(1, MOST_CHECKPOINTS));
        let mut timeline = Self {
            furthest: Sample::of(&run.search),
            unmoved: run.setup.measure.as_ref().and_then(|model| model.unmoved()),
            run,
            samples: Spaced::new(MOST_SAMPLES),
            checkpoints,
            best_layout: None,
            member_layout: None,
        };
        timeline.record();
        timeline
    }

    fn record(&mut self) {
        let search = &self.run.search;
        self.samples.offer(search.iteration, || Sample::of(search));
        self.checkpoints.offer(search.iteration, || search.clone());
    }

    /// Heads for an iteration, or for the end if that comes first, making at least one step and then
    /// more for as long as `has_time` says. Says whether it arrived.
    pub fn seek(&mut self, target: u64, mut has_time: impl FnMut() -> bool) -> bool {
        let Spaced { items, stride, .. } = &self.checkpoints;
        let nearest = &items[(target / stride).min(items.len() as u64 - 1) as usize];
        if !(nearest.iteration..=target).contains(&self.run.search.iteration) {
            self.run.restore(nearest.clone());
        }
        let arrived = |run: &Run| run.search.iteration >= target || run.done();
        while !arrived(&self.run) {
            self.run.step(1);
            self.record();
            if !has_time() {
                break;
            }
        }
        if self.run.search.iteration > self.furthest.iteration {
            self.furthest = Sample::of(&self.run.search);
        }
        arrived(&self.run)
    }

    /// The samples as far as the run has ever been, one after another.
    pub fn history(&self) -> Vec<f64> {
        let earlier = self.samples.items.iter().filter(|sample| sample.iteration < self.furthest.iteration);
        earlier.chain([&self.furthest]).flat_map(Sample::numbers).collect()
    }

    /// The population and the layouts of the members to show, if the problem has layouts.
    pub fn class(&self) -> Option<(ClassView, Vec<f64>)> {
        self.run.setup.measure.as_ref()?;
        let class = self.run.search.optimizer.population();
        let view = ClassView::of(class, Sample::of(&self.run.search).diversity);
        let layouts = view.layouts(class);
        Some((view, layouts))
    }

    /// A member of the population, if it exists and the problem has layouts.
    pub fn member(&mut self, index: usize) -> Option<Member<'_>> {
        let x = self.run.search.optimizer.population().x.get(index)?;
        let layout = CachedLayout::get(&mut self.member_layout, &self.run, x)?;
        Some(Member { index, x, layout })
    }

    pub fn snapshot(&mut self) -> Snapshot<'_> {
        let search = &self.run.search;
        let layout = CachedLayout::get(&mut self.best_layout, &self.run, &search.problem.best);
        let fitness = layout.map_or(search.problem.best_fitness, |layout| layout.score.fitness);
        Snapshot {
            iteration: search.iteration,
            evaluations: search.problem.evaluations,
            done: search.done(),
            fitness,
            best: &search.problem.best,
            layout,
            piled: layout.map_or(0, |layout| piled(&layout.positions, self.run.setup.values.radius)),
            unmoved: self.unmoved,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;
    use crate::settings::algorithms::ALGORITHMS;

    fn run(algorithm: &str, iterations: u64) -> Run {
        let given = serde_json::json!({ "algorithm": algorithm, "seed": 3, "sensors": 3, "population": 5, "iterations": iterations });
        Run::new(&Settings::from_value(&given).unwrap()).unwrap()
    }

    #[test]
    fn winding_back_and_forth_gives_the_states_of_a_straight_run() {
        for algorithm in ALGORITHMS.iter().map(|entry| entry.name).filter(|&name| name != "rule") {
            let mut timeline = Timeline::new(run(algorithm, 300));
            for target in [250, 17, 0, 131, 130, 300] {
                assert!(timeline.seek(target, || true));
                let mut straight = run(algorithm, 300);
                straight.step(target);
                assert_eq!(timeline.run.search.optimizer.population().x, straight.search.optimizer.population().x);
                assert_eq!(timeline.run.result().curve, straight.result().curve, "{algorithm} at {target}");
            }
        }
    }

    #[test]
    fn a_member_is_measured_as_the_optimiser_scored_it() {
        let mut timeline = Timeline::new(run("cstlbo", 20));
        for target in [0, 9, 3] {
            timeline.seek(target, || true);
            let scores = timeline.run.search.optimizer.population().f.clone();
            for (index, fitness) in scores.into_iter().enumerate() {
                assert_eq!(timeline.member(index).unwrap().layout.score.fitness, fitness);
            }
        }
        assert!(timeline.member(5).is_none());
    }

    #[test]
    fn a_long_run_keeps_a_bounded_history() {
        let mut timeline = Timeline::new(run("pso", 20_001));
        assert!(!timeline.seek(u64::MAX, || false));
        assert!(timeline.seek(u64::MAX, || true));
        assert!((MOST_SAMPLES / 2..=MOST_SAMPLES).contains(&timeline.samples.items.len()));
        assert!(timeline.checkpoints.items.len() <= MOST_CHECKPOINTS);
        assert_eq!(timeline.history().rchunks(11).next().unwrap()[0], 20_001.0);
    }
}
