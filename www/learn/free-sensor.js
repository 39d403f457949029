// Draws the problem with one free sensor: as a field, as a landscape, and as learners that open into small fields.
/** @import {Moment, Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Picture} from "./picture.js" */
/** @import {Projection} from "./view.js" */
import { scoreLayout } from "../../pkg/cstlbo.js";
import { circle, line, rectangle } from "../shared/shapes.js";
import { BAR_EMS, costBar, costKey, costSentence } from "./costs.js";
import { GROUND, fieldIn, fieldProjection, squareAbove } from "./field-box.js";
import { key, labels, mark } from "./marks.js";
import { fixedSensors, sensorOf, startMark } from "./sensors.js";
import { spread } from "./spread.js";
import { between, progress } from "./terms.js";
import { Terrain } from "./terrain.js";

/** The fitness that fills the bar, unless the weights make it larger. */
const FULL_BAR = 0.35;
/** The side of a small field, as a share of the map's. */
const SMALL_FIELD = 0.19;
const TERRAIN_SAMPLES = 120;

const terrain = new Terrain(TERRAIN_SAMPLES);

/** The whole layout that a learner stands for. The free sensor is the first. @param {number[]} start @param {number[]} learner */
const layoutOf = (start, [x, y]) => start.with(0, x).with(start.length / 2, y);

/** @param {Sheet} sheet @param {Projection} projection @param {Setup} setup @returns {Shape[]} */
function landscape(sheet, { place, box }, { given, settings: { side } }) {
  terrain.sample(given, { left: 0, bottom: 0, width: side, height: side });
  return [...terrain.shapes(sheet, place), { d: rectangle(box), stroke: sheet.colour("rim") }];
}

/** @param {Sheet} sheet @param {Projection} projection @param {Setup} setup @param {number[]} point @returns {Shape[]} */
function freeSensor(sheet, { place, scale, box }, { settings }, point) {
  const [x, y] = place(point);
  const ink = sheet.colour("sensor");
  const weight = Math.min(1, box.width / 250);
  const disk = circle(x, y, settings.radius * scale);
  return [
    { d: disk, fill: ink, alpha: 0.2, clip: box },
    { d: disk, stroke: ink, width: 1 + 2 * weight, clip: box },
    { d: circle(x, y, 0.5 * weight * sheet.em), fill: ink },
  ];
}

/** The first learner's layout, with its free sensor to drag. @param {Setup} setup @param {Moment} moment @param {boolean} onLandscape @returns {Picture} */
export function sensorPicture(setup, { x: [point] }, onLandscape) {
  const { settings } = setup;
  const starts = setup.start ?? [];
  const positions = layoutOf(starts, point);
  const score = scoreLayout({ ...setup.given, problem: "wsn", dimension: null }, Float64Array.from(positions));
  /** @param {Sheet} sheet */
  const projectionOn = (sheet) => fieldProjection(settings, squareAbove(sheet, BAR_EMS + 2));
  return {
    description: `A field of ${settings.sensors} sensors, of which one is free.`,
    words: [costSentence(score)],
    stages: [],
    grips: (sheet) => ({
      projection: projectionOn(sheet),
      people: [{ role: "learner", text: "the free sensor", learner: 0, point }],
    }),
    scene(sheet) {
      const projection = projectionOn(sheet);
      const { box, place } = projection;
      const home = place(sensorOf(starts, 0));
      const ground = onLandscape
        ? [...landscape(sheet, projection, setup), ...fixedSensors(sheet, projection, setup)]
        : fieldIn(sheet, box, { settings, positions, starts, layers: GROUND });
      const names = [
        { text: "free sensor", place: place(point) },
        { text: "its start", place: home },
      ];
      const footer = box.y + box.height + 0.3 * sheet.em;
      return [
        ...ground,
        { d: line([home, place(point)]), stroke: sheet.colour("sensor"), width: 2 },
        startMark(sheet, home),
        ...freeSensor(sheet, projection, setup, point),
        ...labels(sheet, box, names, [home, place(point)]),
        ...costBar(sheet, { ...box, y: footer }, "Fitness", score, Math.max(FULL_BAR, score.fitness)),
        ...costKey(sheet, footer + (BAR_EMS + 0.6) * sheet.em),
      ];
    },
  };
}

/** The class on its landscape, where each square grows into the field that it stands for. @param {Setup} setup @param {Moment} moment @returns {Picture} */
export function smallFieldsPicture(setup, { x: learners }) {
  const { settings } = setup;
  const starts = setup.start ?? [];
  return {
    description: "A landscape on which each learner is drawn as a small field.",
    words: [`The class has ${learners.length} learners.`, `Each is a layout of all ${settings.sensors} sensors.`],
    stages: ["Squares", "Fields"],
    scene(sheet, time) {
      const room = squareAbove(sheet, 2.1);
      const full = SMALL_FIELD * room.width;
      const projection = fieldProjection(settings, room);
      const places = learners.map(projection.place);
      const centres = spread(places, full + 0.6 * sheet.em, room);
      const shapes = landscape(sheet, projection, setup);
      learners.forEach((learner, k) => {
        const grown = progress(time, 1, k, learners.length);
        const [x, y] = between(places[k], centres[k], grown);
        const size = full * grown;
        if (size < sheet.em) return shapes.push(mark(sheet, "learner", [x, y]));
        const box = { x: x - size / 2, y: y - size / 2, width: size, height: size };
        shapes.push(
          ...fieldIn(sheet, box, { settings, positions: layoutOf(starts, learner), starts, layers: GROUND }),
          ...freeSensor(sheet, fieldProjection(settings, box), setup, learner),
          { d: rectangle(box), stroke: sheet.colour("accent"), width: 3 },
        );
      });
      const entries = [
        { name: "learner", text: "learner" },
        { name: "sensor dot", text: "sensor" },
        { name: "hole", text: "uncovered" },
      ];
      return [...shapes, ...key(sheet, entries, room.y + room.height + 1.05 * sheet.em)];
    },
  };
}
