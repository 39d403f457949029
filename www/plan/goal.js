// Runs the Goal step's form, and turns what the user wants into a search.
/** @import {Site, Survey} from "../shared/types.js" */
/** @import {Solver} from "./solver.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { forModel, mainAlgorithms } from "../shared/catalogue.js";
import { all, control, make, onChange, show, tick, ticked } from "../shared/dom.js";
import { brief } from "../shared/format.js";
import { budgetFor, weightsFor } from "./budget.js";
import { runSearch, targetSearch } from "./searches.js";
import { settingsOf } from "./work.js";

const CONTROLS = ["add", "target", "movement-weight", "algorithm", "effort", "seed"];

/** In a hexagonal lattice, a sensor of radius 1 covers a hexagon of this area. */
const HEXAGON_AREA = 2.6;
const DEFAULT_RADIUS = 5;
/** Enough for any target that is typed, and too few to show a rounding error. */
const TARGET_DIGITS = 10;

const chosenGoal = () => ticked("goal")[0];
const chosenWeights = () => weightsFor(Number(control("movement-weight").value));
const chosenNewSensors = () => Number(control("add").value);

/** @param {Site} site @param {number} sensors about how many the plan will have */
const searchSettings = (site, sensors) => ({
  ...settingsOf(site),
  seed: control("seed").value,
  weights: chosenWeights(),
  evaluations: budgetFor(site, sensors || 1, Number(control("effort").value)),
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
  if (!today.ids.length && !add) throw new Error("Give a number of sensors above 0, or ask for the fewest sensors.");
  return { settings: searchSettings(site, today.ids.length + add), add };
}

/** @param {Site} site @param {Survey} today */
function bestLayoutSearch(site, today) {
  const { settings, add } = settingsWithNewSensors(site, today);
  const algorithm = control("algorithm").value;
  const isBasin = algorithm === "basin";
  // Whoever chooses another algorithm wants to see that algorithm's plan, and not the best one.
  return runSearch({ ...settings, add, algorithm, rematch: isBasin }, { goal: isBasin ? { kind: "best" } : undefined });
}

/** @param {Site} site @param {Survey} today */
function fewestSensorsSearch(site, today) {
  const target = chosenTarget();
  const inLattice = today.area / HEXAGON_AREA / (site.defaults.radius ?? DEFAULT_RADIUS) ** 2;
  const settings = searchSettings(site, Math.max(today.ids.length, inLattice));
  return targetSearch(settings, { kind: "fewest", target });
}

/** @param {Site} site @param {Survey} today */
function leastRadiusSearch(site, today) {
  const target = chosenTarget();
  const { settings, add } = settingsWithNewSensors(site, today);
  return targetSearch({ ...settings, add }, { kind: "radius", target });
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

/** @param {Work} work */
function showChoices(work) {
  for (const name of CONTROLS) if (name in work.choices) show(name, work.choices[name]);
  tick("goal", [work.choices.goal ?? "best"]);
  showControlsOfGoal();
}

/** Shows the stored choices, and stores each new one. @param {Work} work */
function bindChoices(work) {
  showChoices(work);
  for (const name of [...CONTROLS, "goal"]) {
    onChange(name, ({ value }) => {
      work.choices[name] = value;
      showControlsOfGoal();
      void work.keep();
    });
  }
}

/** The choices that made a site's last plan, or else those that suit the site. @param {Work} work @returns {Record<string, string>} */
function suggestedChoices({ hasSensors, lastResult }) {
  const usual = hasSensors ? { goal: "best", add: "0" } : { goal: "fewest", add: "10" };
  if (!lastResult?.goal) return usual;
  const { kind, target } = lastResult.goal;
  const choices = { goal: kind, add: String(lastResult.settings.add) };
  return target ? { ...choices, target: brief(100 * target, TARGET_DIGITS) } : choices;
}

/** Suggests a goal for each site that is opened, and again when a site gets its first sensor or loses its last. @param {Work} work */
function suggestGoals(work) {
  function suggest() {
    Object.assign(work.choices, suggestedChoices(work));
    showChoices(work);
  }

  let hadSensors = work.hasSensors;
  work.addEventListener("change", () => {
    if (work.hasSensors !== hadSensors) suggest();
    hadSensors = work.hasSensors;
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
