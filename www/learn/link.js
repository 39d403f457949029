// Reads and writes the Learn page's links. It also reads those of earlier releases.
/** @import {Drag, Given} from "../shared/types.js" */
/** @import {Step} from "./lessons/step.js" */
import { Entries, fragment } from "../shared/address.js";
import { algorithms } from "../shared/catalogue.js";
import { embed } from "../shared/present.js";
import { LESSONS, isMap } from "./lessons.js";
import { letterOf } from "./lessons/step.js";
import { exampleText } from "./rule-text.js";
import { ALLOWED_LEARNERS, isClassSize, rhythmOf, setUp } from "./setup.js";

/** The settings that a link may hold. */
const LINK_SETTINGS = ["problem", "algorithm", "seed", "population", "lambda", "weights", "formula", "bounds", "rule"];
export const MOST_DRAGS = 100;

/** The figures' own choices, and what each may be. The first is the usual one. @type {Record<string, string[]>} */
export const CHOICES = {
  by: ["iterations", "evaluations"],
  runs: ["1", "30"],
  base: ["tlbo", "cstlbo"],
  shift: ["50", "1", "1000"],
  follow: ["on", "off"],
  unit: ["iteration", "learner", "move"],
  show: ["moves", "landscape", "sensors"],
};

/** The choices that each kind of figure has. @type {Record<string, string[]>} */
const CHOICES_OF = { map: ["unit", "follow"], fairness: ["by", "runs"], trial: ["base"], origin: ["shift"] };

/** The entries of a link that the page reads itself. */
const VIEW_ENTRIES = [
  ...["lesson", "step", "answer", "at", "move", "drags", "embed"],
  ...["problem", "population", "dimension"],
  ...Object.keys(CHOICES),
];

/**
 * A link without `step` is the first release's, and leans on the settings and the move that its lesson had then.
 * @type {Record<string, {id: string, settings: Given, at?: number, move: number}>}
 */
const FIRST_RELEASE = {
  sensors: { id: "1", settings: { problem: "one-sensor", algorithm: "tlbo" }, move: 0 },
  teacher: { id: "1", settings: { problem: "bowl", algorithm: "tlbo", seed: 233 }, move: 1 },
  learner: { id: "1", settings: { problem: "valley", algorithm: "tlbo" }, move: 8 },
  guidance: { id: "2", settings: { problem: "ripples", algorithm: "tlbo-cdg-egci", seed: 528 }, move: 5 },
  qilr: { id: "2", settings: { problem: "bowl", algorithm: "cstlbo" }, move: 9 },
};

/** The first release taught CDG and EGCI in one lesson. EGCI belongs to each learner's second move. @param {number} move @param {string} algorithm */
function guidanceLesson(move, algorithm) {
  // That release had no rules.
  if (algorithm === "rule") return "cdg";
  const { movesPerLearner } = rhythmOf(setUp({ algorithm }).given);
  return (move - 1) % movesPerLearner === 1 ? "egci" : "cdg";
}

/** The settings of a step that a link may change. A question's answer is true only of its own. @param {Step} step */
export function openSettings(step) {
  if (step.question) return [];
  if (isMap(step)) return LINK_SETTINGS;
  return step.picture ? ["seed", "weights"] : ["seed"];
}

/** The choices of a step that a link may change. @param {Step} step */
export function openChoices(step) {
  if (step.question) return [];
  const choices = CHOICES_OF[step.chart ?? step.picture ?? "map"] ?? [];
  return step.offers?.includes("editor") ? [...choices, "show"] : choices;
}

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

/** The link's settings, without those that Learn cannot use. @param {Entries} entries @param {string[]} problems @returns {Given} */
function readSettings(entries, problems) {
  const { settings, view } = entries;
  for (const name of Object.keys(settings))
    if (!LINK_SETTINGS.includes(name)) entries.refuse(name, "it on the Deploy page");
  if (algorithms.find(({ name }) => name === settings.algorithm)?.needs)
    entries.refuse("algorithm", "it on the Deploy page");
  if (isClassSize(view.population)) settings.population = Number(view.population);
  else if ("population" in view) entries.refuse("population", ALLOWED_LEARNERS);
  entries.word("dimension", ["2"]);
  const problem = entries.word("problem", problems);
  if (settings.formula) settings.problem = "formula";
  else if (problem) settings.problem = problem;
  if (settings.rule) settings.algorithm ??= "rule";
  return settings;
}

