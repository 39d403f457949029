// Draws the lessons' arrows, marks and labels, in the sheet's pixels.
/** @import {Box, Shape, Sheet} from "../shared/types.js" */
import { circle, cross, line, rectangle, segment } from "../shared/shapes.js";

/** The sides of its point on which a label may stand, each as across and down. The earlier one wins a tie. */
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.8, -0.8],
  [-0.8, -0.8],
  [0.8, 0.8],
  [-0.8, 0.8],
];
/** What a label pays for lying on another label, and for each ring away from its point. Hiding a busy place costs 1. */
const CLASH_COST = 30;
const RING_COST = 2.5;
/** What it pays for lying on a reserved box, which is more than anything else can cost. */
const RESERVED_COST = 1e4;

/** @param {number} value @param {number} low @param {number} high */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** A closed figure about a point. @param {number[]} centre @param {number[]} radii one for each corner, clockwise from the top */
function polygon([x, y], radii, turn = 0) {
  const angle = (/** @type {number} */ k) => turn + (2 * Math.PI * k) / radii.length;
  return `${line(radii.map((r, k) => [x + r * Math.sin(angle(k)), y - r * Math.cos(angle(k))]))}z`;
}

/** @param {number} x @param {number} y @param {number} r */
const plus = (x, y, r) => segment(x - r, y, x + r, y) + segment(x, y - r, x, y + r);

/** The box that reaches `r` to each side of a place. @param {number[]} place @param {number} r @returns {Box} */
export const boxAround = ([x, y], r) => ({ x: x - r, y: y - r, width: 2 * r, height: 2 * r });

/** A learner is always a square, like the field that it stands for. Only a sensor is a round dot. @param {number[]} place @param {number} r */
export const square = (place, r) => rectangle(boxAround(place, r));

/** @param {Sheet} sheet @param {string} name a mark's, or else a colour's for a patch of it @param {number[]} place @returns {Shape} */
export function mark({ em, colour }, name, place) {
  const [x, y] = place;
  const outline = { stroke: colour("ink"), width: 1.5 };
  const diamond = polygon(place, Array(4).fill(0.62 * em));
  const starRadii = Array.from({ length: 10 }, (_, k) => (k % 2 ? 0.42 : 0.95) * em);
  /** @type {Record<string, Shape>} */
  const marks = {
    learner: { d: square(place, 0.36 * em), fill: colour("accent"), stroke: colour("card"), width: 1 },
    "sensor dot": { d: circle(x, y, 0.25 * em), fill: colour("sensor") },
    teacher: { d: polygon(place, starRadii), fill: "#ffc933", ...outline },
    mean: { d: diamond, fill: colour("card"), ...outline },
    "twice the mean": { d: diamond + polygon(place, Array(4).fill(0.25 * em)), fill: colour("card"), ...outline },
    worst: { d: polygon(place, Array(3).fill(0.75 * em), Math.PI), fill: colour("card"), ...outline },
    optimum: { d: circle(x, y, 0.4 * em) + plus(x, y, 0.75 * em), ...outline },
    origin: { d: plus(x, y, 0.55 * em), ...outline, width: 2.5 },
    kept: { d: square(place, 0.42 * em), fill: colour("kept"), stroke: colour("card"), width: 1.5 },
    dropped: { d: cross(x, y, 0.38 * em), stroke: colour("fault"), width: 3 },
    worse: { d: square(place, em / 2), fill: colour("high"), alpha: 0.6 },
  };
  return marks[name] ?? { d: square(place, em / 2), fill: colour(name), stroke: colour("rim") };
}

