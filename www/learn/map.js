// Draws a class on its landscape.
/** @import {Box, Moment, Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Cursor} from "./cursor.js" */
/** @import {Picture} from "./picture.js" */
/** @import {Projection, View} from "./view.js" */
import { problemLabel } from "../shared/catalogue.js";
import { brief } from "../shared/format.js";
import { distance } from "../shared/points.js";
import { scaleBar } from "../shared/scale.js";
import { line, rectangle } from "../shared/shapes.js";
import { fanOf, fanShapes, isMember, moveLabels, moveShapes, participants } from "./construction.js";
import { boxAround, key, labels, mark, square } from "./marks.js";
import { overview, overviewCorner } from "./overview.js";
import { parabolaKey, parabolaShapes } from "./parabola.js";
import { drawsAfresh } from "./pseudocode.js";
import { drawable, isDirect } from "./rule-move.js";
import { fixedSensors, sensorOf } from "./sensors.js";
import { classSentence, clauses } from "./sentence.js";
import { STAGES, arrowsAt, between, extent, isPartial, partOf } from "./terms.js";
import { Terrain } from "./terrain.js";
import { holds, isZoomed, project, squareOf, viewOf, windowOf } from "./view.js";

/** How many heights are sampled along each side of the map, and of the small map in its corner. */
const MAP_SAMPLES = 120;
const OVERVIEW_SAMPLES = 48;
/** How near to an arrow the pointer must be, in pixels. */
const POINTER_REACH = 14;
/** The longest scale bar, as a share of the map's side, and the room for its number, in ems. */
const SCALE_SHARE = 1 / 6;
const SCALE_NUMBER_EMS = 4.5;

/** The view follows a rule's arrows no farther than this many times the box's side beyond the box. */
const FARTHEST_SIDES = 1;
/** A move with nothing to scale begins at this stage. */
const SLIDE_TIME = 2;

const STAGE_NAMES = { usual: ["Arrow", "Scale", "Slide", "Try"], qilr: ["Points", "Fit", "Vertex", "Try"] };

/** @param {number[]} point @param {number[][]} ends */
function distanceToSegment([x, y], [from, to]) {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
  return distance([x, y], between(from, to, Math.max(0, Math.min(1, share))));
}

