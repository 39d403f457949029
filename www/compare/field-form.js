// Runs the controls of the sensor field: its presets, its size, its sensors and the weights.
/** @import {Given} from "../shared/types.js" */
import { resolve } from "../../pkg/cstlbo.js";
import { control, make, onChange, one, show } from "../shared/dom.js";
import { bindWeights, showWeights } from "../shared/weights.js";

const NUMBERS = ["sensors", "radius", "side", "height"];
export const FIELD_SETTINGS = [...NUMBERS, "weights"];
/** Leaves every setting of the field to its default. @type {Given} */
export const NO_FIELD = Object.fromEntries(FIELD_SETTINGS.map((name) => [name, null]));

/** @type {Record<string, Given>} */
const PRESETS = {
  "The paper's: 40 sensors of radius 5 on 50 × 50": {},
  "45 sensors of radius 10 on 100 × 100, coverage alone": { sensors: 45, radius: 10, side: 100, weights: [1, 0, 0] },
};

/** The resolved settings that the controls show, or none while they are hidden. @type {Given | undefined} */
let shown;
/** The weights that were last shown. They outlast `shown`, because a box that is hidden in mid-typing still reports its change. */
let weights = [1, 0, 0];

/** The same text for the same field. @param {Given} settings resolved ones */
const keyOf = (settings) => JSON.stringify(FIELD_SETTINGS.map((name) => settings[name]));

/** @param {Given} [settings] resolved ones, or none if the study has no such field */
export function showField(settings) {
  shown = settings;
  one("#field").hidden = !settings;
  if (!settings) return;
  for (const name of NUMBERS) show(name, settings[name]);
  weights = /** @type {number[]} */ (settings.weights);
  showWeights(weights);
  const preset = Object.keys(PRESETS).find((name) => keyOf({ ...resolve(PRESETS[name]).settings }) === keyOf(settings));
  show("field", preset);
}

/** The numbers that the user has changed. The others stay as they were given, so a square field stays square. @returns {Given} */
export function changedField() {
  const changed = NUMBERS.filter((name) => shown && control(name).value !== String(shown[name]));
  return Object.fromEntries(changed.map((name) => [name, control(name).value]));
}

/** @param {(settings: Given) => void} changed is given the settings that a preset or a weight changes */
export function bindField(changed) {
  control("field").prepend(...Object.keys(PRESETS).map((name) => make("option", {}, name)));
  onChange("field", ({ value }) => changed({ ...NO_FIELD, ...PRESETS[value] }));
  for (const name of NUMBERS) onChange(name, () => changed({}));
  bindWeights(
    () => weights,
    (wanted) => shown && changed({ weights: wanted }),
  );
}
