// Says what each drawing tool does with a tap or a drag. A `place` is in pixels on the sheet.
/** @import {Editor} from "./editor.js" */
/** @import {Selection} from "./selection.js" */
/** @import {Snap} from "./snapping.js" */
import { distance } from "../shared/points.js";
import { lengthOn } from "../shared/site-frame.js";
import { dragged, isOnAny, nextCorner, ontoPicture } from "./aiming.js";
import { FEWEST_CORNERS, freshId, isOutline, isSamePoint, point } from "./features.js";
import { withShape } from "./roles.js";
import { HIT_RADIUS, cornerAt, draggableAt, pointSelection, shapeAt, stillExists, wallAt } from "./selection.js";
import { between } from "./sides.js";
import { pointAt } from "./snapping.js";
import { door, pillar, room, wall } from "./wall-tools.js";

/** @typedef {{move: (place: number[]) => void, drop: (keep: boolean) => void}} Drag */

/**
 * @typedef {object} Tool
 * @property {string} button the button of the toolbar that stands for it
 * @property {string} [kind] its name in the list beside the toolbar, if other tools share its button
 * @property {boolean} [isOpen] its draft is no ring, so two corners are enough and its sides may cross. It stays in use afterwards.
 * @property {(editor: Editor) => string} hint
 * @property {(editor: Editor, place: number[]) => Snap} [aim] where a tap would put a corner
 * @property {(editor: Editor, point: number[]) => number[][]} [sketch] the line that a corner there would add, if it is more than one side
 * @property {(editor: Editor, place: number[]) => void} [tap]
 * @property {(editor: Editor, place: number[]) => Drag | undefined} [grab] without a drag, the map is dragged
 * @property {(editor: Editor) => void} [finish] adds the draft to the site. Only such a draft survives a reload.
 */

/** @param {Editor} editor */
const hasOutline = (editor) => editor.work.site.features.some(isOutline);

/** @param {Editor} editor @param {Selection} held @param {number[]} from @returns {Drag} */
const dragOf = (editor, held, from) => ({
  move(to) {
    const { features } = editor.work.site;
    if (!stillExists(features, held)) return;
    const { feature, snap } = dragged(editor, held, between(from, to));
    editor.preview({ features: features.with(held.index, feature), selection: held });
    editor.showSnap(snap);
  },
  drop(keep) {
    const { features } = editor.site;
    editor.preview(undefined);
    if (keep && features !== editor.work.site.features) editor.commit({ features, selection: held });
  },
});

/** @type {Tool} */
const select = {
  button: "select",
  hint: (editor) =>
    hasOutline(editor)
      ? "Tap something to change it. Drag a sensor or a corner to move it."
      : "Choose Outline, and tap the corners of your site.",
  tap(editor, place) {
    const { features } = editor.work.site;
    const placing = editor.map.place;
    const touched = cornerAt(features, placing, place, editor.selection) ?? wallAt(features, placing, place);
    editor.select(touched ?? shapeAt(features, placing.onSite(place)));
    if (editor.selection) editor.dispatchEvent(new Event("pick"));
  },
  grab(editor, from) {
    const held = draggableAt(editor.work.site.features, editor.selection, editor.map.place, from);
    return held && dragOf(editor, held, from);
  },
};

/** What to do next with a shape that has been begun. @param {Editor} editor */
function nextCornerHint({ draft, map, work }) {
  if (draft.length === 1) return "Tap the next corner.";
  const [from, to] = draft.slice(-2).map(map.place.onSheet);
  const side = `That side is ${lengthOn(distance(from, to) / map.place.scale, work.site)}.`;
  return draft.length < FEWEST_CORNERS ? `${side} Tap the next corner.` : `${side} Tap the next corner, or close it.`;
}

