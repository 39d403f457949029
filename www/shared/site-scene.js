// Draws a site, and a layout of sensors on it.
/** @import {Feature, Shape, Sheet, Site, Survey} from "./types.js" */
/** @import {Placing} from "./site-frame.js" */
/** @import {View} from "./site-overlaps.js" */
import { asInk } from "./ink.js";
import { bounds, distance } from "./points.js";
import { scaleBar } from "./scale.js";
import { at, circle, line, rectangle, segment } from "./shapes.js";
import { lengthOn, pointsOf, withRole } from "./site-frame.js";
import { originShapes } from "./site-origin.js";
import { boxesMeet, overlapShapes, unionOf } from "./site-overlaps.js";

/** The rims of more views than this would hide the ground. */
export const MOST_RIMS = 400;
const MOST_WEIGHT_LABELS = 50;
const LONGEST_NAME = 12;
/** In ems. */
const HALF_LETTER_WIDTH = 0.33;
/** The ground's opacity when a picture lies behind it. */
const ALPHA_OVER_BACKDROP = 0.45;
/** The opacity of uncovered ground when a picture's lines lie over it. At full strength its colour would drown them. */
const ALPHA_UNDER_INK = 0.65;
// These five are in pixels.
const WALL_WIDTH = 2.5;
const LARGEST_DISK_RADIUS = 1e6;
const SMALLEST_MARK_RADIUS = 1.5;
const LARGEST_MARK_RADIUS = 4;
const SHORTEST_DRAWN_MOVE = 1;
/** Marks shrink in a crowd, so that the mean spacing of the sensors is this many times a mark's radius. */
const SPACING_PER_MARK_RADIUS = 14;

/** How each thing is drawn, on the map and in its legend. @param {Sheet} sheet */
export const stylesOf = ({ colour }) => ({
  field: { stroke: colour("ink"), width: 1.5 },
  wall: { stroke: colour("ink"), width: WALL_WIDTH },
  obstacle: { stroke: colour("ink"), width: WALL_WIDTH, fill: colour("muted") },
  keepout: { stroke: colour("ink"), width: 1.5, dash: [5, 3] },
  allowed: { stroke: colour("kept"), width: 2, dash: [2, 3] },
  priority: { stroke: colour("zone"), width: 2 },
  link: { stroke: colour("kept"), width: 1.5 },
  move: { stroke: colour("sensor"), width: 1, alpha: 0.6 },
  start: { stroke: colour("sensor"), fill: colour("card") },
  sensor: { fill: colour("sensor") },
  fixed: { fill: colour("sensor") },
  added: { stroke: colour("kept"), width: 3 },
  gateway: { fill: colour("kept"), stroke: colour("card") },
  cutOff: { stroke: colour("fault"), width: 2.5 },
  weak: { stroke: colour("fault"), width: 2.5 },
});

/** The marks of points, which differ in shape and not only in colour. @type {Record<string, (place: number[], r: number) => string>} */
export const MARKS = {
  start: ([x, y], r) => circle(x, y, 0.8 * r),
  sensor: ([x, y], r) => circle(x, y, r),
  fixed: ([x, y], r) => rectangle({ x: x - r, y: y - r, width: 2 * r, height: 2 * r }),
  added: ([x, y], r) => segment(x - 1.4 * r, y, x + 1.4 * r, y) + segment(x, y - 1.4 * r, x, y + 1.4 * r),
  gateway: ([x, y]) => `M${at(x, y - 9)}l8 14h-16z`,
  cutOff: ([x, y], r) => circle(x, y, r + 4),
  weak: ([x, y], r) => `M${at(x, y - 2 * r)}L${at(x + 2 * r, y)}L${at(x, y + 2 * r)}L${at(x - 2 * r, y)}z`,
};

/** By the shoelace formula. Its sign says which way a closed ring winds. @param {number[][]} ring */
function twiceSignedArea(ring) {
  let sum = 0;
  for (let i = 1; i < ring.length; i++) {
    const [x0, y0] = ring[i - 1];
    const [x1, y1] = ring[i];
    sum = sum + x0 * y1 - y0 * x1;
  }
  return sum;
}

