// Lists the example settings, and says which of them the page is showing.
/** @import {Given, Resolved} from "../shared/types.js" */
import { rust } from "../shared/rust.js";

/** @type {Record<string, Given>} */
export const PRESETS = {
  "As in the paper": {},
  "Too few sensors": { sensors: 18 },
  "A crowded field": { sensors: 80 },
  "All in a corner": { scatter: "corner" },
  "Moving is costly": { weights: [0.35, 0.55, 0.1] },
  Annealing: { algorithm: "anneal" },
  "Annealing 200 sensors": { algorithm: "anneal", sensors: 200, side: 110 },
};

/** The same text for settings that differ only in their seed. @param {Resolved} settings */
const keyOf = (settings) => JSON.stringify({ ...settings, seed: null });

/** @type {Map<string, string> | undefined} */
let namesByKey;

/** The name of the preset that has exactly these settings, whatever their seed. @param {Resolved} settings */
export function presetOf(settings) {
  namesByKey ??= new Map(
    Object.entries(PRESETS).map(([name, given]) => [keyOf(rust.resolve({ ...given, seed: 0 }).settings), name]),
  );
  return namesByKey.get(keyOf(settings));
}
