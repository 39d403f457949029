// Draws one move as it is built, or a whole iteration's moves at once.
/** @import {Box, Move, Shape, Sheet} from "../shared/types.js" */
/** @import {Projection} from "./view.js" */
import { line } from "../shared/shapes.js";
import { arrow, labels, mark, square } from "./marks.js";
import { PLACES } from "./rule-move.js";
import { COLOURS, STAGES, arrowsAt, between, chain, gapOf, isPartial, minus, plus, taughtFrom } from "./terms.js";

/** What the figure calls the learners in a move, by the names of their vectors. @type {Record<string, string>} */
const BUILT_IN_ROLES = {
  best: "teacher",
  peer: "peer",
  better: "second best",
  worst: "worst",
  r1: "A",
  r2: "B",
  p: "p",
  q: "q",
};

/** A rule's places keep the names that it gives them. The mean is labelled as a landmark. */
const RULE_ROLES = Object.fromEntries(Object.keys(PLACES).flatMap((name) => (name === "mean" ? [] : [[name, name]])));
export const ROLES = Object.keys({ ...BUILT_IN_ROLES, ...RULE_ROLES });

/** The time from which the figure shows whether the try is kept. */
const VERDICT_TIME = STAGES - 0.3;
/** For placing labels: an arrow counts as points that cut it into this many pieces, and a labelled point counts this many times. */
const ARROW_PIECES = 12;
const POINT_WEIGHT = 5;

/** The learners and other points that take part, with their places. @param {Move} move */
export function participants({ phase, learner, from, vectors }) {
  const isRule = phase === "rule";
  const others = Object.entries(isRule ? RULE_ROLES : BUILT_IN_ROLES).filter(([role]) => role in vectors);
  return [
    { role: "learner", text: isRule ? "x" : `learner ${learner + 1}`, point: from },
    ...others.map(([role, text]) => ({ role, text, point: vectors[role] })),
  ];
}

/** Whether a participant is one of the class, and not a mere place. @param {Move} move @param {string} role @param {Record<string, number>} members */
export const isMember = ({ phase }, role, members) => phase !== "rule" || role === "learner" || role in members;

/** Twice the mean is as far beyond the mean as that is from the origin. @param {Sheet} sheet @param {Projection} projection @param {Move} move @returns {Shape[]} */
function doubling(sheet, { place }, move) {
  const origin = place([0, 0]);
  const twice = place(taughtFrom(move));
  return [
    { d: line([origin, twice]), stroke: sheet.colour("ink"), dash: [2, 3], width: 1.25 },
    mark(sheet, "origin", origin),
    mark(sheet, "twice the mean", twice),
  ];
}

/** @param {Sheet} sheet @param {Projection} projection @param {Move} move @param {number} time @param {Box[]} reserved */
export function moveLabels(sheet, { place, box }, move, time, reserved) {
  const verdict = move.accepted ? "kept" : "dropped";
  /** @type {{text: string, point: number[]}[]} */
  const points = participants(move);
  if (move.vectors.mean) points.push({ text: "mean", point: move.vectors.mean });
  if (move.numbers.TF === 2)
    points.push({ text: "2 × mean", point: taughtFrom(move) }, { text: "origin", point: [0, 0] });
  /** @type {Parameters<typeof labels>[2]} */
  const wanted = points.map(({ text, point }) => ({ text, place: place(point) }));
  if (!isPartial(move))
    wanted.push({
      text: verdict,
      place: place(move.candidate),
      fill: sheet.colour(move.accepted ? "kept" : "fault"),
      hidden: time < VERDICT_TIME,
    });
  // Labels avoid the finished picture, so that they keep still while it is built.
  // A step is listed twice, because hiding it is worse than hiding a gap.
  const arrows = arrowsAt(move, STAGES)
    .flatMap(({ gap, step }) => [gap, step, step])
    .filter((ends) => ends !== undefined);
  const onArrows = arrows.flatMap(([from, to]) =>
    Array.from({ length: ARROW_PIECES + 1 }, (_, k) => place(between(from, to, k / ARROW_PIECES))),
  );
  const onPoints = wanted.flatMap(({ place }) => Array(POINT_WEIGHT).fill(place));
  return labels(sheet, box, wanted, [...onArrows, ...onPoints], reserved);
}

