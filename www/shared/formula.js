// Runs the boxes for a formula and its bounds. A mistake is marked, and the last good formula stays in use.
import { CLASSICS } from "./classics.js";
import { control, make, onChange, onInput, one, paragraphs, show } from "./dom.js";
import { messageOf, partsOf, refusal } from "./faults.js";
import { rust } from "./rust.js";

/** @typedef {{formula: string, bounds: string}} Typed */

const DEFAULT_BOUNDS = "-10,10";
/** How many characters are quoted before a mistake, and from it onward. */
const QUOTED_BEFORE = 24;
const QUOTED_AFTER = 12;

/** What is in the boxes, or an example while they are empty. @returns {Typed} */
export function typedFormula() {
  const formula = control("formula").value;
  if (!formula.trim()) return CLASSICS.Himmelblau;
  return { formula, bounds: control("bounds").value.trim() || DEFAULT_BOUNDS };
}

/** The part of the formula around a mistake, with that character marked. @param {number} place counted from 0 */
function quoteAround(place) {
  // The space is there to be marked if the formula ends too soon.
  const letters = [...control("formula").value, " "];
  const before = letters.slice(Math.max(0, place - QUOTED_BEFORE), place).join("");
  const after = letters.slice(place + 1, place + QUOTED_AFTER).join("");
  return make("code", {}, before, make("mark", {}, letters[place] ?? ""), after);
}

/** The settings whose notes are on show, as JSON. */
let noted = "";

/** Shows how the formula was read, and where it has no value. @param {import("./types.js").Given} settings */
function showNotes({ formula, bounds, dimension }) {
  const problem = { formula, bounds, dimension };
  if (noted === JSON.stringify(problem)) return;
  noted = JSON.stringify(problem);
  const notes = formula ? rust.resolve({ ...problem, seed: 1, evaluations: 1 }).notes : [];
  one("#formula-notes").replaceChildren(...paragraphs(notes.map((note) => note.text)));
}

/** @param {unknown} [fault] nothing clears the mark */
function mark(fault) {
  const { setting, character, reason } = partsOf(fault ?? "");
  const quoted = character ? [quoteAround(character - 1), " "] : [];
  one("#mistake").replaceChildren(...quoted, setting === "formula" ? reason : messageOf(fault ?? ""));
  for (const name of ["formula", "bounds"]) control(name).ariaInvalid = String(setting === name);
}

/** Shows or hides the boxes. One that is being typed in is left alone. @param {import("./types.js").Given} settings */
export function showFormula({ formula, bounds, dimension }) {
  one("#formula").hidden = !formula;
  if (!formula) return;
  const values = { formula, bounds: Array.isArray(bounds) ? bounds.join(";") : (bounds ?? DEFAULT_BOUNDS) };
  for (const [name, value] of Object.entries(values)) if (control(name) !== document.activeElement) show(name, value);
  show("classic", Object.keys(CLASSICS).find((name) => CLASSICS[name].formula === formula) ?? "");
  mark();
  showNotes({ formula, bounds, dimension });
}

/** @param {(typed: Typed) => void} use throws, and changes nothing, if the formula is refused */
export function bindFormula(use) {
  function apply() {
    try {
      if (!control("formula").value.trim()) throw refusal("formula", "type one, such as x^2 + 3sin(y)");
      use(typedFormula());
    } catch (fault) {
      mark(fault);
      showNotes({});
    }
  }
  control("classic").append(...Object.keys(CLASSICS).map((name) => make("option", {}, name)));
  for (const name of ["formula", "bounds"]) {
    onInput(name, (_, settled) => {
      if (!settled) apply();
    });
  }
  onChange("classic", ({ value }) => {
    for (const [name, text] of Object.entries(CLASSICS[value])) show(name, text);
    apply();
  });
}