/** A step is solid, and the gap that it comes from is thin and dashed. @param {Sheet} sheet @param {number[][]} ends @param {string} stroke @returns {Shape[]} */
export function arrow({ em, colour }, [from, to], stroke, { dashed = false, alpha = 1, weight = 1 } = {}) {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const length = Math.hypot(dx, dy);
  if (length < 0.5) return [];
  // The head's length, as a share of the arrow's.
  const head = Math.min((dashed ? 0.75 : 0.9) * weight * em, 0.7 * length) / length;
  const neck = [to[0] - head * dx, to[1] - head * dy];
  const barb = 0.42 * head;
  const left = [neck[0] + barb * dy, neck[1] - barb * dx];
  const right = [neck[0] - barb * dy, neck[1] + barb * dx];
  if (dashed)
    return [
      { d: line([from, to]), stroke, width: 0.13 * weight * em, dash: [5, 4], alpha },
      { d: line([left, to, right]), stroke, width: 0.13 * weight * em, alpha },
    ];
  const shaft = line([from, neck]);
  const tip = `${line([to, left, right])}z`;
  return [
    { d: shaft + tip, stroke: colour("card"), width: 0.42 * weight * em, alpha: 0.7 * alpha },
    { d: shaft, stroke, width: 0.24 * weight * em, alpha },
    { d: tip, fill: stroke, stroke, alpha },
  ];
}

/**
 * Puts each label on the side of its point where it hides least. Labels of one point become one.
 * @param {Sheet} sheet @param {Box} box @param {{place: number[], text: string, fill?: string, hidden?: boolean}[]} wanted
 * @param {number[][]} busy places that are better left in sight
 * @param {Box[]} reserved what must stay in sight
 * @returns {Shape[]}
 */
export function labels({ em, colour }, box, wanted, busy, reserved = []) {
  /** @type {typeof wanted} */
  const merged = [];
  for (const label of wanted) {
    const same = merged.find(({ place, fill }) => fill === label.fill && String(place) === String(label.place));
    if (same) same.text += `, ${label.text}`;
    else merged.push({ ...label });
  }
  /** @type {{x: number, y: number, half: number}[]} */
  const taken = [];
  return merged.flatMap(({ place, text, fill = colour("ink"), hidden }) => {
    const half = Math.max(0.32 * em * text.length, 0.45 * em);
    const spots = [1, 2, 3].flatMap((ring) =>
      DIRECTIONS.map(([across, down]) => {
        const x = clamp(place[0] + across * (half + 0.95 * em), box.x + half, box.x + box.width - half);
        const y = clamp(place[1] + down * (0.3 + 1.05 * ring) * em, box.y + em / 2, box.y + box.height - em / 2);
        const clashes = taken.filter(
          (other) => Math.abs(other.x - x) < half + other.half && Math.abs(other.y - y) < 1.1 * em,
        );
        const hides = busy.filter(([u, v]) => Math.abs(u - x) < half + 0.2 * em && Math.abs(v - y) < 0.8 * em);
        const covers = reserved.filter(
          (other) =>
            Math.abs(other.x + other.width / 2 - x) < half + other.width / 2 &&
            Math.abs(other.y + other.height / 2 - y) < 0.6 * em + other.height / 2,
        );
        const cost = RESERVED_COST * covers.length + CLASH_COST * clashes.length + hides.length + RING_COST * ring;
        return { x, y, half, cost };
      }),
    );
    const { x, y } = spots.reduce((best, spot) => (spot.cost < best.cost ? spot : best));
    taken.push({ x, y, half });
    if (hidden) return [];
    return { text, x, y, align: /** @type {const} */ ("middle"), bold: true, fill, stroke: colour("card"), width: 3.5 };
  });
}

/** The names of marks, in one centred line; those that do not fit are left out. @param {Sheet} sheet @param {{name: string, text: string}[]} entries @returns {Shape[]} */
export function key(sheet, entries, y = sheet.height - 0.95 * sheet.em) {
  const { width, em, colour } = sheet;
  const widths = entries.map(({ text }) => (0.58 * text.length + 2.9) * em);
  const total = () => widths.reduce((sum, each) => sum + each, 0);
  while (total() > width + em) widths.pop();
  let edge = (width - total()) / 2;
  return widths.flatMap((each, k) => {
    const { name, text } = entries[k];
    const x = edge + 0.9 * em;
    edge += each;
    return [
      mark(sheet, name, [x, y]),
      { text, x: x + (name === "teacher" ? 1.2 : 0.95) * em, y, fill: colour("muted") },
    ];
  });
}
