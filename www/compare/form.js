// Runs the form that says what to compare, and holds the paper's experiments.
/** @import {Given} from "../shared/types.js" */
import { algorithms, labelOf, mountAlgorithmChips, problems } from "../shared/catalogue.js";
import { all, control, make, onChange, one, show, tick, ticked, write } from "../shared/dom.js";
import { refusal } from "../shared/faults.js";
import { showFormula, typedFormula } from "../shared/formula.js";
import { FIELD_SETTINGS, NO_FIELD, changedField, showField } from "./field-form.js";

/**
 * @typedef {object} StudyRequest What the form or a link asks for.
 * @property {Record<string, string>} entries those that belong to the study as a whole
 * @property {Given} settings those of each run
 */

export const STUDY_ENTRIES = ["suite", "functions", "algorithms", "runs"];
const NUMBER_SETTINGS = ["dimension", "iterations", "evaluations", "population", "seed"];
const FORM_SETTINGS = [...NUMBER_SETTINGS, "formula", "bounds", "rule"];
const DEFAULTS = { iterations: 1000, evaluations: 90030, population: 30, seed: 1 };
const DEFAULT_CEC_DIMENSION = 10;
const FORMULA_DIMENSIONS = [2, 3, 5, 10, 20, 30, 50, 100];
const PAPER_ALGORITHMS = "cstlbo,tlbo,pso,gwo,vppso,sboa,sslo,gja";
const LONGEST_SHOWN_VALUE = 30;

/** @type {StudyRequest} */
export const QUICK_STUDY = {
  entries: { suite: "wsn", algorithms: "cstlbo,tlbo,pso,gwo,sboa", runs: "10" },
  settings: {},
};

/** @param {string} suite @param {number} [dimension] @param {StudyRequest["entries"]} [entries] @returns {StudyRequest} */
const paperExperiment = (suite, dimension, entries) => ({
  entries: { suite, algorithms: PAPER_ALGORITHMS, runs: "30", ...entries },
  settings: dimension ? { dimension } : {},
});

const PAPER_EXPERIMENTS = {
  Sensors: paperExperiment("wsn"),
  "CEC2022, D = 10": paperExperiment("cec2022", 10),
  "CEC2022, D = 20": paperExperiment("cec2022", 20),
  "CEC2017, D = 100": paperExperiment("cec2017", 100),
  Ablation: paperExperiment("cec2017", 100, {
    functions: "1,4,7,15,19",
    algorithms: "cstlbo,tlbo,tlbo-cdg,tlbo-egci,tlbo-qilr",
  }),
};

/** @type {ReturnType<typeof mountAlgorithmChips>} */
let chips;

/** @param {string} name */
const valueOf = (name) => control(name).value;

/** Whether the budget is in "iterations" or in "evaluations". */
const chosenBudget = () => ticked("by")[0];

/** Offers the suite's dimensions, and selects the wanted one if it is among them. @param {string} suite @param {number} wanted */
function offerDimensions(suite, wanted) {
  /** @param {number[]} dimensions @param {number} chosen */
  const optionsOf = (dimensions, chosen) =>
    dimensions.map((dimension) => make("option", { selected: dimension === chosen }, String(dimension)));

  let options;
  if (suite === "formula") {
    const dimensions = [...FORMULA_DIMENSIONS];
    if (wanted && !dimensions.includes(wanted)) dimensions.push(wanted);
    options = [make("option", { value: "" }, "From the formula"), ...optionsOf(dimensions, wanted)];
  } else {
    const dimensions = problems.find(({ name }) => name.startsWith(suite))?.dimensions ?? [];
    options = optionsOf(dimensions, dimensions.includes(wanted) ? wanted : DEFAULT_CEC_DIMENSION);
  }
  control("dimension").replaceChildren(...options);
  one("#dimension").hidden = !options.length;
}

/** The algorithms that can run on a suite. Those that are made for sensors cannot run on all. @param {string} suite */
const algorithmsFor = (suite) =>
  algorithms.filter(({ name, needs }) => !needs || suite === "wsn" || (suite === "site" && name === "basin"));

/** Shows the controls that the chosen suite and budget use. @param {unknown} dimension */
function adaptControls(dimension) {
  const suite = valueOf("suite");
  offerDimensions(suite, Number(dimension));
  for (const element of all("[data-cec]")) element.hidden = !suite.startsWith("cec");
  for (const name of ["iterations", "evaluations"]) {
    const label = control(name).closest("label");
    label?.toggleAttribute("hidden", chosenBudget() !== name);
  }
}

