// Runs the sandbox's choices of landscape, formula, algorithm and class.
/** @import {Given, Setup} from "../shared/types.js" */
import { bind } from "../shared/actions.js";
import { algorithmOptions, algorithms, problems } from "../shared/catalogue.js";
import { control, make, onChange, one, show } from "../shared/dom.js";
import { bindFormula, showFormula, typedFormula } from "../shared/formula.js";
import { attempt } from "../shared/notices.js";
import { openingRule } from "../shared/rule-editor.js";
import { drawsAfresh } from "./pseudocode.js";

/** The problems that a map can show. */
export const planeProblems = () =>
  problems.filter(({ name, dimensions }) => (dimensions.length ? dimensions.includes(2) : name !== "wsn"));

/** @param {{name: string, label: string}} entry */
const option = ({ name, label }) => make("option", { value: name }, label);

/** @param {(changes: Given) => void} change throws, and changes nothing, if the settings are refused */
export function bindSandbox(change) {
  /** @param {string} problem */
  function chooseProblem(problem) {
    const typed = problem === "formula" ? typedFormula() : { formula: null, bounds: null };
    change({ problem, ...typed });
  }
  /** @param {string} algorithm */
  function chooseAlgorithm(algorithm) {
    change({ algorithm, rule: algorithm === "rule" ? openingRule() : null });
  }
  control("problem").append(...planeProblems().map(option));
  control("algorithm").append(...algorithmOptions(algorithms.filter(({ needs }) => !needs)));
  onChange("population", ({ name, value }) => attempt(() => change({ [name]: value })));
  onChange("algorithm", ({ value }) => attempt(() => chooseAlgorithm(value)));
  onChange("problem", ({ value }) => attempt(() => chooseProblem(value)));
  bindFormula(change);
  bind({
    "own-formula": () => {
      chooseProblem("formula");
      control("formula").select();
    },
  });
}

/** @param {Setup} setup */
export function showSandbox({ given, settings }) {
  showFormula(given);
  one("[data-action=own-formula]").hidden = Boolean(given.formula);
  one("#learners").hidden = drawsAfresh(settings.algorithm);
  one("#variables").hidden = !given.formula;
  for (const name of /** @type {const} */ (["problem", "algorithm", "population"])) show(name, settings[name]);
}
