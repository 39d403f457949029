//! How few sensors, or how small a radius, cover a site.

use crate::base::clock::now;
use crate::base::error::{Error, Result, refuse, refuse_setting};
use crate::base::note::NoteKind;
use crate::base::plane::{Point, layout};
use crate::base::random::{Random, Stream};
use crate::base::text::{counted, exact};
use crate::drive::run::Outcome;
use crate::problems::area::AreaModel;
use crate::problems::area::cover::{Answer, Effort, Fewest, Question, Shrinking, Smallest};
use crate::problems::sensors::plan::Plan;
use crate::problems::sensors::score::Measure;
use crate::settings::algorithms::Algorithm;
use crate::settings::pose::IF_NOT_DEGREES;
use crate::settings::tasks::{ModelKind, Task};
use crate::settings::values::{Given, Values};
use crate::settings::{Settings, Setup};
use crate::site::Site;
use crate::site::limits::MAX_SENSORS;
use std::rc::Rc;

/// Unless `evaluations` is given, a search ends after this many for each sensor, or after this much work: some ten seconds.
const EVALUATIONS_A_SENSOR: u64 = 10_000;
const MOST_WORK: f64 = 5e9;
/// Among walls, each step moves every sensor on its own, so the evaluations need not grow with their number.
const EVALUATIONS_AMONG_WALLS: f64 = 3000.0;
const EVALUATIONS_TO_SEE_ALL: f64 = 10_000.0;
const MOST_WORK_AMONG_WALLS: f64 = 1e10;
/// While there is no answer among walls, the holes are checked this often for ground that nobody can see.
const STEPS_BETWEEN_CHECKS: u64 = 12;
/// The share that can be reached is an estimate, so a target is refused only if it is higher by more than this.
const REACH_TOLERANCE: f64 = 0.005;
/// A message gives no figure for a share below this.
const LEAST_NAMED_SHARE: f64 = 0.001;

/// Covers a site with the fewest new sensors of the `radius` given, or, if `add` is given instead, with the least radius.
///
/// `target` is the share of the weighted area to cover, 1 unless given; at 1 no sliver is left. Existing sensors keep
/// their limits and help. The answer is the best found, not a proven least.
///
/// ```
/// use cstlbo::{Settings, cover};
///
/// let found = cover(&Settings::new().side(10.0).add(4).seed(1).evaluations(5000))?;
/// assert!((found.radius() - 12.5f64.sqrt()).abs() < 1e-3);
/// # Ok::<(), cstlbo::Error>(())
/// ```
///
/// # Errors
/// If the settings are refused, or the target cannot be met.
pub fn cover(settings: &Settings) -> Result<Outcome> {
    let mut search = Cover::new(settings)?;
    while !search.done() {
        search.step()?;
    }
    Ok(search.result()?.0)
}

/// The search of [`cover`], a step at a time.
pub(crate) struct Cover {
    pub setup: Setup,
    site: Rc<Site>,
    question: Box<dyn Question>,
    target: f64,
    /// The final answer, once the search has ended with one.
    answer: Option<Answer>,
    ended: bool,
    seeks_radius: bool,
    effort: Effort,
    /// The best answer after each improvement: a radius, or a number of new sensors.
    curve: Vec<f64>,
    steps: u64,
    seconds: f64,
}

impl Cover {
    pub fn new(settings: &Settings) -> Result<Self> {
        let given = settings.checked()?;
        let target = given.target.unwrap_or(1.0);
        let seeks_radius = given.add.is_some();
        check_request(given, target)?;
        let mut setup = set_up(given)?;
        if seeks_radius {
            setup.notes.retain(|note| !matches!(note.kind, NoteKind::AssumedRadius | NoteKind::OversizedRadius));
        }
        let site = setup.sensors()?.0.clone();
        let base = AreaModel::of(&site, setup.values.weights)?;
        let mut effort = Effort { random: Random::new(setup.recipe.seed, Stream::Search), evaluations: 0, work: 0.0 };
        check_gateways(&base)?;
        let question: Box<dyn Question> = if seeks_radius {
            check_radius_is_shared(&base)?;
            match site.walls() {
                None => Box::new(Smallest::new(base, target, &mut effort)),
                Some(_) => {
                    let far_sighted = base.varied(site.sensors.len() - site.existing(), base.largest_useful_radius());
                    check_reach(&site, far_sighted.beyond_reach(), None, target)?;
                    Box::new(Shrinking::new(base, target, &mut effort))
                }
            }
        } else {
            let fewest = Fewest::new(base.clone(), target, MAX_SENSORS, &mut effort)
                .map_err(|fault| with_size(fault, &setup, &site))?;
            check_reach(&site, base.beyond_reach(), Some(base.radius), target)?;
            Box::new(fewest)
        };
        Ok(Self {
            setup,
            site,
            question,
            target,
            answer: None,
            ended: false,
            seeks_radius,
            effort,
            curve: Vec::new(),
            steps: 0,
            seconds: 0.0,
        })
    }

