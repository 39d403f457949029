// Prepares a move of a typed rule for drawing, and names its parts.
/** @import {Move} from "../shared/types.js" */

/** @typedef {Move["terms"][number] & {text?: string, gap?: number[][]}} Term with the text that was typed for it */

/** A rule may have hundreds of terms. Those from this one on are drawn as one arrow. */
export const MOST_ARROWS = 8;

/** The places that a rule can name, other than the learner's own. @type {Record<string, string>} */
export const PLACES = {
  best: "the best point when this iteration began",
  second: "the second best learner when this iteration began",
  worst: "the worst learner when this iteration began",
  mean: "the class's mean position",
  own: "the best place that this learner has been",
  A: "a random classmate",
  B: "another random classmate",
  C: "a third random classmate",
  lower: "the lower left corner of the box",
  upper: "the upper right corner of the box",
};

/** Terms that end with the difference of two names, as "r*(best - x)" and "best - x" do. */
const DIFFERENCES = [/(?:^-?|\*\s*)\(\s*(\w+)\s*-\s*(\w+)\s*\)$/, /^(\w+) - (x)$/];

/** The arrow between two places, if a term is a multiple of one. @param {string} text @param {Move} move */
function gapIn(text, { from, vectors }) {
  const places = new Map([["x", from], ...Object.entries(vectors)]);
  const [, tipName, tailName] = DIFFERENCES.map((pattern) => pattern.exec(text)).find(Boolean) ?? [];
  const [tail, tip] = [places.get(tailName ?? ""), places.get(tipName ?? "")];
  return tail && tip && [tail, tip];
}

/** Two terms may have the same text, so each is named by its number: rule1, rule2 and so on. @param {Move} move @returns {Move} */
export function drawable(move) {
  if (move.phase !== "rule") return move;
  /** @type {Term[]} */
  const terms = move.terms.map(({ name: text, vector }, k) => ({
    name: `rule${k + 1}`,
    text,
    vector,
    gap: gapIn(text, move),
  }));
  if (terms.length > MOST_ARROWS) {
    const rest = terms.splice(MOST_ARROWS - 1);
    const vector = move.from.map((_, j) => rest.reduce((sum, term) => sum + term.vector[j], 0));
    terms.push({ name: rest[0].name, text: `the other ${rest.length} terms`, vector });
  }
  return { ...move, terms };
}

/** A move's terms, with what `drawable` has added to them. @param {Move} move @returns {Term[]} */
export const typedTerms = (move) => move.terms;

/** Whether a move has no arrow between two places to scale, so that its steps are drawn at once. @param {Move} move */
export const isDirect = (move) => move.phase === "rule" && !typedTerms(move).some(({ gap }) => gap);