/** Outer rings wind one way and cut-outs the other, so that filling unites the polygons. @param {Feature[]} features @param {Placing} place */
function pathOf(features, { onSheet }) {
  let path = "";
  for (const { geometry } of features) {
    if (geometry.type !== "Polygon") continue;
    for (const [index, ring] of geometry.coordinates.entries()) {
      const places = ring.map(onSheet);
      const isOuter = index === 0;
      const isClockwise = twiceSignedArea(places) > 0;
      if (isClockwise !== isOuter) places.reverse();
      path += `${line(places)}z`;
    }
  }
  return path;
}

/** What a sensor covers: a polygon among walls, and otherwise a disk. @param {Placing} place @param {Survey} survey @param {number} sensor @returns {View} */
export function viewOf({ onSheet, scale }, { plan, radii, views }, sensor) {
  if (views) {
    const corners = views[sensor].map(onSheet);
    const [low, high] = bounds(corners);
    return { d: corners.length ? `${line(corners)}z` : "", low, high };
  }
  const [x, y] = onSheet(plan.positions[sensor]);
  const radius = Math.min(LARGEST_DISK_RADIUS, scale * radii[sensor]);
  return { d: circle(x, y, radius), low: [x - radius, y - radius], high: [x + radius, y + radius] };
}

/**
 * The ground that is uncovered, covered once and covered twice.
 * @param {Sheet} sheet @param {Placing} place @param {string} field its path @param {Survey} survey @param {number} alpha of uncovered ground
 * @returns {Shape[]}
 */
function coverageShapes({ colour, width, height }, place, field, survey, alpha) {
  const wholeSheet = { low: [0, 0], high: [width, height] };
  const views = survey.radii.map((_, i) => viewOf(place, survey, i)).filter((view) => boxesMeet(view, wholeSheet));
  const covered = unionOf(views);
  /** @type {Shape[]} */
  const shapes = [
    { d: field, fill: colour("hole"), alpha },
    { d: covered, fill: colour("once"), within: [field] },
    ...overlapShapes(views, field, colour("twice")),
  ];
  if (views.length <= MOST_RIMS) shapes.push({ d: covered, stroke: colour("rim"), alpha: 0.5 });
  return shapes;
}

/**
 * The walls of an enclosed field. They go under the ground, which hides their inner half, and with it any edge that two
 * outlines share. Such an edge does not block.
 * @param {Sheet} sheet @param {Site} site @param {string} field its path
 * @returns {Shape[]}
 */
const enclosure = (sheet, site, field) =>
  site.defaults.enclosed ? [{ d: field, ...stylesOf(sheet).wall, width: 2 * WALL_WIDTH }] : [];

/** @param {Sheet} sheet @param {Placing} place @param {Site} site @returns {Shape[]} */
function wallShapes(sheet, place, site) {
  const styles = stylesOf(sheet);
  const walls = withRole(site, "wall");
  const lines = walls.flatMap(({ geometry }) => (geometry.type === "LineString" ? [geometry.coordinates] : []));
  return [
    { d: pathOf(walls, place), ...styles.obstacle },
    { d: lines.map((corners) => line(corners.map(place.onSheet))).join(""), ...styles.wall },
  ];
}

/**
 * The ground with the user's picture. Coverage would hide the picture, so then the picture's lines are drawn over it.
 * @param {Sheet} sheet @param {Placing} place @param {Site} site @param {Survey} [survey] @param {Shape} [backdrop]
 * @returns {Shape[]}
 */
function groundShapes(sheet, place, site, survey, backdrop) {
  const field = pathOf(withRole(site, "field"), place);
  const walls = enclosure(sheet, site, field);
  const plain = { d: field, fill: sheet.colour("once") };
  if (!survey) return backdrop ? [backdrop, ...walls, { ...plain, alpha: ALPHA_OVER_BACKDROP }] : [...walls, plain];
  if (!backdrop?.image) return [...walls, ...coverageShapes(sheet, place, field, survey, 1)];
  const lines = { ...backdrop.image, element: asInk(backdrop.image.element, sheet.colour("ink")) };
  return [...walls, ...coverageShapes(sheet, place, field, survey, ALPHA_UNDER_INK), { ...backdrop, image: lines }];
}

