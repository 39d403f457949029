// The picture of a class on its landscape, with one move's arrows.
/** @import {Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Terrain} from "./terrain.js" */
/** @import {Moment} from "./walk.js" */
import { brief } from "../shared/format.js";
import { circle, cross, line, rectangle } from "../shared/shapes.js";
import { chain } from "./walk.js";

/** The vectors of a move that are classmates, with their labels. */
const PARTNERS = { peer: "peer", r1: "r₁", r2: "r₂", better: "better", p: "p", q: "q" };

/** A closed figure about a point. @param {number[]} centre @param {number[]} radii one for each corner, clockwise from the top @param {number} [turn] */
function polygon([x, y], radii, turn = 0) {
  const angle = (/** @type {number} */ k) => turn + (2 * Math.PI * k) / radii.length;
  return `${line(radii.map((r, k) => [x + r * Math.sin(angle(k)), y - r * Math.cos(angle(k))]))}z`;
}

/** @type {Record<string, (point: number[], unit: number) => string>} */
const MARKS = {
  teacher: (point, unit) =>
    polygon(
      point,
      Array.from({ length: 10 }, (_, k) => (k % 2 ? 0.42 : 0.95) * unit),
    ),
  mean: (point, unit) => polygon(point, Array(4).fill(0.62 * unit)),
  worst: (point, unit) => polygon(point, Array(3).fill(0.75 * unit), Math.PI),
  optimum: ([x, y], unit) =>
    circle(x, y, 0.5 * unit) +
    line([
      [x - 0.9 * unit, y],
      [x + 0.9 * unit, y],
    ]) +
    line([
      [x, y - 0.9 * unit],
      [x, y + 0.9 * unit],
    ]),
};

/** @param {number[]} from @param {number[]} to @param {string} colour @param {string} halo @param {number} em @returns {Shape[]} */
function arrow(from, to, colour, halo, em) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dx, dy);
  if (length < 0.5) return [];
  const head = Math.min(0.9 * em, 0.7 * length) / length;
  const neck = [to[0] - head * dx, to[1] - head * dy];
  const barbs = [1, -1].map((side) => [neck[0] + 0.42 * side * head * dy, neck[1] - 0.42 * side * head * dx]);
  const [shaft, tip] = [line([from, neck]), `${line([to, ...barbs])}z`];
  return [
    { d: shaft + tip, stroke: halo, width: 0.42 * em, alpha: 0.7 },
    { d: shaft, stroke: colour, width: 0.22 * em },
    { d: tip, fill: colour, stroke: colour },
  ];
}