/** The step that a link names, and what the first release opened there if the link is one of its own. @param {Entries} entries */
function readStep(entries) {
  const named = entries.word("lesson", [...Object.keys(LESSONS), "guidance"]) ?? "sensors";
  const isGuidance = named === "guidance";
  const { steps } = LESSONS[isGuidance ? "cdg" : named];
  const ids = steps.map(({ id }) => id);
  if (isGuidance && "step" in entries.view) entries.refuse("step", "it with lesson=cdg or lesson=egci");
  const id = isGuidance ? undefined : entries.word("step", ids);
  const isBare = location.hash.length <= 1;
  const old = id || isBare ? undefined : FIRST_RELEASE[named];
  return { named, old, step: steps[ids.indexOf(id ?? old?.id ?? ids[0])] };
}

/** What Step goes by if a link does not say. @param {Step} step @param {number} move @param {boolean} isOldPlace whether the first release wrote the move */
function usualUnit(step, move, isOldPlace) {
  if (step.offers?.includes("program")) return "move";
  if (!move) return "iteration";
  return step.move && !isOldPlace ? "learner" : "move";
}

/** A step's own settings, with those of the link that it takes. @param {Entries} entries @param {Step} step @param {Given} own @param {Given} given @returns {Given} */
function mergedSettings(entries, step, own, given) {
  const open = openSettings(step);
  const settings = { ...own };
  if (step.example) settings.rule = exampleText(step.example);
  // The step's own rule gives way to another algorithm.
  if (given.algorithm && given.algorithm !== "rule") delete settings.rule;
  for (const [name, value] of Object.entries(given)) {
    // A formula is carried through the steps that do not use it.
    const isCarried = given.formula && ["problem", "formula", "bounds"].includes(name);
    if (open.includes(name)) Object.assign(settings, { [name]: value });
    else if (!isCarried && value !== Reflect.get(own, name)) entries.refuse(name, "it with lesson=sandbox");
  }
  return settings;
}

/** What the address asks for, with the lesson's own choices for the rest. @param {string[]} problems */
export function readLink(problems) {
  const entries = new Entries(VIEW_ENTRIES);
  const given = readSettings(entries, problems);
  const { named, old, step: written } = readStep(entries);
  const { question } = written;
  const answer = question && entries.word("answer", [...question.options.map((_, k) => letterOf(k)), "shown"]);
  const isAsking = Boolean(question && !answer);
  const step = isAsking ? { ...written, ...question?.before } : written;
  const opening = old ?? step;
  const settings = mergedSettings(entries, step, opening.settings ?? {}, given);

  const at = entries.whole("at");
  const move = entries.whole("move");
  const placed = !question && (at !== undefined || move !== undefined);
  const place = placed
    ? { iteration: at ?? 0, move: move ?? 0 }
    : { iteration: opening.at ?? 0, move: opening.move ?? 0 };

  const choices = Object.fromEntries(Object.entries(CHOICES).map(([name, [usual]]) => [name, usual]));
  Object.assign(choices, { unit: usualUnit(step, place.move, placed && Boolean(old)) }, step.choices);
  for (const name of openChoices(step)) choices[name] = entries.word(name, CHOICES[name]) ?? choices[name];

  // CSTLBO is not tested against itself.
  if (settings.algorithm === "cstlbo") choices.show = "moves";

  const lesson = named === "guidance" ? guidanceLesson(place.move, String(settings.algorithm)) : named;
  const canDrag = !question && settings.problem !== "wsn";
  return {
    lesson,
    step: lesson === named ? step : (LESSONS[lesson].steps.find(({ id }) => id === step.id) ?? step),
    answer,
    isAsking,
    settings,
    /** The rule to run if the link's is refused. */
    ownRule: mergedSettings(entries, step, step.settings ?? {}, {}).rule ?? exampleText("tlbo"),
    /** A typed formula goes along from lesson to lesson. @type {Given} */
    formula: given.formula ? { formula: given.formula, bounds: given.bounds } : {},
    place,
    placed,
    choices,
    drags: canDrag ? readDrags(entries) : [],
    parts: embed(entries),
    warnings: entries.warnings,
  };
}

/** @param {Given} settings @param {Record<string, unknown>} view @param {Drag[]} drags */
export function writeLink(settings, view, drags = []) {
  const dragged = drags.map(({ after, learner, to }) => [...after, learner, ...to]).join(";");
  return fragment(settings, { ...view, drags: dragged || undefined }) ?? "";
}
