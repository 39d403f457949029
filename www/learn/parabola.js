// QILR's parabola in one coordinate, through its three points.
/** @import {Move, Shape, Sheet} from "../shared/types.js" */
import { chart } from "../shared/chart.js";
import { circle, line } from "../shared/shapes.js";
import { hasVertex } from "./walk.js";

/** @param {Sheet} sheet @param {Move} move @param {number} j the coordinate @returns {Shape[]} */
export function parabolaScene(sheet, move, j) {
  const { from, terms, vectors, numbers, previousFitness } = move;
  const { colour, em } = sheet;
  const [xs, fs] = [
    [from[j], vectors.p[j], vectors.q[j]],
    [numbers.fBest, numbers.fP, numbers.fQ],
  ];
  /** Lagrange's form. @param {number} x */
  const height = (x) =>
    fs.reduce(
      (sum, f, a) => sum + xs.reduce((term, other, b) => (a === b ? term : (term * (x - other)) / (xs[a] - other)), f),
      0,
    );
  const vertex = from[j] + terms[0].vector[j];
  const fellBack = !hasVertex(move, j) || !Number.isFinite(height(vertex));
  const across = { label: "xy"[j], values: [...xs, vertex], pad: 0.2 };
  const up = {
    label: `Fitness along ${"xy"[j]}`,
    values: [...fs, previousFitness, ...(fellBack ? [] : [height(vertex)])],
    pad: 0.22,
  };
  const [stroke, ink] = [colour("term-1"), colour("ink")];
  const { shapes, box, clip, X, Y, path, xAt } = chart(sheet, across, up, [
    { label: fellBack ? `teacher's ${"xy"[j]}` : "vertex", stroke, dash: [3, 3] },
  ]);
  const samples = Array.from({ length: 81 }, (_, k) => xAt(box.x + (k * box.width) / 80));
  if (!fellBack) shapes.push({ d: path(samples, samples.map(height)), stroke, width: 2, clip });
  /** @param {string} text @param {number} x @param {number} f @param {number} dy @returns {Shape} */
  const label = (text, x, f, dy) => ({
    text,
    x: X(x),
    y: Y(f) + dy * em,
    align: "middle",
    fill: ink,
    stroke: colour("card"),
    width: 3,
  });
  const inward = X(xs[0]) < box.x + box.width / 2 ? 1 : -1;
  return [
    ...shapes,
    {
      d: line([
        [X(vertex), box.y],
        [X(vertex), box.y + box.height],
      ]),
      stroke,
      dash: [3, 3],
      width: 1.5,
    },
    {
      d: line([
        [X(xs[0]), Y(previousFitness)],
        [X(xs[0]), Y(fs[0])],
      ]),
      stroke: colour("muted"),
      dash: [2, 2],
    },
    { d: circle(X(xs[0]), Y(previousFitness), 4), fill: colour("card"), stroke: ink, width: 1.5 },
    { d: xs.map((x, k) => circle(X(x), Y(fs[k]), 4)).join(""), fill: ink },
    label("own fitness", xs[0], previousFitness, -1),
    { ...label("best fitness", xs[0], fs[0], 0), x: X(xs[0]) + inward * 0.6 * em, align: inward > 0 ? "start" : "end" },
    label("p", xs[1], fs[1], -1),
    label("q", xs[2], fs[2], -1),
  ];
}
