// Reads and writes the Learn page's links. It also reads those of the first release.
/** @import {Drag, Given} from "../shared/types.js" */
import { Entries, fragment } from "../shared/address.js";
import { algorithms } from "../shared/catalogue.js";
import { embed } from "../shared/present.js";
import { movesEach } from "./cursor.js";
import { LESSONS } from "./lessons.js";

/** The settings that a link may change. The rest keep a figure small enough to replay at every step. */
export const LINK_SETTINGS = ["problem", "algorithm", "seed", "population", "lambda", "weights", "formula", "bounds"];
export const FEWEST_LEARNERS = 5;
export const MOST_LEARNERS = 100;
export const MOST_DRAGS = 100;

/** The entries of a link that the page reads itself. */
const VIEW_ENTRIES = [
  "lesson",
  "step",
  "at",
  "move",
  "drags",
  "by",
  "runs",
  "base",
  "shift",
  "embed",
  "problem",
  "dimension",
];

/**
 * A link without `step` is the first release's, and leans on the settings and the move that its lesson had then.
 * @type {Record<string, {step: number, settings: Given, move: number}>}
 */
const FIRST_RELEASE = {
  sensors: { step: 0, settings: { problem: "one-sensor", algorithm: "tlbo" }, move: 0 },
  teacher: { step: 0, settings: { problem: "bowl", algorithm: "tlbo", seed: 233 }, move: 1 },
  learner: { step: 0, settings: { problem: "valley", algorithm: "tlbo" }, move: 8 },
  guidance: { step: 1, settings: { problem: "ripples", algorithm: "tlbo-cdg-egci", seed: 528 }, move: 5 },
  qilr: { step: 1, settings: { problem: "bowl", algorithm: "cstlbo" }, move: 9 },
};

/** The first release taught CDG and EGCI in one lesson. EGCI belongs to each learner's second move. @param {number} move @param {string} algorithm */
const guidanceLesson = (move, algorithm) => ((move - 1) % movesEach(algorithm) === 1 ? "egci" : "cdg");

/** A link writes each drag as five numbers: the iteration, the moves made in it, the learner, x and y. @param {Entries} entries @returns {Drag[]} */
function readDrags(entries) {
  const rows = entries.view.drags?.split(";").map((row) => row.split(",").map(Number)) ?? [];
  /** @param {number[]} row */
  const fits = (row) =>
    row.length === 5 &&
    row.every(Number.isFinite) &&
    row.slice(0, 3).every((n) => Number.isInteger(n) && n >= 0 && n < 1000);
  if (rows.length <= MOST_DRAGS && rows.every(fits))
    return rows.map(([iteration, moves, learner, x, y]) => ({ after: [iteration, moves], learner, to: [x, y] }));
  entries.refuse("drags", `up to ${MOST_DRAGS} of iteration,moves,learner,x,y`);
  return [];
}

/** What the address asks for, with the lesson's own choices for the rest. @param {string[]} problems */
export function readLink(problems) {
  const entries = new Entries(VIEW_ENTRIES);
  const named = entries.word("lesson", [...Object.keys(LESSONS), "guidance"]) ?? "sensors";
  for (const name of Object.keys(entries.settings))
    if (!LINK_SETTINGS.includes(name)) entries.refuse(name, "it on the Deploy page");
  if (algorithms.find(({ name }) => name === entries.settings.algorithm)?.needs)
    entries.refuse("algorithm", "a general algorithm here");
  if (Number(entries.settings.population) > MOST_LEARNERS)
    entries.refuse("population", `${FEWEST_LEARNERS} to ${MOST_LEARNERS} here`);
  entries.word("dimension", ["2"]);

  const steps = LESSONS[named]?.steps ?? [];
  const stepNumbers = steps.map((_, k) => String(k + 1));
  const number = entries.word("step", stepNumbers);
  const old = number ? undefined : FIRST_RELEASE[named];
  const step = old?.step ?? Number(number ?? 1) - 1;
  const opening = { at: 0, ...(old ?? steps[step]) };
  const problem = entries.word("problem", problems);
  const at = entries.whole("at");
  const move = entries.whole("move");
  /** @type {Given} */
  const settings = { ...opening.settings, ...entries.settings };
  if (problem) settings.problem = problem;
  if (settings.formula) settings.problem = "formula";
  const placed = at !== undefined || move !== undefined;
  const place = placed ? { iteration: at ?? 0, move: move ?? 0 } : { iteration: opening.at, move: opening.move ?? 0 };
  const lesson = named === "guidance" ? guidanceLesson(place.move, String(settings.algorithm)) : named;
  const choices = {
    by: entries.word("by", ["iterations", "evaluations"]) ?? "iterations",
    runs: entries.word("runs", ["1", "30"]) ?? "1",
    base: entries.word("base", ["tlbo", "cstlbo"]) ?? "tlbo",
    shift: entries.word("shift", ["1", "50", "1000"]) ?? "50",
  };
  return {
    lesson,
    step,
    settings,
    place,
    placed,
    choices,
    drags: readDrags(entries),
    parts: embed(entries),
    warnings: entries.warnings,
  };
}

/** @param {Given} settings @param {Record<string, unknown>} view @param {Drag[]} drags */
export function writeLink(settings, view, drags = []) {
  const dragged = drags.map(({ after, learner, to }) => [...after, learner, ...to]).join(";");
  return fragment(settings, { ...view, drags: dragged || undefined }) ?? "";
}
