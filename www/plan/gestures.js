// Turns the mouse's and fingers' events on a map's canvas into taps, drags, pans and zooms.
/** @import {Surface} from "../shared/surface.js" */
import { distance } from "../shared/points.js";

/**
 * @typedef {object} MapEditor What edits the map. Places are in pixels on the sheet. `reach` is how many pixels the pointer may miss by.
 * @property {(place: number[], reach: number) => void} tap
 * @property {(place: number[], reach: number) => boolean} grab says whether there is something here to drag; if not, the map is dragged
 * @property {(place: number[]) => void} drag
 * @property {(keep: boolean) => void} drop
 * @property {() => void} [doubleTap] comes in the place of the second tap
 * @property {(place: number[] | undefined, reach?: number) => void} [hover] says where the mouse or the cross-hair is
 */

/**
 * @typedef {object} MovableMap
 * @property {MapEditor | undefined} editor
 * @property {(by: number[]) => void} pan
 * @property {(factor: number, about: number[]) => void} zoom
 * @property {() => void} hideCursor
 */

/**
 * In pixels: how far a pointer may slip during a tap, how far apart the two taps of a double tap may land,
 * and how far from a wall a tap is drawn onto it. A finger is less steady than a mouse.
 */
const MOUSE_TOLERANCE = { slip: 5, doubleTap: 10, reach: 10 };
const FINGER_TOLERANCE = { slip: 10, doubleTap: 24, reach: 14 };
const DOUBLE_TAP_MS = 400;
// A wheel reports its turn in pixels or in lines.
const ZOOM_PER_PIXEL = 0.002;
const ZOOM_PER_LINE = 0.05;

/** @param {PointerEvent} event */
const toleranceFor = ({ pointerType }) => (pointerType === "mouse" ? MOUSE_TOLERANCE : FINGER_TOLERANCE);

/** @param {Surface} surface @param {MovableMap} map */
export function listenForGestures(surface, map) {
  const { canvas } = surface;
  /** Where each pointer that is down was last seen, by its id. @type {Map<number, number[]>} */
  const pointers = new Map();
  let pressedAt = [0, 0];
  /** A gesture is a tap until its pointer moves or a second one comes down. */
  let isTap = true;
  /** Whether the editor holds something, which then moves in place of the map. */
  let isHolding = false;
  let lastTap = { place: [0, 0], time: -Infinity };

  /** @param {PointerEvent} event */
  function press(event) {
    const isMainButton = event.button === 0;
    if (!isMainButton) return;
    canvas.setPointerCapture(event.pointerId);
    pressedAt = surface.locate(event);
    pointers.set(event.pointerId, pressedAt);
    if (isHolding) map.editor?.drop(false);
    map.hideCursor();
    isTap = pointers.size === 1;
    isHolding = isTap && Boolean(map.editor?.grab(pressedAt, toleranceFor(event).reach));
  }

  /** @param {PointerEvent} event */
  function move(event) {
    const before = pointers.get(event.pointerId);
    const now = surface.locate(event);
    map.editor?.hover?.(event.pointerType === "touch" ? undefined : now, toleranceFor(event).reach);
    if (!before) return;
    if (distance(now, pressedAt) > toleranceFor(event).slip) isTap = false;
    if (isTap) return;
    pointers.set(event.pointerId, now);
    if (isHolding) return map.editor?.drag(now);
    map.pan([(now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size]);
    const other = [...pointers.values()].find((place) => place !== now);
    if (other) pinch(before, now, other);
  }

  /** One finger has moved, and another has not. @param {number[]} before @param {number[]} now @param {number[]} other */
  function pinch(before, now, other) {
    // The added pixel keeps the ratio finite when the fingers meet.
    const factor = (distance(now, other) + 1) / (distance(before, other) + 1);
    const middle = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
    map.zoom(factor, middle);
  }

  /** @param {PointerEvent} event */
  function release(event) {
    if (!pointers.delete(event.pointerId)) return;
    const isCancelled = event.type === "pointercancel";
    if (isHolding) map.editor?.drop(!isTap && !isCancelled);
    if (isTap && !isCancelled) tap(event);
    isHolding = false;
  }

  /** @param {PointerEvent} event */
  function tap(event) {
    const time = performance.now();
    const isSoon = time - lastTap.time < DOUBLE_TAP_MS;
    const isNear = distance(pressedAt, lastTap.place) < toleranceFor(event).doubleTap;
    lastTap = { place: pressedAt, time };
    if (isSoon && isNear) map.editor?.doubleTap?.();
    else map.editor?.tap(pressedAt, toleranceFor(event).reach);
  }

  /** @param {WheelEvent} event */
  function turnWheel(event) {
    event.preventDefault();
    const rate = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? ZOOM_PER_PIXEL : ZOOM_PER_LINE;
    map.zoom(Math.exp(-event.deltaY * rate), surface.locate(event));
  }

  canvas.addEventListener("pointerdown", press);
  canvas.addEventListener("pointermove", move);
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("pointerleave", () => map.editor?.hover?.(undefined));
  canvas.addEventListener("wheel", turnWheel);
}