    /// The share of the budget that is spent.
    pub fn progress(&self) -> f64 {
        let spent = self.effort.evaluations as f64;
        if let Some(budget) = self.setup.values.evaluations {
            return spent / budget as f64;
        }
        if self.site.walls().is_some() {
            let usual_budget = if self.target == 1.0 { EVALUATIONS_TO_SEE_ALL } else { EVALUATIONS_AMONG_WALLS };
            return (spent / usual_budget).max(self.effort.work / MOST_WORK_AMONG_WALLS);
        }
        let sensors = self.question.answer().map_or(MAX_SENSORS, |answer| answer.places.len());
        let usual_budget = EVALUATIONS_A_SENSOR * sensors as u64;
        (spent / usual_budget as f64).max(self.effort.work / MOST_WORK)
    }

    /// The search for the fewest sensors goes past its budget, if need be, until it has an answer or a reason.
    fn has_searched_enough(&self) -> bool {
        self.question.is_settled()
            || (self.progress() >= 1.0 && (self.seeks_radius || self.question.answer().is_some()))
    }

    pub fn done(&self) -> bool {
        self.ended
    }

    pub fn step(&mut self) -> Result<()> {
        let began = now();
        if self.has_searched_enough() {
            self.answer =
                self.question.answer().map(|answer| answer.with_least_movement(self.target, &mut self.effort));
            self.ended = true;
        } else {
            self.question.step(&mut self.effort).map_err(|fault| match self.question.attempt().hole() {
                Some(hole) => fault
                    .followed_by(&format!("Some ground is still uncovered at {}", describe_place(&self.site, hole))),
                None => fault,
            })?;
            self.check_holes()?;
        }
        let size = |Answer { model, places }: &Answer| {
            if self.seeks_radius { model.radius } else { (places.len() - model.existing()) as f64 }
        };
        self.curve.extend(self.question.answer().map(size));
        self.curve.dedup();
        self.steps += 1;
        self.seconds += now() - began;
        Ok(())
    }

    /// Sensors would be added without end for a closed room that the first check missed.
    fn check_holes(&self) -> Result<()> {
        if self.seeks_radius || self.question.answer().is_some() || !self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
            return Ok(());
        }
        let Answer { model, places } = self.question.attempt();
        // This share is exact, so it needs no tolerance.
        let too_much = model.holes_beyond_reach(&places).filter(|&(_, share)| share > 1.0 - self.target);
        check_reach(&self.site, too_much, Some(model.radius), 1.0)
    }

    /// Why a search for the least radius has no answer.
    fn failure(&self) -> Error {
        let attempt = self.question.attempt();
        let hole = attempt.hole().filter(|_| self.site.walls().is_some() && attempt.is_connected());
        let Some(hole) = hole else {
            let reason = "no layout was found in which every sensor is connected; add sensors, or use a longer range";
            return Error::new(reason).of("link");
        };
        let reason = format!(
            "no radius was found at which {} can meet the target, because walls hide some ground, for example at {}; add sensors, or lower the target",
            counted(attempt.places.len(), "sensor"),
            describe_place(&self.site, hole)
        );
        Error::new(reason).of("add")
    }

    /// The best answer so far, or else the layout that is being worked on.
    pub fn so_far(&self) -> Answer {
        self.answer.as_ref().or(self.question.answer()).cloned().unwrap_or_else(|| self.question.attempt())
    }

    /// The answer, with the site that its plan is for.
    pub fn result(&self) -> Result<(Outcome, Site)> {
        let Answer { model: found, places } = self.answer.as_ref().ok_or_else(|| self.failure())?;
        let add = places.len() - found.existing();
        let radius = found.radius;
        let mut model = found.varied(add, radius);
        model.weights = self.setup.values.weights.into();
        let site = self.site.with_new_sensors(add, radius);
        let layout = layout(places);
        let outcome = Outcome {
            settings: Values { add, radius, ..self.setup.values.clone() },
            seed: self.setup.recipe.seed,
            fitness: model.score(&layout).fitness,
            iterations: self.steps,
            evaluations: self.effort.evaluations,
            seconds: self.seconds,
            curve: self.curve.clone(),
            x: None,
            plan: Some(Plan::new(&site, &model, &layout)),
        };
        Ok((outcome, site))
    }
}

