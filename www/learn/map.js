// Draws a class on its landscape.
/** @import {Moment, Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Projection, View} from "./view.js" */
import { brief } from "../shared/format.js";
import { distance } from "../shared/points.js";
import { scaleBar } from "../shared/scale.js";
import { circle, line, rectangle } from "../shared/shapes.js";
import { fanOf, fanShapes, moveShapes } from "./construction.js";
import { key, labels, mark } from "./marks.js";
import { overview } from "./overview.js";
import { parabolaKey, parabolaShapes } from "./parabola.js";
import { STAGES, arrowsAt, between, extent } from "./terms.js";
import { Terrain } from "./terrain.js";
import { holds, isZoomed, project, squareOf, viewOf, windowOf } from "./view.js";

/** How many heights are sampled along each side of the map, and of the small map in its corner. */
const MAP_SAMPLES = 120;
const OVERVIEW_SAMPLES = 48;
/** How near to an arrow the pointer must be, in pixels. */
const POINTER_REACH = 14;

/** @param {number[]} point @param {number[][]} ends */
function distanceToSegment([x, y], [from, to]) {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
  return distance([x, y], between(from, to, Math.max(0, Math.min(1, share))));
}

/** The fixed sensors' disks, and the free one where the best guess has it. @param {Sheet} sheet @param {Projection} projection @param {Setup} setup @param {number[]} best @returns {Shape[]} */
function sensors(sheet, { place, scale, box }, { start, settings: { radius } }, best) {
  if (!start || radius * scale > 20 * box.width) return [];
  const n = start.length / 2;
  const stroke = sheet.colour("term-1");
  const [home, ...fixed] = Array.from({ length: n }, (_, i) => place([start[i], start[n + i]]));
  const [x, y] = place(best);
  const inView = home[0] > box.x && home[0] < box.x + box.width && home[1] > box.y && home[1] < box.y + box.height;
  return [
    { d: fixed.map(([x, y]) => circle(x, y, radius * scale)).join(""), stroke: sheet.colour("muted"), width: 1.25 },
    { d: circle(x, y, radius * scale), stroke, width: 2.5 },
    { d: line([home, [x, y]]), stroke, dash: [4, 3], width: 1.5 },
    { d: circle(home[0], home[1], 0.45 * sheet.em), fill: sheet.colour("card"), stroke, width: 2.5 },
    ...labels(sheet, box, inView ? [{ place: home, text: "start", fill: stroke }] : [], []),
  ];
}

/** A move reads its landmarks as the iteration began; between iterations they are the class's own. @param {Moment} moment */
function landmarks({ x, f, optimum, move }) {
  if (move) return { optimum, mean: move.vectors.mean, worst: move.vectors.worst, teacher: move.vectors.best };
  const mean = [0, 1].map((j) => x.reduce((sum, point) => sum + point[j], 0) / x.length);
  return { optimum, mean, teacher: x[f.indexOf(Math.min(...f))] };
}

export class ClassMap {
  #close = new Terrain(MAP_SAMPLES);
  #whole = new Terrain(OVERVIEW_SAMPLES);

  /** @param {Setup} setup @param {Moment} moment */
  constructor(setup, moment) {
    this.setup = setup;
    this.moment = moment;
    this.fan = fanOf([]);
    /** @type {View} */
    this.view = { x: 0, y: 0, size: 0 };
  }

  /**
   * @param {Setup} setup @param {Moment} moment
   * @param {{fan?: string, follow: boolean, dragging: boolean}} options while dragging, the view changes only to keep the points in it
   */
  update(setup, moment, { fan, follow, dragging }) {
    const before = setup === this.setup ? this.view : undefined;
    this.setup = setup;
    this.moment = moment;
    this.fan = fanOf(moment.ahead, fan);
    const box = [moment.lower, moment.upper];
    const points = [...moment.x, ...this.#arrowEnds()];
    const staysStill = dragging && holds(this.view, points);
    const mayZoom = follow && (!dragging || isZoomed(this.view, box));
    if (!staysStill) this.view = viewOf(before, points, box, mayZoom);
    this.#close.sample(setup.given, windowOf(this.view, box));
    if (isZoomed(this.view, box)) {
      const [left, bottom] = moment.lower;
      const [right, top] = moment.upper;
      this.#whole.sample(setup.given, { left, bottom, width: right - left, height: top - bottom });
    }
  }

  /** The ends of every arrow. */
  #arrowEnds() {
    return this.moment.move ? extent(this.moment.move) : this.fan.flatMap(({ ends }) => ends);
  }