/** A priority zone's weight, at its upper left corner. @param {Sheet} sheet @param {Placing} place @param {Feature} zone @returns {Shape} */
function weightLabel({ colour }, { onSheet }, zone) {
  const corners = pointsOf(zone).map(onSheet);
  const [x, y] = corners.reduce((best, corner) => (corner[0] + corner[1] < best[0] + best[1] ? corner : best));
  return {
    text: `×${zone.properties.weight}`,
    x: x + 6,
    y: y + 12,
    bold: true,
    fill: colour("zone"),
    stroke: colour("card"),
    width: 3,
  };
}

/** @param {Sheet} sheet @param {Placing} place @param {Site} site @returns {Shape[]} */
function zoneShapes(sheet, place, site) {
  const styles = stylesOf(sheet);
  /** @param {string} role */
  const path = (role) => pathOf(withRole(site, role), place);
  const labelled = withRole(site, "priority").slice(0, MOST_WEIGHT_LABELS);
  return [
    { d: path("keepout"), fill: sheet.colour("muted"), alpha: 0.35 },
    { d: path("allowed"), ...styles.allowed },
    { d: path("field"), ...styles.field },
    { d: path("keepout"), ...styles.keepout },
    { d: path("priority"), ...styles.priority },
    ...labelled.map((zone) => weightLabel(sheet, place, zone)),
  ];
}

/**
 * Shifts a sensor's mark off any wall that it would lie on, so that the map shows on which side the sensor stands.
 * @param {number[]} place @param {number[][]} view its corners, anticlockwise as the sheet shows them @param {number} gap
 */
export function clearOfWalls([x, y], view, gap) {
  for (const [i, from] of view.entries()) {
    const to = view[(i + 1) % view.length];
    const length = distance(from, to);
    if (length < gap) continue;
    const aheadX = (to[0] - from[0]) / length;
    const aheadY = (to[1] - from[1]) / length;
    const along = (x - from[0]) * aheadX + (y - from[1]) * aheadY;
    const inside = (x - from[0]) * aheadY - (y - from[1]) * aheadX;
    if (along < 0 || along > length || Math.abs(inside) >= gap) continue;
    x += (gap - inside) * aheadY;
    y -= (gap - inside) * aheadX;
  }
  return [x, y];
}

/** The sensors and gateways, with their links and moves. @param {Sheet} sheet @param {Placing} place @param {Site} site @param {Survey} [survey] @returns {Shape[]} */
function sensorShapes(sheet, { onSheet }, site, survey) {
  const styles = stylesOf(sheet);
  const sensors = withRole(site, "sensor");
  const exact = (survey?.plan.positions ?? sensors.flatMap(pointsOf)).map(onSheet);
  const spacing = Math.sqrt((sheet.width * sheet.height) / exact.length);
  const radius = Math.max(SMALLEST_MARK_RADIUS, Math.min(LARGEST_MARK_RADIUS, spacing / SPACING_PER_MARK_RADIUS));
  const positions = exact.map((place, i) =>
    clearOfWalls(place, survey?.views?.[i].map(onSheet) ?? [], radius + WALL_WIDTH / 2),
  );
  const starts = survey?.plan.start.map(onSheet) ?? exact;
  const links = (survey?.links ?? []).map((ends) => line(ends.map(onSheet)));
  const gateways = withRole(site, "gateway").flatMap(pointsOf).map(onSheet);
  const cutOff = (survey?.plan.cutOff ?? []).map((i) => positions[i]);

  const moved = [...starts.keys()].filter((i) => distance(starts[i], exact[i]) > SHORTEST_DRAWN_MOVE);
  const moves = moved.map((i) => line([starts[i], positions[i]]));
  const movedFrom = moved.map((i) => starts[i]);

  // New sensors have no start, and come after the others.
  const existing = positions.slice(0, starts.length);
  const added = positions.slice(starts.length);
  const fixed = existing.filter((_, i) => sensors[i]?.properties.fixed);
  const movable = existing.filter((_, i) => !sensors[i]?.properties.fixed);

  /** @param {keyof typeof styles} kind @param {number[][]} places */
  const marks = (kind, places) => ({ d: places.map((place) => MARKS[kind](place, radius)).join(""), ...styles[kind] });
  return [
    { d: links.join(""), ...styles.link },
    { d: moves.join(""), ...styles.move },
    marks("start", movedFrom),
    marks("sensor", movable),
    marks("fixed", fixed),
    marks("added", added),
    marks("gateway", gateways),
    marks("cutOff", cutOff),
  ];
}