/** The path of the box in which a step may end, since each coordinate has its own r. @param {Projection} projection @param {number[][]} gap @param {number[]} tail the step's */
function stepBox({ place }, gap, tail) {
  const [x0, y0] = place(tail);
  const [x1, y1] = place(plus(tail, minus(gap[1], gap[0])));
  const corners = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  return `${line(corners)}z`;
}

/**
 * @param {Sheet} sheet @param {Projection} projection @param {Move} move @param {number} time @param {string} picked a term's name
 * @param {Record<string, number>} members the roles that learners play. Only they get a frame, since only they can be dragged.
 * @returns {Shape[]}
 */
export function moveShapes(sheet, projection, move, time, picked, members) {
  const { em, colour } = sheet;
  const { place } = projection;
  const ink = colour("ink");
  const arrows = arrowsAt(move, time);
  const picking = arrows.some(({ name }) => name === picked);
  const shapes = move.numbers.TF === 2 ? doubling(sheet, projection, move) : [];
  for (const { role, point } of participants(move)) {
    if (!isMember(move, role, members)) {
      shapes.push({ d: square(place(point), 0.2 * em), fill: ink });
      continue;
    }
    const style = role === "learner" ? { width: 2.5 } : { width: 1.25, dash: [2, 2] };
    shapes.push({ d: square(place(point), (role === "best" ? 1 : 0.65) * em), stroke: ink, ...style });
  }
  for (const { name, gap, step } of arrows) {
    const stroke = colour(COLOURS[name]);
    const faint = picking && name !== picked;
    const weight = name === picked ? 1.3 : 1;
    const alone = arrows.length === 1 || isPartial(move) || name === picked;
    if (gap && step && alone && time > 1 && ["teacher", "step"].includes(name)) {
      shapes.push({ d: stepBox(projection, gap, step[0]), fill: stroke, alpha: 0.1, clip: projection.box });
    }
    if (gap) {
      let alpha = 1;
      if (faint) alpha = 0.12;
      else if (!alone && time > 2) alpha = 0.5;
      shapes.push(...arrow(sheet, gap.map(place), stroke, { dashed: true, weight, alpha }));
    }
    if (step) shapes.push(...arrow(sheet, step.map(place), stroke, { weight, alpha: faint ? 0.2 : 1 }));
  }
  if (time >= VERDICT_TIME && !isPartial(move)) {
    const tip = chain(move)[move.terms.length];
    const candidate = place(move.candidate);
    if (move.phase !== "qilr") shapes.push({ d: line([place(tip), candidate]), stroke: ink, dash: [2, 3] });
    shapes.push(mark(sheet, move.accepted ? "kept" : "dropped", candidate));
  }
  return shapes;
}

/**
 * The arrows of many moves. `gaps` gives each learner the teacher's whole gap, before r; `tries` gives the steps that they try.
 * @param {Move[]} moves @param {string} [kind]
 * @returns {{ends: number[][], colour: string}[]}
 */
export function fanOf(moves, kind) {
  if (kind === "tries")
    return moves.map((move) => ({ ends: [move.from, move.candidate], colour: move.accepted ? "kept" : "fault" }));
  return moves.flatMap((move) => {
    const gap = kind === "gaps" && move.phase === "teacher" && gapOf(move, "teacher");
    if (!gap) return [];
    return {
      ends: [move.from, plus(move.from, minus(gap[1], gap[0]))],
      colour: move.numbers.TF === 1 ? "term-1" : "term-3",
    };
  });
}

/** @param {Sheet} sheet @param {Projection} projection @param {ReturnType<typeof fanOf>} fan */
export const fanShapes = (sheet, { place }, fan) =>
  fan.flatMap(({ ends, colour }) => arrow(sheet, ends.map(place), sheet.colour(colour), { dashed: colour !== "kept" }));