/** The room of the scale bar: the lower left corner, or a little above it if the optimum is there. @param {Sheet} sheet @param {Box} map @param {number[]} [optimum] its place @returns {Box} */
function scaleRoom({ em }, map, optimum) {
  const width = SCALE_SHARE * map.width + (1.1 + SCALE_NUMBER_EMS) * em;
  const height = 1.7 * em;
  const lower = map.y + map.height - height;
  const isTaken = optimum && optimum[0] < map.x + width + em && Math.abs(optimum[1] - lower - height / 2) < height;
  return { x: map.x, y: isTaken ? lower - 2 * height : lower, width, height };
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
   * @param {{fan?: string, upTo?: string, follow: boolean, dragging: boolean}} options while dragging, the view changes only to keep the points in it
   */
  update(setup, moment, { fan, upTo, follow, dragging }) {
    const before = setup === this.setup ? this.view : undefined;
    this.setup = setup;
    this.moment = { ...moment, move: moment.move && drawable(moment.move) };
    this.fanKind = fan;
    this.fan = fanOf(moment.ahead, fan);
    const box = [moment.lower, moment.upper];
    const points = [...moment.x, ...this.#arrowEnds()];
    const staysStill = dragging && holds(this.view, points);
    const mayZoom = follow && (!dragging || isZoomed(this.view, box));
    if (!staysStill) this.view = viewOf(before, points, box, mayZoom);
    // The view is that of the whole move, so that it stays still while the terms are brought in.
    if (this.moment.move) this.moment.move = partOf(this.moment.move, upTo);
    this.#close.sample(setup.given, windowOf(this.view, box));
    if (isZoomed(this.view, box)) {
      const [left, bottom] = moment.lower;
      const [right, top] = moment.upper;
      this.#whole.sample(setup.given, { left, bottom, width: right - left, height: top - bottom });
    }
  }

  /** @param {Cursor} cursor @returns {Picture} */
  picture(cursor) {
    const { moment } = this;
    const { move, members } = moment;
    const { algorithm, problem } = this.setup.settings;
    const map = {
      description: `A contour map of ${problemLabel(problem)} with ${moment.x.length} learners.`,
      scene: this.scene.bind(this),
    };
    if (!move) return { ...map, words: [classSentence(moment, cursor, algorithm, this.fanKind)], stages: [] };
    const stages = move.phase === "qilr" ? STAGE_NAMES.qilr : STAGE_NAMES.usual;
    const people = participants(move)
      .filter(({ role }) => isMember(move, role, members))
      .map((person) => ({ ...person, learner: members[person.role] ?? move.learner }));
    const skipped = isDirect(move) ? SLIDE_TIME : 0;
    let shown = isPartial(move) ? stages.slice(0, -1) : stages;
    if (skipped) shown = [stages[0], stages[STAGES - 1]];
    return {
      ...map,
      move,
      words: clauses(move),
      stages: shown,
      scene: (sheet, time, picked) => this.scene(sheet, time + skipped, picked),
      grips: (sheet) => ({ projection: this.projection(sheet), people }),
      termAt: (sheet, at, time) => this.termAt(sheet, at, time + skipped),
    };
  }

  /** The name of the free sensor's start, if that is in view. @param {Sheet} sheet @param {Projection} projection @param {Box[]} reserved */
  #startLabel(sheet, { place, box }, reserved) {
    const { start } = this.setup;
    const home = start && sensorOf(start, 0);
    if (!home || !holds(this.view, [home])) return [];
    return labels(sheet, box, [{ text: "start", place: place(home) }], this.moment.x.map(place), reserved);
  }

  /** Where the class has just been. Samples that are drawn afresh have no paths. @param {Sheet} sheet @param {Projection} projection @returns {Shape} */
  #past({ em, colour }, { place }) {
    const trails = this.moment.trails.map((trail) => trail.map(place));
    const stroke = colour("accent");
    if (!drawsAfresh(this.setup.settings.algorithm))
      return { d: trails.map((trail) => line(trail)).join(""), stroke, alpha: 0.35 };
    const samples = trails.flat().map((at) => square(at, 0.3 * em));
    return { d: samples.join(""), stroke, alpha: 0.7 };
  }

  /** The ends of every arrow. */
  #arrowEnds() {
    const { move, lower, upper } = this.moment;
    if (!move) return this.fan.flatMap(({ ends }) => ends);
    if (move.phase !== "rule") return extent(move);
    /** @param {number} at @param {number} j */
    const isNear = (at, j) => Math.max(lower[j] - at, at - upper[j]) <= FARTHEST_SIDES * (upper[j] - lower[j]);
    return extent(move).filter((point) => point.every(isNear));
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
    const ground = [...this.#close.shapes(sheet, place), ...fixedSensors(sheet, projection, setup)];
    if (!move && !this.fan.length) ground.push(this.#past(sheet, projection));
    const people = [
      ...moment.x.map((point) => mark(sheet, "learner", place(point))),
      ...marked.map(({ name, point }) => mark(sheet, name, place(point))),
    ];
    /** @param {Shape} shape */
    const clipped = (shape) => ({ ...shape, clip: box });

    const optimum = moment.optimum ? place(moment.optimum) : undefined;
    const ruler = scaleRoom(sheet, box, optimum);
    const reserved = optimum ? [ruler, boxAround(optimum, 0.75 * em)] : [ruler];

    /** @type {Shape[]} */
    const shapes = [
      ...ground.map(clipped),
      { d: rectangle(box), stroke: colour("line") },
      ...scaleBar(sheet, [ruler.x + 0.6 * em, ruler.y + ruler.height / 2], scale, SCALE_SHARE * box.width, brief),
    ];
    if (isZoomed(view, [moment.lower, moment.upper])) {
      const busy = [...moment.x, ...this.#arrowEnds()].map(place);
      const corner = overviewCorner(box, busy, optimum);
      reserved.push(corner);
      shapes.push(...overview(sheet, corner, { whole: this.#whole, view, moment }));
    }
    shapes.push(...people.map(clipped));
    const { margin } = squareOf(sheet, move?.phase === "qilr");
    if (move && margin) {
      for (const j of [0, 1]) shapes.push(...parabolaShapes(sheet, projection, margin, move, j, time));
      shapes.push(...parabolaKey(sheet, projection, margin));
    }
    if (move) {
      const arrows = moveShapes(sheet, projection, move, time, picked, moment.members);
      shapes.push(...(move.phase === "rule" ? arrows.map(clipped) : arrows));
      shapes.push(...moveLabels(sheet, projection, move, time, reserved));
    } else shapes.push(...fanShapes(sheet, projection, this.fan));
    shapes.push(...this.#startLabel(sheet, projection, reserved));

    // In a move, the landmarks other than the optimum have labels of their own.
    const keyed = marked.map(({ name }) => name).filter((name) => !move || name === "optimum");
    const hasTeacher = setup.settings.algorithm.includes("tlbo");
    /** @type {Record<string, string>} */
    const texts = { teacher: hasTeacher ? "teacher" : "best" };
    if (drawsAfresh(setup.settings.algorithm)) texts.learner = "sample";
    const entries = ["learner", ...keyed, "worse"].map((name) => ({ name, text: texts[name] ?? name }));
    if (setup.start) entries.splice(1, 0, { name: "sensor dot", text: "sensor" });
    shapes.push(...key(sheet, entries, box.y + box.height + margin + 1.05 * em));
    return shapes;
  }
}
