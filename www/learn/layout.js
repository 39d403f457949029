// Draws one learner of the whole sensor problem: its field, its list of numbers, and its move as an arrow at every sensor.
/** @import {Box, Moment, Move, Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Picture} from "./picture.js" */
import { brief } from "../shared/format.js";
import { distance } from "../shared/points.js";
import { circle, rectangle } from "../shared/shapes.js";
import { GROUND, fieldIn, fieldProjection, squareAbove } from "./field-box.js";
import { arrow, labels } from "./marks.js";
import { sensorOf } from "./sensors.js";
import { PHASE_NAMES, verdict } from "./sentence.js";
import { STAGES, between, progress } from "./terms.js";

/** The heights of the heading over the field and of the numbers under it, in ems. */
const HEADING_EMS = 1.7;
const NUMBERS_EMS = 5;
const ARROW_COLOUR = "term-3";
/** The side of a field, in pixels, on which arrows have their full weight. */
const FULL_WEIGHT_SIDE = 620;

/**
 * A bar for each number. What a move adds or takes away is in the colour of the arrows.
 * @param {Sheet} sheet @param {Box} field @param {number} side @param {number[]} now @param {number[][]} change from and to
 * @returns {Shape[]}
 */
function numberBars({ em, colour }, field, side, now, [from, to]) {
  const sensors = now.length / 2;
  const tallest = (NUMBERS_EMS - 2.3) * em;
  const base = field.y + field.height + 0.7 * em + tallest;
  const pitch = (field.width - em) / now.length;
  /** @param {number} j */
  const leftOf = (j) => field.x + j * pitch + (j < sensors ? 0 : em);
  /** @param {number} j @param {number} a @param {number} b */
  const bar = (j, a, b) =>
    rectangle({
      x: leftOf(j),
      y: base - (tallest * Math.max(a, b)) / side,
      width: 0.75 * pitch,
      height: (tallest * Math.abs(a - b)) / side,
    });
  const caption = { y: base + 0.85 * em, fill: colour("muted") };
  return [
    { d: now.map((value, j) => bar(j, 0, value)).join(""), fill: colour("edge") },
    { d: bar(0, 0, now[0]) + bar(sensors, 0, now[sensors]), fill: colour("sensor") },
    { d: from.map((value, j) => bar(j, value, to[j])).join(""), fill: colour(ARROW_COLOUR) },
    { text: `x of sensors 1 to ${sensors}`, x: leftOf(0), ...caption },
    { text: `y of sensors 1 to ${sensors}`, x: leftOf(sensors), ...caption },
  ];
}

/** A clause for each stage. @param {Move} move */
function moveWords(move) {
  const { from, candidate, learner, phase } = move;
  const lengths = Array.from({ length: from.length / 2 }, (_, i) =>
    distance(sensorOf(from, i), sensorOf(candidate, i)),
  );
  const moved = lengths.filter((length) => length > 0).length;
  const mean = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  return [
    `${PHASE_NAMES[phase]}: learner ${learner + 1} tries one step.`,
    `It gives an arrow to ${moved === lengths.length ? "all" : `${moved} of the`} ${lengths.length} sensors,`,
    `and moves them by ${brief(mean, 2)} units on average.`,
    verdict(move),
  ];
}

/** Without a move, it shows the first learner. @param {Setup} setup @param {Moment} moment @returns {Picture} */
export function layoutPicture({ settings }, { x, move }) {
  const from = move?.from ?? x[0];
  const to = move?.candidate ?? from;
  const heading = `Learner ${(move?.learner ?? 0) + 1} of ${x.length}`;
  const [firstX, firstY] = sensorOf(from, 0).map((value) => value.toFixed(1));
  return {
    description: `One learner, as a field of ${settings.sensors} sensors and as ${from.length} bars.`,
    words: move ? moveWords(move) : [`This learner puts sensor 1 at x = ${firstX} and y = ${firstY}.`],
    stages: move ? ["Learner", "Arrows", "Move", "Judge"] : [],
    scene(sheet, time) {
      const { em, colour } = sheet;
      const box = { ...squareAbove(sheet, HEADING_EMS + NUMBERS_EMS), y: Math.round(HEADING_EMS * em) };
      const { place, scale } = fieldProjection(settings, box);
      const tips = between(from, to, progress(time, 1));
      // The sensors of a try that is dropped go back.
      const way = progress(time, 2) - (move?.accepted ? 0 : progress(time, 3));
      const positions = between(from, to, way);
      const weight = Math.max(0.65, box.width / FULL_WEIGHT_SIDE);
      const arrows = Array.from({ length: settings.sensors }, (_, i) =>
        arrow(sheet, [place(sensorOf(from, i)), place(sensorOf(tips, i))], colour(ARROW_COLOUR), { weight }),
      );
      /** @type {Shape[]} */
      const shapes = [
        { text: heading, x: box.x, y: 0.7 * em, bold: true, fill: colour("accent") },
        ...fieldIn(sheet, box, { settings, positions, starts: positions, layers: GROUND }),
        { d: rectangle(box), stroke: colour("accent"), width: 3 },
        ...arrows.flat(),
        ...numberBars(sheet, box, settings.side, positions, [from, tips]),
      ];
      if (!move) {
        const first = place(sensorOf(from, 0));
        const disk = circle(first[0], first[1], settings.radius * scale);
        shapes.push({ d: disk, stroke: colour("sensor"), width: 3, clip: box });
        shapes.push(...labels(sheet, box, [{ text: "sensor 1", place: first }], []));
      } else if (time > STAGES - 1) {
        const text = move.accepted ? "better: kept" : "not better: dropped";
        const fill = colour(move.accepted ? "kept" : "fault");
        shapes.push({ text, x: box.x + box.width, y: 0.7 * em, align: "end", bold: true, fill });
      }
      return shapes;
    },
  };
}
