// Keeps the sliders, switches and presets in step with the settings.
/** @import {RulePanel} from "./rule-panel.js" */
/** @import {State} from "./state.js" */
import { bind } from "../shared/actions.js";
import { algorithmOptions, algorithms, forModel, mountAlgorithmChips } from "../shared/catalogue.js";
import { all, control, controls, make, onChange, onInput, one, show, tick, write } from "../shared/dom.js";
import { brief } from "../shared/format.js";
import { warn } from "../shared/notices.js";
import { bindWeights, showWeights } from "../shared/weights.js";
import { PRESETS, presetOf } from "./presets.js";
import { MOST_RIVALS, NO_OWN_STARTS } from "./state.js";

const NUMBERS = /** @type {const} */ (["sensors", "radius", "side", "population", "iterations", "lambda", "seed"]);
/** Left empty, these take their defaults. */
const OPTIONAL = /** @type {const} */ (["evaluations", "height", "spacing"]);
const STRATEGIES = ["cdg", "egci", "qilr"];

/** The name of the variant of TLBO that has these strategies. @param {string[]} on */
const variantWith = (on) => (on.length === STRATEGIES.length ? "cstlbo" : ["tlbo", ...on].join("-"));

/** A slider keeps its usual range unless the value is of another order, as with metres on a map. @param {string} name @param {number} value */
function fitSlider(name, value) {
  const slider = one(`[type=range][name=${name}]`, HTMLInputElement);
  if (slider === document.activeElement) return;
  slider.dataset.usual ??= [slider.min, slider.max, slider.step].join();
  const [min, max, step] = slider.dataset.usual.split(",").map(Number);
  const scale = value >= min && value <= max ? 1 : 10 ** Math.ceil(Math.log10(value / max));
  const isUsable = scale > 1e-9 && scale < 1e12;
  if (!isUsable) return;
  slider.min = String(min * scale);
  slider.max = String(max * scale);
  slider.step = String(step * scale);
}

/** @param {State} state */
function showSettings({ settings, setup: { given }, rivals, byEvaluations }) {
  fitSlider("radius", settings.radius);
  fitSlider("side", settings.side);
  for (const name of NUMBERS) show(name, settings[name]);
  show("algorithm", settings.algorithm);
  show("rematch", settings.rematch);
  for (const name of OPTIONAL) show(name, given[name]);
  control("height").placeholder = brief(settings.height);
  control("spacing").placeholder = brief(settings.spacing);
  showWeights(settings.weights);
  show("scatter", given.start ? "own" : settings.scatter);
  for (const input of controls("sensors")) {
    input.disabled = Boolean(given.start);
    input.title = given.start ? "Your own start positions decide the number of sensors." : "";
  }
  control("iterations").disabled = Boolean(given.evaluations);
  for (const name of STRATEGIES) {
    control(name).checked = settings.algorithm === "cstlbo" || settings.algorithm.includes(`-${name}`);
    control(name).disabled = !settings.algorithm.includes("tlbo");
  }
  tick("by", [byEvaluations ? "evaluations" : "iterations"]);
  for (const element of all("[data-sensors]")) element.hidden = settings.problem !== "wsn";
  show("preset", presetOf(settings));
  write(one("[data-action=race]"), rivals.length ? "End race" : "Race");
}

/** @param {State} state @param {RulePanel} rulePanel */
export function bindControls(state, rulePanel) {
  const offered = forModel(algorithms, "grid");
  const racers = mountAlgorithmChips(one("#racers"), {
    name: "race",
    most: MOST_RIVALS,
    onChange: (rivals) => choose(state.settings.algorithm, rivals),
  });
  function showAll() {
    showSettings(state);
    const others = offered.filter(({ name }) => name !== state.settings.algorithm);
    racers.show(state.rivals, others);
  }

  let choicesMade = 0;
  /** A choice may have to wait for a download, and is dropped if another is made meanwhile. @param {string} algorithm @param {string[]} rivals */
  async function choose(algorithm, rivals = state.rivals) {
    const choice = ++choicesMade;
    const ranRule = state.runsRule;
    try {
      const needed = await rulePanel.prepare([algorithm, ...rivals]);
      if (choice !== choicesMade) return;
      state.change({ algorithm, ...needed }, { rivals });
      if (!ranRule) await rulePanel.reveal();
    } catch (fault) {
      warn(fault);
      showAll();
    }
  }

  /** A refused value is reported once it is settled, and the control goes back. @param {() => void} change */
  const apply = (change, settled = true) => {
    try {
      change();
    } catch (fault) {
      if (!settled) return;
      warn(fault);
      showAll();
    }
  };
  control("algorithm").append(...algorithmOptions(offered));
  control("preset").append(...Object.keys(PRESETS).map((name) => make("option", {}, name)));

  for (const name of NUMBERS)
    onInput(name, ({ value }, settled) => apply(() => state.change({ [name]: value }), settled));
  for (const name of OPTIONAL)
    onInput(name, ({ value }, settled) => apply(() => state.change({ [name]: value || null }), settled));
  bindWeights(
    () => state.settings.weights,
    (weights) => apply(() => state.change({ weights })),
  );
  onChange("algorithm", ({ value }) => void choose(value));
  onChange("rematch", ({ checked }) => apply(() => state.change({ rematch: checked || null })));
  for (const name of STRATEGIES) {
    onChange(name, () => {
      const strategies = STRATEGIES.filter((strategy) => control(strategy).checked);
      apply(() => state.change({ algorithm: variantWith(strategies) }));
    });
  }
  onChange("scatter", ({ value }) =>
    apply(() => state.change({ ...NO_OWN_STARTS, scatter: value }, { undoable: true })),
  );
  onChange("by", ({ value }) => apply(() => state.change({}, { by: value })));
  onChange("preset", ({ value }) =>
    apply(() => state.replace({ ...PRESETS[value], seed: state.settings.seed }, { undoable: true })),
  );
  bind({
    "new-seed": () => state.change({ seed: null }),
    finer: () => state.change({ spacing: state.settings.spacing / 2 }, { undoable: true }),
  });
  state.addEventListener("change", showAll);
}
