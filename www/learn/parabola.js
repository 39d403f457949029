// Draws QILR's two parabolas, each along its own side of the map, so that their vertices cross at the candidate.
/** @import {Move, Shape, Sheet} from "../shared/types.js" */
/** @import {Projection} from "./view.js" */
import { line, rectangle } from "../shared/shapes.js";
import { labels, square } from "./marks.js";
import { between, hasVertex, progress } from "./terms.js";

const SAMPLES = 80;
/** A point far off a strip is held within this many times its depth, so that paths have no huge numbers. */
const FARTHEST_SHARE = 9;

/** The parabola through three points, in Lagrange's form. @param {number[]} xs @param {number[]} fs @returns {(x: number) => number} */
const through = (xs, fs) => (x) => {
  let sum = 0;
  for (let a = 0; a < xs.length; a++) {
    let term = fs[a];
    for (let b = 0; b < xs.length; b++) if (b !== a) term = (term * (x - xs[b])) / (xs[a] - xs[b]);
    sum += term;
  }
  return sum;
};

/** The coordinates in which the parabola opens downward, so that its vertex is its highest point. @param {Move} move */
export const openingDown = (move) =>
  [0, 1].filter((j) => {
    const { fBest, fP, fQ } = move.numbers;
    const i = move.from[j];
    const p = move.vectors.p[j];
    const q = move.vectors.q[j];
    // The second divided difference is the parabola's coefficient of x².
    const curvature = ((fQ - fP) / (q - p) - (fP - fBest) / (p - i)) / (q - i);
    return hasVertex(move, j) && curvature < 0;
  });

/**
 * @param {Sheet} sheet @param {Projection} projection @param {number} depth the room beside the map
 * @param {Move} move @param {number} j the coordinate @param {number} time
 * @returns {Shape[]}
 */
export function parabolaShapes(sheet, { box: map, place, pointAt }, depth, move, j, time) {
  const { from, terms, vectors, numbers, previousFitness } = move;
  const { colour, em } = sheet;
  const points = [from, vectors.p, vectors.q];
  const fs = [numbers.fBest, numbers.fP, numbers.fQ];
  const coordinates = points.map((point) => point[j]);
  const height = through(coordinates, fs);
  const isBeside = j === 1;
  const vertex = from[j] + terms[0].vector[j];
  const first = pointAt([map.x, map.y + map.height])[j];
  const last = pointAt([map.x + map.width, map.y])[j];
  const found = hasVertex(move, j) && Number.isFinite(height(vertex));
  const inView = vertex >= first && vertex <= last;
  const values = [...fs, previousFitness];
  if (found && inView) values.push(height(vertex));
  const low = Math.min(...values);
  const high = Math.max(...values);
  const clip = isBeside
    ? { x: map.x + map.width + 4, y: map.y, width: depth - 4, height: map.height }
    : { x: map.x, y: map.y + map.height + 4, width: map.width, height: depth - 4 };
  /** Fitness rises upward under the map, and rightward beside it. @param {number} x @param {number} f */
  const at = (x, f) => {
    const unbounded = 0.16 + (0.68 * (f - low)) / (high - low || 1);
    const share = Math.max(-FARTHEST_SHARE, Math.min(FARTHEST_SHARE, unbounded));
    const [across, down] = place([x, x]);
    return isBeside ? [clip.x + share * clip.width, down] : [across, clip.y + (1 - share) * clip.height];
  };
  const stroke = colour("term-1");
  const ink = colour("ink");
  const dropped = progress(time, 0);
  const fitted = progress(time, 1);
  const crossed = progress(time, 2);
  const dots = points.map((point, k) => between(place(point), at(point[j], fs[k]), dropped));
  const own = at(from[j], previousFitness);
  /** @type {Shape[]} */
  const shapes = [
    { d: rectangle(clip), fill: colour("card"), stroke: colour("line") },
    { d: points.map((point, k) => line([place(point), dots[k]])).join(""), stroke: colour("muted"), alpha: 0.35 },
  ];
  if (found && fitted > 0) {
    const xs = Array.from(
      { length: Math.ceil(fitted * SAMPLES) + 1 },
      (_, k) => first + (k / SAMPLES) * (last - first),
    );
    shapes.push({ d: line(xs.map((x) => at(x, height(x)))), stroke, width: 2.5, clip });
  }
  if (inView && crossed > 0) {
    const foot = at(vertex, found ? height(vertex) : low);
    const [across, down] = place([vertex, vertex]);
    const far = isBeside ? [map.x, down] : [across, map.y];
    shapes.push({ d: line([foot, between(foot, far, crossed)]), stroke, dash: [5, 4], width: 1.5 });
  }
  shapes.push({ d: dots.map((dot) => square(dot, 0.28 * em)).join(""), fill: colour("accent") });
  if (dropped < 1) return shapes;
  const named = [
    { text: "learner", place: dots[0] },
    { text: "p", place: dots[1] },
    { text: "q", place: dots[2] },
  ];
  return [
    ...shapes,
    { d: line([own, dots[0]]), stroke: ink, dash: [2, 2] },
    { d: square(own, 0.28 * em), fill: colour("card"), stroke: colour("accent"), width: 1.5 },
    ...labels(sheet, clip, named, [...dots, own]),
  ];
}

/** Says what the two strips are, in the corner between them. @param {Sheet} sheet @param {Projection} projection @param {number} depth @returns {Shape[]} */
export function parabolaKey({ em, colour }, { box }, depth) {
  const x = box.x + box.width + depth / 2 + 2;
  const y = box.y + box.height + depth / 2 + 2;
  return ["Fitness:", "by x below,", "by y beside"].map((text, k) => ({
    text,
    x,
    y: y + (k - 1) * 1.3 * em,
    align: "middle",
    fill: colour("muted"),
  }));
}