/**
 * The site without a scale bar.
 * @param {Sheet} sheet @param {Placing} place @param {Site} site
 * @param {Survey} [survey] without one, the sensors are at their starts and cover nothing
 * @param {Shape} [backdrop]
 * @returns {Shape[]}
 */
export function siteShapes(sheet, place, site, survey, backdrop) {
  const { width, height } = sheet;
  const shapes = [
    ...groundShapes(sheet, place, site, survey, backdrop),
    ...zoneShapes(sheet, place, site),
    ...wallShapes(sheet, place, site),
    ...originShapes(sheet, place, site),
    ...sensorShapes(sheet, place, site, survey),
  ];

  const clip = { x: 0, y: 0, width, height };
  return shapes.map((shape) => ({ ...shape, clip }));
}

/** The site with its scale bar. @type {typeof siteShapes} */
export function siteScene(sheet, place, site, survey, backdrop) {
  const { width, height, em } = sheet;
  const bar = scaleBar(sheet, [em, height - em], place.scale, width / 4, (length) => lengthOn(length, site));
  return [...siteShapes(sheet, place, site, survey, backdrop), ...bar];
}

/** A long name keeps its end, which is where names usually differ. @param {string} name */
const shortened = (name) => (name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name);

/**
 * The boxes in which a sensor's name can stand, the best first: above, below, right and left. All are on the sheet.
 * @param {Sheet} sheet @param {number[]} place @param {string} text
 */
function nameBoxes({ em, width, height }, [x, y], text) {
  const halfWidth = HALF_LETTER_WIDTH * em * text.length;
  const halfHeight = em / 2;
  const sideways = halfWidth + LARGEST_MARK_RADIUS + halfHeight;
  const middles = [
    [x, y - em],
    [x, y + em],
    [x + sideways, y],
    [x - sideways, y],
  ];
  return middles.map(([wantedX, wantedY]) => {
    const x = Math.max(halfWidth, Math.min(width - halfWidth, wantedX));
    const y = Math.max(halfHeight, Math.min(height - halfHeight, wantedY));
    return { x, y, low: [x - halfWidth, y - halfHeight], high: [x + halfWidth, y + halfHeight] };
  });
}

/**
 * The names of some sensors. Each stands where it covers the fewest other names and sensors.
 * @param {Sheet} sheet @param {Placing} place @param {Survey} survey @param {number[]} indices
 * @returns {Shape[]}
 */
export function nameShapes(sheet, { onSheet }, { ids, plan }, indices) {
  const { width, height, colour } = sheet;
  const places = plan.positions.map(onSheet);
  const taken = places.map((place) => ({
    low: place.map((coordinate) => coordinate - LARGEST_MARK_RADIUS),
    high: place.map((coordinate) => coordinate + LARGEST_MARK_RADIUS),
  }));
  /** @type {Shape[]} */
  const shapes = [];
  for (const i of indices) {
    const [x, y] = places[i];
    if (x < 0 || x > width || y < 0 || y > height) continue;
    const text = shortened(ids[i]);
    const boxes = nameBoxes(sheet, places[i], text);
    const clashes = boxes.map((box) => taken.filter((other) => boxesMeet(box, other)).length);
    const box = boxes[clashes.indexOf(Math.min(...clashes))];
    taken.push(box);
    shapes.push({ text, x: box.x, y: box.y, align: "middle", fill: colour("ink"), stroke: colour("card"), width: 3 });
  }
  return shapes;
}