/** Whether the study is on a rectangular field, which the form can change. @param {StudyRequest} request */
const hasField = ({ entries, settings }) => entries.suite === "wsn" && !settings.site;

/** The settings that have controls. Any others can come only from a link. @param {StudyRequest} request */
const controlledSettings = (request) => (hasField(request) ? [...FORM_SETTINGS, ...FIELD_SETTINGS] : FORM_SETTINGS);

/** Names the settings that have no control. @param {StudyRequest} request */
function showExtras(request) {
  const controlled = controlledSettings(request);
  const extras = Object.entries(request.settings).filter(
    ([name, value]) => !controlled.includes(name) && value !== null,
  );
  const stated = extras.map(([name, value]) => `${name} ${String(value).slice(0, LONGEST_SHOWN_VALUE)}`);
  one("#extras").hidden = !extras.length;
  write(one("#extras span"), `The link also sets ${stated.join(", ")}.`);
}

/** @param {StudyRequest} request @param {Given} resolved the settings that its runs share */
export function showRequest(request, resolved) {
  const { entries, settings } = request;
  show("suite", entries.suite);
  show("functions", entries.functions);
  show("runs", entries.runs);
  const chosen = entries.algorithms.split(",");
  chips.show(chosen, algorithmsFor(entries.suite));
  control("reference").replaceChildren(...chosen.map((value) => make("option", { value }, labelOf(value))));
  tick("by", [settings.evaluations ? "evaluations" : "iterations"]);
  for (const [name, byDefault] of Object.entries(DEFAULTS)) show(name, settings[name] ?? byDefault);
  adaptControls(settings.dimension);
  showFormula(settings);
  showField(hasField(request) ? resolved : undefined);
  showExtras(request);
}

/** The request without the settings that have no control. @param {StudyRequest} request @returns {StudyRequest} */
export const withoutExtras = (request) => ({
  entries: request.entries,
  settings: Object.fromEntries(controlledSettings(request).map((name) => [name, request.settings[name] ?? null])),
});

/** Those that can run. The reference comes first, because a report tests its first algorithm against the others. @param {string[]} wanted @param {string} suite */
function orderedAlgorithms(wanted, suite) {
  const chosen = wanted.filter((name) => algorithmsFor(suite).some((entry) => entry.name === name));
  if (!chosen.length) throw refusal("algorithms", "choose at least one that can run on these problems");
  const reference = valueOf("reference");
  if (!chosen.includes(reference)) return chosen;
  return [reference, ...chosen.filter((name) => name !== reference)];
}

/**
 * What the form asks for. The settings that have no control carry over.
 * @param {StudyRequest} before @param {string} rule is used only if it is among the algorithms
 * @returns {StudyRequest}
 */
export function readRequest(before, rule, wanted = before.entries.algorithms.split(",")) {
  const suite = valueOf("suite");
  const isFormula = suite === "formula";
  const wasFormula = before.entries.suite === "formula";
  // A dimension does not carry over between a formula and a benchmark.
  adaptControls(isFormula === wasFormula ? valueOf("dimension") : undefined);

  const functions = suite.startsWith("cec") ? valueOf("functions").trim() : "";
  const chosen = orderedAlgorithms(wanted, suite);
  const entries = {
    suite,
    ...(functions && { functions }),
    algorithms: chosen.join(","),
    runs: valueOf("runs"),
  };
  const budget = chosenBudget();
  const settings = {
    ...before.settings,
    // A field does not carry over to other problems.
    ...(suite === before.entries.suite ? changedField() : NO_FIELD),
    dimension: valueOf("dimension") || null,
    ...(isFormula ? typedFormula() : { formula: null, bounds: null }),
    iterations: budget === "iterations" ? valueOf("iterations") : null,
    evaluations: budget === "evaluations" ? valueOf("evaluations") : null,
    population: valueOf("population"),
    seed: valueOf("seed"),
    rule: chosen.includes("rule") ? rule : null,
  };
  return { entries, settings };
}

/**
 * @param {(request?: StudyRequest) => unknown} changed is given the request if one of the paper's experiments was chosen
 * @param {(algorithms: string[]) => void} chose is given the algorithms when one is added or removed
 */
export function bindForm(changed, chose) {
  chips = mountAlgorithmChips(one("#algorithms"), { name: "add-algorithm", onChange: chose });
  for (const [name, request] of Object.entries(PAPER_EXPERIMENTS))
    one("#experiments").append(make("button", { onclick: () => changed(request) }, name));
  for (const name of [...STUDY_ENTRIES, ...NUMBER_SETTINGS, "by", "reference"]) onChange(name, () => changed());
}
