// Snaps the editor's taps and drags, first to the picture's lines and then to the drawing.
/** @import {Feature} from "../shared/types.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Selection} from "./selection.js" */
/** @import {Neighbour, Snap} from "./snapping.js" */
import { distance } from "../shared/points.js";
import { isClosed, ringsOf } from "./features.js";
import { inkAround, ontoLines } from "./picture-lines.js";
import { withSelectionMoved } from "./selection.js";
import { sidesOfChain } from "./sides.js";
import { magnetsOf, pointAt, snap, snapTogether } from "./snapping.js";

/** A tap nearer than this many pixels to a point that is there already adds none. It is less than an arrow key's step. */
const SAME_POINT_RADIUS = 9;
/** Where two lines of the picture meet, little doubt is left. Only this share of the reach remains, so that a corridor's far wall does not attract. */
const JUNCTION_REACH = 0.4;
/** A shape with more corners than this is dragged without snapping, which would take too long. */
const MOST_SNAPPED_CORNERS = 50;

/** @param {Editor} editor @param {number[][]} points @param {number[]} place */
export const isOnAny = ({ map }, points, place, radius = SAME_POINT_RADIUS) =>
  points.some((point) => distance(map.place.onSheet(point), place) < radius);

/** The picture around a place, if there is one. @param {Editor} editor @param {number[]} place */
export function inkNear({ backdrops, map, reach }, place) {
  const image = backdrops.shape(map.place)?.image;
  return image && reach > 0 ? inkAround(image, place, reach) : undefined;
}

/** @param {Editor} editor @param {number[]} place */
export function ontoPicture(editor, place) {
  const ink = inkNear(editor, place);
  return ink ? ontoLines(ink, place, editor.reach) : { place, isJunction: false };
}

/** @param {Editor} editor @param {Feature[]} [features] */
export const magnetsFor = ({ map, reach, work }, features = work.site.features) =>
  magnetsOf(features, map.place, reach);

/** A chain's last corner and its first, which the next corner may be joined to. @param {Editor} editor @returns {Neighbour[]} */
function endsOfDraft({ draft, map }) {
  const sides = sidesOfChain(draft, map.place);
  const last = { point: draft[draft.length - 1], direction: sides.at(-1)?.direction };
  if (draft.length < 2) return draft.length ? [last] : [];
  return [last, { point: draft[0], direction: sides[0]?.direction }];
}

/** Where a tap would put a corner. @param {Editor} editor @param {number[]} tapped @param {Neighbour[]} [neighbours] @param {Feature[]} [features] those that attract it */
export function cornerFor(editor, tapped, neighbours, features) {
  const { place, isJunction } = ontoPicture(editor, tapped);
  const reach = isJunction ? JUNCTION_REACH * editor.reach : editor.reach;
  return snap({ ...magnetsFor(editor, features), reach }, place, neighbours);
}

/** Where a tap would put the next corner of the draft. @param {Editor} editor @param {number[]} place @param {Feature[]} [features] */
export const nextCorner = (editor, place, features) => cornerFor(editor, place, endsOfDraft(editor), features);

/** @param {Feature} feature @param {number[][]} corners one of its rings @param {number} corner @returns {Neighbour[]} */
function neighboursOf(feature, corners, corner) {
  const beside = [corner - 1, corner + 1].map((k) => (isClosed(feature) ? corners.at(k % corners.length) : corners[k]));
  return beside.flatMap((point) => (point ? [{ point }] : []));
}

/**
 * A feature after its selected part is dragged. A sensor or a gateway does not snap.
 * @param {Editor} editor @param {Selection} held @param {number[]} by pixels
 * @returns {{feature: Feature, snap?: Snap}}
 */
export function dragged(editor, held, by) {
  const { features } = editor.work.site;
  const { place } = editor.map;
  const feature = features[held.index];
  const corners = ringsOf(feature)[held.ring ?? 0];
  /** @param {number[]} point */
  const shifted = (point) => place.onSheet(point).map((position, axis) => position + by[axis]);
  const isLarge = held.corner === undefined && corners.length > MOST_SNAPPED_CORNERS;
  if (feature.geometry.type === "Point" || isLarge)
    return { feature: withSelectionMoved(feature, held, (point) => pointAt(place, shifted(point))) };

  const magnets = { ...magnetsFor(editor, features.toSpliced(held.index, 1)), axis: magnetsFor(editor).axis };
  if (held.corner === undefined) {
    const { move, snap } = snapTogether(magnets, corners, by);
    return { feature: withSelectionMoved(feature, held, move), snap };
  }
  const landing = snap(magnets, shifted(corners[held.corner]), neighboursOf(feature, corners, held.corner));
  return { feature: withSelectionMoved(feature, held, () => landing.point), snap: landing };
}