/// Refuses settings that do not ask one of the two questions.
fn check_request(given: &Given, target: f64) -> Result<()> {
    if !(target > 0.0 && target <= 1.0) {
        refuse_setting!(
            "target",
            "\"{}\" is not allowed; use a share above 0 and up to 1, such as 0.95",
            exact(target)
        );
    }
    if given.add.is_some() && given.radius.is_some() {
        refuse_setting!(
            "add",
            "give radius to find the fewest new sensors, or add to find the smallest radius, but not both"
        );
    }
    if given.problem.is_some_and(|task| task != Task::Wsn)
        || given.model == Some(ModelKind::Grid)
        || given.chosen_algorithm().is_some_and(|one| one != Algorithm::Basin)
    {
        refuse!(
            "cover always places sensors, with the area model and its own search; leave out problem, model and algorithm"
        );
    }
    Ok(())
}

/// Builds the site as for a run of the area model's solver. The target and the budget are not a run's, so they are
/// left out of its checks.
fn set_up(given: &Given) -> Result<Setup> {
    // A site has no existing sensors unless the settings give some.
    let sensors = if given.places_sensors() { given.sensors } else { given.sensors.or(Some(0)) };
    let as_run = Given {
        target: None,
        algorithm: Some(Algorithm::Basin),
        sensors,
        iterations: Some(0),
        evaluations: None,
        ..given.clone()
    };
    let mut setup = Settings::from(as_run).resolve_site()?;
    setup.values.evaluations = given.evaluations;
    Ok(setup)
}

/// A site that takes too many sensors has often been read in the wrong unit.
fn with_size(fault: Error, setup: &Setup, site: &Site) -> Error {
    if setup.values.site.is_none() {
        return fault;
    }
    let fault = fault.followed_by(&format!("The site is {}", site.size()));
    let may_be_flat = setup.notes.iter().any(|note| note.kind == NoteKind::MaybeFlat);
    if may_be_flat { fault.followed_by(IF_NOT_DEGREES) } else { fault }
}

fn check_gateways(model: &AreaModel) -> Result<()> {
    if model.gateways_are_beyond_reach() {
        refuse_setting!(
            "link",
            "every gateway is out of radio range of anywhere that a sensor may stand; move one, or use a longer range"
        );
    }
    Ok(())
}

/// Checks that some sensor takes the radius that is sought.
fn check_radius_is_shared(model: &AreaModel) -> Result<()> {
    if model.sensors.iter().all(|sensor| sensor.radius.is_some()) {
        refuse_setting!(
            "add",
            "the search changes only sensors that have no radius of their own, and there is no such sensor; add at least one"
        );
    }
    Ok(())
}

/// Refuses a target if too much of the field is beyond the reach of every sensor. `beyond` is a place in that
/// ground, and its share. There is no `radius` if any would do.
fn check_reach(site: &Site, beyond: Option<(Point, f64)>, radius: Option<f64>, target: f64) -> Result<()> {
    let Some((place, share)) = beyond else { return Ok(()) };
    let is_out_of_reach = target == 1.0 || 1.0 - share < target - REACH_TOLERANCE;
    if !is_out_of_reach {
        return Ok(());
    }
    let part = if share < LEAST_NAMED_SHARE { "Part".into() } else { format!("About {:.1} %", 100.0 * share) };
    let mut causes = Vec::new();
    causes.extend(site.walls().map(|_| "hidden by walls".into()));
    causes.extend(radius.map(|radius| format!("further than the radius {}", exact(radius))));
    refuse_setting!(
        "target",
        "it cannot be met. {part} of the field, for example at {}, is {} from anywhere that a sensor may stand",
        describe_place(site, place),
        causes.join(" or ")
    )
}

/// A place in the field, in the user's coordinates.
fn describe_place(site: &Site, place: Point) -> String {
    // It is rounded to six decimals. Adding 0 turns −0 into 0.
    let [x, y] = site.frame.to_own(place).map(|x| (x * 1e6).round() / 1e6 + 0.0);
    format!("({x}, {y})")
}
