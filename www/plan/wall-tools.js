// Says what the tools for walls, doors, rooms and pillars do with a tap or a drag. A `place` is in pixels on the sheet.
/** @import {Editor} from "./editor.js" */
/** @import {Tool} from "./tools.js" */
import { distance } from "../shared/points.js";
import { lengthOn } from "../shared/site-frame.js";
import { cornerFor, inkNear, isOnAny, magnetsFor, nextCorner } from "./aiming.js";
import { cutDoor } from "./doors.js";
import { closed, isSamePoint, isThinWall, thinWall } from "./features.js";
import { THIN_WALL, withShape } from "./roles.js";
import { rectangleBetween } from "./snapping.js";

/** In pixels. */
const SHORTEST_RECTANGLE_SIDE = 3;

/** @param {Editor} editor */
function wallHint({ draft, work }) {
  if (draft.length === 1) return "Tap the wall's next corner, or its other end.";
  if (draft.length) return "Tap the next corner. To end the wall, tap another wall or press End.";
  const { needsRadius, site } = work.project;
  if (!needsRadius) return "Tap where a wall begins. Draw across the doors, and cut them afterwards.";
  return site.features.some(isThinWall)
    ? "Tap where the next wall begins. After the last one, cut any open doors and press Next."
    : "Trace the inner walls: tap where one begins. Draw across the doors.";
}

/** A wall may end on an earlier piece of itself. @param {Editor} editor @param {number[]} place */
function aimWall(editor, place) {
  const { draft, work } = editor;
  const earlier = draft.length > 2 ? [thinWall(draft.slice(0, -1))] : [];
  return nextCorner(editor, place, [...work.site.features, ...earlier]);
}

/** @type {Tool} */
export const wall = {
  button: "wall",
  isOpen: true,
  hint: wallHint,
  aim: aimWall,
  tap(editor, place) {
    const last = editor.draft.slice(-1);
    const landing = aimWall(editor, place);
    const isRepeated = isOnAny(editor, last, place) || last.some((corner) => isSamePoint(corner, landing.point));
    if (isRepeated)
      return editor.canFinish ? editor.finish() : editor.say("The wall begins here. Zoom in to draw a short one.");
    editor.setDraft([...editor.draft, landing.point]);
    if (landing.on) editor.finish();
    editor.showSnap(landing);
  },
  finish(editor) {
    const { features } = editor.work.site;
    const added = thinWall(editor.draft);
    editor.setDraft([]);
    editor.commit({ features: [...features, added], selection: { index: features.length } });
  },
};

/** @type {Tool} */
export const door = {
  button: "door",
  hint: () => "Tap a wall to cut an opening. Sensors see through it, so skip doors that are usually shut.",
  tap(editor, place) {
    const { work, map, doorWidth, reach } = editor;
    const cut = cutDoor(work.site, map.place, place, { width: doorWidth, reach, ink: inkNear(editor, place) });
    if ("refusal" in cut) return editor.say(cut.refusal);
    editor.commit({ features: cut.features });
    const [from, to] = cut.ends.map(map.place.onSheet);
    const width = lengthOn(distance(from, to) / map.place.scale, work.site);
    editor.say(`Sensors now see through this opening of ${width}. Undo it if the door is usually shut.`);
  },
};

/** @param {Editor} editor @param {string} role @param {number[]} place the corner opposite the draft's */
function addRectangle(editor, role, place) {
  const landing = cornerFor(editor, place);
  const corners = rectangleBetween(magnetsFor(editor), [editor.draft[0], landing.point]);
  const [first, second, third] = corners.map(editor.map.place.onSheet);
  editor.setDraft([]);
  if (Math.min(distance(first, second), distance(second, third)) < SHORTEST_RECTANGLE_SIDE)
    return editor.say("That is too narrow. Use opposite corners, or zoom in.");
  editor.commit(withShape(editor.work.site.features, role, corners));
  editor.showSnap(landing);
}

/** @param {string} role @param {string} kind @param {string} hint @returns {Tool} */
const rectangleTool = (role, kind, hint) => ({
  button: "room",
  kind,
  isOpen: true,
  hint: ({ draft }) => (draft.length ? "Now go to the opposite corner." : hint),
  aim: cornerFor,
  sketch: (editor, point) => closed(rectangleBetween(magnetsFor(editor), [editor.draft[0], point])),
  tap(editor, place) {
    if (editor.draft.length) return addRectangle(editor, role, place);
    const landing = cornerFor(editor, place);
    editor.setDraft([landing.point]);
    editor.showSnap(landing);
  },
  grab(editor, from) {
    /** @type {number[] | undefined} */
    let reached;
    return {
      move(to) {
        if (!reached) editor.setDraft([cornerFor(editor, from).point]);
        reached = to;
        editor.hover(to);
      },
      drop(keep) {
        if (!reached) return;
        editor.hover(undefined);
        if (keep && editor.draft.length) addRectangle(editor, role, reached);
        else editor.setDraft([]);
      },
    };
  },
});

export const room = rectangleTool(THIN_WALL, "Room", "Drag across a room, or tap two opposite corners.");
export const pillar = rectangleTool("wall", "Pillar", "Drag across a solid pillar, or tap two opposite corners.");