/** @param {Sheet} sheet @param {Terrain} terrain @param {Moment} moment @param {Setup} setup @returns {Shape[]} */
export function mapScene(
  { width, height, em, colour },
  { view, window, levels },
  { opening, now, trails, move },
  { settings, start },
) {
  const size = Math.min(width - 2, height - 3.4 * em);
  const clip = { x: (width - size) / 2, y: 1, width: size, height: size };
  const scale = size / view.size;
  /** Far-off points are pulled in along their own direction, since canvases drop huge paths. @param {number[]} point */
  const place = ([x, y]) => {
    const [across, up] = [(x - view.x) * scale, (y - view.y) * scale];
    const shrink = Math.min(1, 1e5 / Math.hypot(across, up));
    return [clip.x + across * shrink, clip.y + size - up * shrink];
  };
  /** @param {number[]} point @param {number} r */
  const ring = (point, r) => circle(place(point)[0], place(point)[1], r);
  const [ink, card] = [colour("ink"), colour("card")];
  /** @type {Shape[]} */
  const labels = [];
  /** Labels that would overlap are stacked. @param {number[]} point @param {string} text */
  const label = (point, text, fill = ink) => {
    let [x, y] = place(point);
    const half = 0.3 * em * text.length;
    if (x < clip.x || x > clip.x + size || y < clip.y || y > clip.y + size) return;
    const step = y < clip.y + 4 * em ? 1.2 * em : -1.2 * em;
    [x, y] = [Math.max(clip.x + half + 4, Math.min(clip.x + size - half - 4, x)), y + 1.15 * step];
    while (
      labels.some(
        (other) =>
          Math.abs(Number(other.y) - y) < em &&
          Math.abs(Number(other.x) - x) < half + 0.3 * em * String(other.text).length,
      )
    )
      y += step;
    labels.push({ text, x, y, align: "middle", bold: true, fill, stroke: card, width: 4 });
  };

  const inWindow = (/** @type {number[]} */ [u, v]) => place([window[0] + u * window[2], window[1] + v * window[3]]);
  const ground = `${line(
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(inWindow),
  )}z`;
  /** @type {Shape[]} */
  const shapes = [{ d: ground, fill: colour("low") }];
  for (const rings of levels) {
    const d = rings.map((points) => `${line(points.map(inWindow))}z`).join("");
    shapes.push({ d, fill: colour("high"), alpha: 0.09 }, { d, stroke: colour("high"), alpha: 0.35 });
  }
  if (start && view.size > settings.radius / 20) {
    const n = start.length / 2;
    for (let i = 1; i < n; i++)
      shapes.push({ d: ring([start[i], start[n + i]], settings.radius * scale), stroke: colour("muted"), width: 1.25 });
    shapes.push({ d: ring(now.best, settings.radius * scale), stroke: colour("term-1"), width: 2.5 });
    shapes.push({
      d: line([place([start[0], start[n]]), place(now.best)]),
      stroke: colour("term-1"),
      dash: [4, 3],
      width: 1.5,
    });
    shapes.push({ d: ring([start[0], start[n]], 0.45 * em), fill: card, stroke: colour("term-1"), width: 2.5 });
    label([start[0], start[n]], "start", colour("term-1"));
  }

  const teacher = move?.vectors.best ?? opening.best;
  const mean = [0, 1].map((j) => opening.x.reduce((sum, x) => sum + x[j], 0) / opening.x.length);
  const marked = { optimum: now.optimum, mean, worst: now.x[opening.f.lastIndexOf(Math.max(...opening.f))], teacher };
  /** @param {string} name @param {number[]} point @returns {Shape} */
  const mark = (name, point) => ({
    d: MARKS[name](point, em),
    stroke: ink,
    width: 1.5,
    fill: { teacher: "#ffc933", mean: card, worst: card }[name],
  });
  shapes.push({
    d: trails.map((trail) => line(trail.map(place))).join(""),
    stroke: colour("sensor"),
    alpha: move ? 0.15 : 0.3,
    width: 1.25,
  });
  for (const [name, point] of Object.entries(marked)) if (point) shapes.push(mark(name, place(point)));
  shapes.push({ d: now.x.map((point) => ring(point, 0.3 * em)).join(""), fill: colour("sensor") });

  if (move) {
    const points = chain(move).map(place);
    const [x, y] = place(move.candidate);
    move.terms.forEach((_, k) => shapes.push(...arrow(points[k], points[k + 1], colour(`term-${k + 1}`), card, em)));
    shapes.push(
      { d: line([points[points.length - 1], [x, y]]), stroke: ink, dash: [3, 3] },
      { d: ring(move.from, 0.55 * em), stroke: ink, width: 2.5 },
    );
    const verdict = colour(move.accepted ? "pso" : "fault");
    shapes.push(
      move.accepted
        ? { d: circle(x, y, 0.42 * em), fill: verdict, stroke: card, width: 1.5 }
        : { d: cross(x, y, 0.42 * em), stroke: verdict, width: 3 },
    );
    label(move.candidate, move.accepted ? "kept" : "dropped", verdict);
    label(move.from, `learner ${move.learner + 1}`);
    for (const [name, text] of Object.entries(PARTNERS).filter(([name]) => name in move.vectors)) {
      shapes.push({ d: ring(move.vectors[name], 0.55 * em), stroke: ink, dash: [2, 2], width: 1.5 });
      label(move.vectors[name], text);
    }
  }

  const fill = colour("muted");
  const names = Object.entries(marked).flatMap(([name, point]) => (point ? [name] : []));
  const widths = names.map((name) => (0.6 * name.length + 3) * em);
  let edge = (width - widths.reduce((sum, each) => sum + each)) / 2;
  const key = names.flatMap((name, k) => {
    const [x, y] = [edge + 1.2 * em, size + 1.3 * em];
    edge += widths[k];
    return [
      mark(name, [x, y]),
      { text: name === "teacher" && !settings.algorithm.includes("tlbo") ? "best" : name, x: x + 1.2 * em, y, fill },
    ];
  });
  const zoom = (now.upper[0] - now.lower[0]) / view.size;
  const note = `Bluer ground is worse.${zoom > 1 ? ` Zoom ${brief(zoom, 2)}×.` : ""}`;
  return [
    ...shapes.map((shape) => ({ ...shape, clip })),
    ...labels,
    { d: rectangle(clip), stroke: colour("line") },
    ...key,
    { text: note, x: width / 2, y: size + 2.8 * em, align: "middle", fill },
  ];
}