/** A tool that draws a shape corner by corner. @param {string} role @param {Pick<Tool, "button" | "kind" | "hint">} own @returns {Tool} */
function shapeTool(role, own) {
  /** A cut-out may not touch its outline, so nothing attracts it. @type {NonNullable<Tool["aim"]>} */
  const aim = (editor, place) => nextCorner(editor, place, role === "hole" ? [] : undefined);
  return {
    ...own,
    hint: (editor) => (editor.draft.length ? nextCornerHint(editor) : own.hint(editor)),
    aim,
    tap(editor, place) {
      const { draft } = editor;
      if (editor.canFinish && isOnAny(editor, [draft[0]], place, HIT_RADIUS)) return editor.finish();
      const landing = aim(editor, place);
      if (isOnAny(editor, draft, place) || draft.some((corner) => isSamePoint(corner, landing.point)))
        return editor.say("There is a corner here. Zoom in to put one closer.");
      editor.setDraft([...draft, landing.point]);
      editor.showSnap(landing);
    },
    finish(editor) {
      const { site, backdrop } = editor.work.project;
      const isTracing = backdrop && role === "field" && !hasOutline(editor);
      const edit = withShape(site.features, role, editor.draft);
      editor.use(isTracing ? "wall" : "select");
      editor.commit(edit);
    },
  };
}

/** @param {string} role @param {string} kind @param {string} hint */
const zoneTool = (role, kind, hint) => shapeTool(role, { button: "zone", kind, hint: () => hint });

/** @param {"sensor" | "gateway"} role @param {string} kind @param {string} hint @returns {Tool} */
const pointTool = (role, kind, hint) => ({
  button: "sensor",
  kind,
  hint: () => hint,
  tap(editor, place) {
    const { features } = editor.work.site;
    const existing = features.findIndex(
      ({ geometry, properties }) =>
        properties.role === role && geometry.type === "Point" && isOnAny(editor, [geometry.coordinates], place),
    );
    if (existing >= 0) return editor.select(pointSelection(existing));
    const added = point(role, pointAt(editor.map.place, place), role === "sensor" ? { id: freshId(features) } : {});
    editor.commit({ features: [...features, added], selection: pointSelection(features.length) });
  },
});

/** @type {Tool} */
const scale = {
  button: "picture",
  kind: "Scale",
  hint: ({ draft }) => (draft.length ? "Tap the second point." : "Tap two points whose distance you know."),
  aim: (editor, place) => ({ point: editor.map.place.onSite(ontoPicture(editor, place).place), squareTo: [] }),
  tap(editor, place) {
    // A third point begins a new pair.
    const earlier = editor.draft.length === 1 ? editor.draft : [];
    if (isOnAny(editor, earlier, place)) return;
    const ends = [...earlier, editor.map.place.onSite(ontoPicture(editor, place).place)];
    editor.setDraft(ends);
    if (ends.length < 2) return;
    editor.ask({
      words: "How far apart are they?",
      answer(length) {
        editor.use(hasOutline(editor) ? "shift" : "field");
        editor.backdrops.scale(ends, length, () => editor.use("select"));
      },
    });
  },
};

/** The names of the tools that draw shapes are stored with a draft. @type {Record<string, Tool>} */
export const TOOLS = {
  select,
  field: shapeTool("field", {
    button: "outline",
    hint: ({ work }) =>
      work.project.backdrop
        ? "Trace the outline: tap each corner of the building in turn."
        : "Tap each corner of the ground to cover.",
  }),
  wall,
  door,
  room,
  pillar,
  keepout: zoneTool("keepout", "Keep-out", "Tap around ground to cover where no sensor may stand."),
  hole: zoneTool("hole", "Cut-out", "Tap around ground that is not part of the site."),
  allowed: zoneTool("allowed", "Allowed", "Tap around other ground where sensors may stand."),
  priority: zoneTool("priority", "Priority", "Tap around ground that counts more."),
  sensor: pointTool("sensor", "Sensor", "Tap where a sensor is today."),
  gateway: pointTool("gateway", "Gateway", "Tap where a gateway is. It needs a radio range."),
  scale,
  shift: {
    button: "picture",
    kind: "Move",
    hint: () => "Drag the picture into place.",
    grab: (editor, place) => editor.backdrops.grab(place),
  },
};
