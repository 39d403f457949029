// Runs the Goal step's form, and turns what the user wants into a search.
/** @import {Given, Site, Survey} from "../shared/types.js" */
/** @import {Solver} from "./solver.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { forModel, mainAlgorithms } from "../shared/catalogue.js";
import { all, control, make, onChange, show, tick, ticked } from "../shared/dom.js";
import { counted } from "../shared/format.js";
import { lengthOn, withRole } from "../shared/site-frame.js";
import { runSearch, targetSearch } from "./searches.js";
import { settingsOf } from "./work.js";

const CONTROLS = ["add", "target", "movement-weight", "algorithm", "effort", "seed"];

// At normal effort, evaluations times sensors is held to this product, so that a search takes a few seconds on any site.
const SENSOR_EVALUATIONS = 3e6;
const FEWEST_EVALUATIONS = 2000;
const MOST_EVALUATIONS = 60_000;
/** In a hexagonal lattice, a sensor of radius 1 covers a hexagon of this area. */
const HEXAGON_AREA = 2.6;
const DEFAULT_RADIUS = 5;

/** The weights of coverage, movement and redundancy. A plan is not penalised for covering ground twice. @param {number} movementWeight */
export const weightsFor = (movementWeight) => [1 - movementWeight, movementWeight, 0];

/** The number of evaluations that a search gets, at the chosen effort. @param {number} sensors */
export function budgetFor(sensors) {
  const normal = Math.max(FEWEST_EVALUATIONS, Math.min(MOST_EVALUATIONS, SENSOR_EVALUATIONS / sensors));
  return Math.round(Number(control("effort").value) * normal);
}

const chosenGoal = () => ticked("goal")[0];
const chosenWeights = () => weightsFor(Number(control("movement-weight").value));
const chosenNewSensors = () => Number(control("add").value);

/** @param {Site} site @param {number} sensors about how many the plan will have */
const searchSettings = (site, sensors) => ({
  ...settingsOf(site),
  seed: control("seed").value,
  weights: chosenWeights(),
  evaluations: budgetFor(sensors || 1),
});

/** The share of the ground that must be covered. */
function chosenTarget() {
  const target = control("target").valueAsNumber / 100;
  if (!(target > 0 && target <= 1)) throw new Error("Ground to cover: use a percentage above 0 and up to 100.");
  return target;
}

/** The settings for today's sensors and the chosen number of new ones. @param {Site} site @param {Survey} today */
function settingsWithNewSensors(site, today) {
  const add = chosenNewSensors();
  if (!today.ids.length && !add)
    throw new Error("The site has no sensors. Add some new sensors, or ask for the fewest new sensors.");
  return { settings: searchSettings(site, today.ids.length + add), add };
}

/** @param {string} betterPlan how a better plan would differ */
const howTargetWasMet = (betterPlan) =>
  `The target was to cover ${control("target").value} % of the ground, and the search used seed ${control("seed").value}. A plan with ${betterPlan} may exist.`;

/** @param {Site} site @param {Survey} today */
function bestLayoutSearch(site, today) {
  const { settings, add } = settingsWithNewSensors(site, today);
  const algorithm = control("algorithm").value;
  return runSearch({ ...settings, add, algorithm, rematch: algorithm === "basin" });
}

/** @param {Site} site @param {Survey} today */
function fewestSensorsSearch(site, today) {
  const target = chosenTarget();
  const inLattice = today.area / HEXAGON_AREA / (site.defaults.radius ?? DEFAULT_RADIUS) ** 2;
  const settings = searchSettings(site, Math.max(today.ids.length, inLattice));
  /** @param {Given} found */
  const answerOf = ({ add }) =>
    add ? `The target is met with ${counted(Number(add), "new sensor")}.` : "No new sensor is needed.";
  return targetSearch({ ...settings, target }, howTargetWasMet("fewer sensors"), answerOf);
}

/** @param {Site} site @param {Survey} today */
function leastRadiusSearch(site, today) {
  const target = chosenTarget();
  const { settings, add } = settingsWithNewSensors(site, today);
  /** @param {Given} found */
  const answerOf = ({ radius }) => `A radius of ${lengthOn(Number(radius), site, 6)} meets the target.`;
  return targetSearch({ ...settings, target, add }, howTargetWasMet("a smaller radius"), answerOf);
}

/** The search for each goal. @type {Record<string, typeof bestLayoutSearch>} */
const SEARCHES = { best: bestLayoutSearch, fewest: fewestSensorsSearch, radius: leastRadiusSearch };

/** Basin comes first, and so is the default. */
function offerAlgorithms() {
  const algorithms = forModel(mainAlgorithms(), "area");
  const basin = algorithms.filter(({ name }) => name === "basin");
  const others = algorithms.filter(({ name }) => name !== "basin");
  for (const { name, label } of [...basin, ...others])
    control("algorithm").append(make("option", { value: name }, label));
}

function showControlsOfGoal() {
  for (const element of all("[data-goals]")) element.hidden = !element.dataset.goals?.includes(chosenGoal());
}

/** Shows the stored choices, and stores each new one. @param {Work} work */
function bindChoices(work) {
  for (const name of CONTROLS) if (name in work.choices) show(name, work.choices[name]);
  tick("goal", [work.choices.goal ?? "best"]);
  showControlsOfGoal();
  for (const name of [...CONTROLS, "goal"]) {
    onChange(name, ({ value }) => {
      work.choices[name] = value;
      showControlsOfGoal();
      void work.keep();
    });
  }
}

/** Suggests a goal for each site that is opened, and again when a site gets its first sensor or loses its last. @param {Work} work */
function suggestGoals(work) {
  const hasSensors = () => withRole(work.site, "sensor").length > 0;

  function suggest() {
    const suggestion = hasSensors() ? { goal: "best", add: "0" } : { goal: "fewest", add: "10" };
    Object.assign(work.choices, suggestion);
    tick("goal", [suggestion.goal]);
    show("add", suggestion.add);
    showControlsOfGoal();
  }

  let hadSensors = hasSensors();
  work.addEventListener("change", () => {
    if (hasSensors() !== hadSensors) suggest();
    hadSensors = hasSensors();
  });
  work.addEventListener("open", suggest);
}

/** @param {Work} work @param {Surveys} surveys @param {Solver} solver */
export function bindGoal(work, surveys, solver) {
  offerAlgorithms();
  bindChoices(work);
  suggestGoals(work);
  work.goalSettings = () => ({
    add: work.project.result?.settings.add ?? (chosenNewSensors() || 0),
    weights: chosenWeights(),
  });

  async function solve() {
    await surveys.settled;
    const { today, fault } = surveys;
    if (fault || !today) throw new Error(fault);
    const searchFor = SEARCHES[chosenGoal()];
    await solver.run(searchFor(work.site, today));
  }
  bind({ solve });
}