  /** @param {Sheet} sheet */
  projection(sheet) {
    return project(this.view, squareOf(sheet, this.moment.move?.phase === "qilr"));
  }

  /** The term whose gap or arrow is at a place. @param {Sheet} sheet @param {number[]} at @param {number} time */
  termAt(sheet, at, time) {
    const { place } = this.projection(sheet);
    const { move } = this.moment;
    let found = "";
    let shortest = POINTER_REACH;
    for (const { name, gap, step } of move ? arrowsAt(move, time) : []) {
      for (const ends of [gap, step]) {
        if (!ends) continue;
        const away = distanceToSegment(at, ends.map(place));
        if (away < shortest) {
          found = name;
          shortest = away;
        }
      }
    }
    return found;
  }

  /** @param {Sheet} sheet @param {string} picked a term's name @returns {Shape[]} */
  scene(sheet, time = STAGES, picked = "") {
    const { setup, moment, view } = this;
    const { em, colour } = sheet;
    const projection = this.projection(sheet);
    const { move } = moment;
    const { place, box, scale } = projection;
    const marked = Object.entries(landmarks(moment)).flatMap(([name, point]) => (point ? [{ name, point }] : []));
    /** @type {Shape[]} */
    const ground = [...this.#close.shapes(sheet, place), ...sensors(sheet, projection, setup, moment.best)];
    if (!move && !this.fan.length) {
      const trails = moment.trails.map((trail) => line(trail.map(place)));
      ground.push({ d: trails.join(""), stroke: colour("sensor"), alpha: 0.3 });
    }
    const people = [
      ...marked.map(({ name, point }) => mark(sheet, name, place(point))),
      ...moment.x.map((point) => mark(sheet, "learner", place(point))),
    ];
    /** @param {Shape} shape */
    const clipped = (shape) => ({ ...shape, clip: box });

    /** @type {Shape[]} */
    const shapes = [
      ...ground.map(clipped),
      { d: rectangle(box), stroke: colour("line") },
      ...scaleBar(sheet, [box.x + 0.6 * em, box.y + box.height - 0.9 * em], scale, box.width / 6, brief),
    ];
    if (isZoomed(view, [moment.lower, moment.upper])) {
      const busy = [...moment.x, ...this.#arrowEnds()].map(place);
      shapes.push(...overview(sheet, box, busy, { whole: this.#whole, view, moment }));
    }
    shapes.push(...people.map(clipped));
    const { margin } = squareOf(sheet, move?.phase === "qilr");
    if (move && margin) {
      for (const j of [0, 1]) shapes.push(...parabolaShapes(sheet, projection, margin, move, j, time));
      shapes.push(...parabolaKey(sheet, projection, margin));
    }
    if (move) shapes.push(...moveShapes(sheet, projection, move, time, picked));
    else shapes.push(...fanShapes(sheet, projection, this.fan));

    // In a move, the landmarks other than the optimum have labels of their own.
    const keyed = marked.map(({ name }) => name).filter((name) => !move || name === "optimum");
    const hasTeacher = setup.settings.algorithm.includes("tlbo");
    const entries = ["learner", ...keyed, "worse ground"].map((name) => ({
      name,
      text: name === "teacher" && !hasTeacher ? "best" : name,
    }));
    shapes.push(...key(sheet, entries, box.y + box.height + margin + 1.05 * em));
    return shapes;
  }
}
