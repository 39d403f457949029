// Lets the user draw and change a site on the map, with one tool at a time.
/** @import {Feature, Scene, Site} from "../shared/types.js" */
/** @import {Backdrops} from "./backdrop.js" */
/** @import {SiteMap} from "./map.js" */
/** @import {Selection} from "./selection.js" */
/** @import {Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { onChange, one, show, write } from "../shared/dom.js";
import { attempt, warn } from "../shared/notices.js";
import { distance } from "../shared/points.js";
import { editorScene } from "./editor-scene.js";
import { contains, freshId, isOutline, point, polygon, ringsOf, withRings } from "./features.js";
import {
  FEWEST_CORNERS,
  HIT_RADIUS,
  cornerAt,
  pointSelection,
  polygonAt,
  selectedFeature,
  stillExists,
  withSelectionMoved,
  withoutSelection,
} from "./selection.js";

/** A tap within this many pixels of the last corner is a double tap. */
const DOUBLE_TAP_RADIUS = 4;
const MOST_DECIMALS = 12;

const CORNERS = "Tap each corner, and then tap the first corner again.";
/** The tools, each with the hint that is shown for it. @type {Record<string, string>} */
const HINTS = {
  select: "Tap something to change it. Drag a sensor or a corner to move it. Drag anywhere else to move the map.",
  field: `An outline encloses the ground to cover. ${CORNERS}`,
  hole: `A cut-out needs no coverage, and no sensor may stand in it. ${CORNERS}`,
  keepout: `No sensor may stand in a keep-out zone, but its ground still needs coverage. ${CORNERS}`,
  allowed: `Sensors may stand in an allowed zone, even outside the outline. ${CORNERS}`,
  priority: `Ground in a priority zone counts more than other ground. ${CORNERS}`,
  sensor: "Tap where a sensor is today.",
  gateway: "Tap where a gateway is. Radio links are checked only if you give a radio range.",
  scale: "Tap two points of the picture whose distance you know.",
  shift: "Drag the picture into place.",
};

/** Sends "select" when the selection changes. A `place` is in pixels on the sheet, and a `point` is in the site's coordinates. */
export class Editor extends EventTarget {
  /** @type {Selection | undefined} */
  selection;
  /** The corners of the shape that is being drawn, or the two points that scale the picture. @type {number[][]} */
  #draft = [];
  #tool = "select";
  /** What is being dragged, from which place, and what its feature has become. @type {{held: Selection, from: number[], feature?: Feature} | undefined} */
  #dragged;

  /** @param {Work} work @param {SiteMap} map @param {Backdrops} backdrops */
  constructor(work, map, backdrops) {
    super();
    this.work = work;
    this.map = map;
    this.backdrops = backdrops;
    onChange("tool", ({ value }) => this.finishAndUse(value));
    work.addEventListener("leave", () => this.finishAndUse("select"));
    work.addEventListener("open", () => this.use(work.site.features.length ? "select" : "field"));
    work.addEventListener("change", () => {
      this.select(stillExists(work.site.features, this.selection) ? this.selection : undefined);
    });
    bind({
      finish: () => this.#finishShape(),
      abandon: () => this.use("select"),
      remove: () => this.#removeSelection(),
      undo: () => this.#undo(),
    });
    const storedDraft = work.draft;
    this.use(storedDraft?.tool ?? "select");
    this.#draft = storedDraft?.corners ?? [];
  }

  /** The site with any drag that is under way. @returns {Site} */
  get site() {
    const { site } = this.work;
    if (!this.#dragged?.feature) return site;
    const { held, feature } = this.#dragged;
    return { ...site, features: site.features.with(held.index, feature) };
  }

  /** @type {Scene} */
  scene = (sheet) =>
    editorScene(sheet, this.map.place, { site: this.site, selection: this.selection, draft: this.#draft });

  /** Changes the tool, and drops a shape that is being drawn. @param {string} tool */
  use(tool) {
    this.#tool = tool;
    show("tool", tool);
    write(one("#hint"), HINTS[tool]);
    this.#draft = [];
    this.backdrops.stopAsking();
    this.select(undefined);
  }

  /** Closes a shape that is being drawn, and changes the tool. If the shape is refused, the tool stays. @param {string} tool */
  finishAndUse(tool) {
    try {
      this.#finishShape();
      this.use(tool);
    } catch (fault) {
      warn(fault);
      show("tool", this.#tool);
    }
  }

  /** @param {Selection | undefined} selection */
  select(selection) {
    this.selection = selection;
    this.dispatchEvent(new Event("select"));
    this.#refresh();
  }

  /** Stores the draft, and brings the buttons and the map up to date. */
  #refresh() {
    const isDrawing = this.#draft.length > 0 && this.#tool !== "scale";
    if (isDrawing || this.work.draft) {
      this.work.draft = isDrawing ? { tool: this.#tool, corners: this.#draft } : undefined;
      void this.work.keep();
    }
    one("[data-action=finish]").hidden = this.#draft.length < FEWEST_CORNERS;
    one("[data-action=abandon]").hidden = this.#tool === "select";
    one("[data-action=undo]", HTMLButtonElement).disabled = !this.work.canUndo && !this.#draft.length;
    this.map.redraw();
  }

  /** Takes back the draft's last corner, or else the last change to the work. */
  #undo() {
    if (!this.#draft.length) return this.work.undo();
    this.#draft.pop();
    this.#refresh();
  }

  /** The point under a place, with no more decimals than a pixel can tell apart. @param {number[]} place */
  #roundedPointAt(place) {
    const { onSite, scale } = this.map.place;
    return onSite(place).map((coordinate, axis) => {
      const pixelsPerCoordinate = scale * this.map.view.stretch[axis];
      const decimals = Math.ceil(Math.log10(pixelsPerCoordinate));
      return Number(coordinate.toFixed(Math.max(0, Math.min(MOST_DECIMALS, decimals))));
    });
  }

  /** @param {number[]} place */
  tap(place) {
    const tool = this.#tool;
    if (tool === "select") this.#selectAt(place);
    else if (tool === "sensor" || tool === "gateway") this.#addPoint(tool, place);
    else if (tool === "scale") this.#addScalePoint(place);
    else if (tool !== "shift") this.#addCorner(place);
    this.#refresh();
  }

  /** @param {number[]} place */
  #selectAt(place) {
    const { features } = this.work.site;
    this.select(cornerAt(features, this.map.place, place) ?? polygonAt(features, this.#roundedPointAt(place)));
  }

  /** @param {"sensor" | "gateway"} role @param {number[]} place */
  #addPoint(role, place) {
    const { features } = this.work.site;
    const properties = role === "sensor" ? { id: freshId(features) } : {};
    this.work.setFeatures([...features, point(role, this.#roundedPointAt(place), properties)]);
    this.select(pointSelection(features.length));
  }

  /** The second point asks for the distance, and a third begins a new pair. @param {number[]} place */
  #addScalePoint(place) {
    const earlier = this.#draft.length === 1 ? this.#draft : [];
    this.#draft = [...earlier, this.map.place.onSite(place)];
    const nextTool = this.work.site.features.length ? "shift" : "field";
    if (this.#draft.length === 2) this.backdrops.askDistance(this.#draft, () => this.use(nextTool));
    else this.backdrops.stopAsking();
  }

  /** A tap on the first corner, or a double tap, closes the shape. @param {number[]} place */
  #addCorner(place) {
    /** @param {number[] | undefined} corner */
    const pixelsTo = (corner) => (corner ? distance(this.map.place.onSheet(corner), place) : Infinity);
    const isOnFirst = pixelsTo(this.#draft[0]) < HIT_RADIUS;
    const isDoubleTap = pixelsTo(this.#draft.at(-1)) < DOUBLE_TAP_RADIUS;
    const canClose = this.#draft.length >= FEWEST_CORNERS;
    if (canClose && (isOnFirst || isDoubleTap)) void attempt(() => this.#finishShape());
    else if (!isDoubleTap) this.#draft.push(this.#roundedPointAt(place));
  }

  /** Adds the draft to the site, if it has enough corners. */
  #finishShape() {
    if (this.#draft.length < FEWEST_CORNERS) return;
    const { features } = this.work.site;
    if (this.#tool === "hole") this.#cutOut(this.#draft);
    else this.#commitShape([...features, polygon(this.#tool, [this.#draft])], features.length);
  }

  /** Adds a ring to the outline that lies around these corners. @param {number[][]} corners */
  #cutOut(corners) {
    const { features } = this.work.site;
    const index = features.findIndex(
      (feature) => isOutline(feature) && corners.every((corner) => contains(feature, corner)),
    );
    if (index < 0) throw new Error("A cut-out must lie inside an outline.");
    const outline = withRings(features[index], [...ringsOf(features[index]), corners]);
    this.#commitShape(features.with(index, outline), index);
  }

  /** @param {Feature[]} features @param {number} index the one that was drawn, which is then selected */
  #commitShape(features, index) {
    this.use("select");
    this.work.setFeatures(features);
    this.select({ index });
  }

  #removeSelection() {
    // The key for deleting also works in the other steps, where the map is not being edited.
    if (!this.selection || !this.map.editor) return;
    const features = withoutSelection(this.work.site.features, this.selection);
    this.selection = undefined;
    this.work.setFeatures(features);
  }

  /** What a drag from this place would move. @param {number[]} place @returns {Selection | undefined} */
  #draggableAt(place) {
    const { features } = this.work.site;
    const corner = cornerAt(features, this.map.place, place);
    if (corner || !this.selection) return corner;
    // A zone moves as a whole once it is selected. The outline does not, or there would be nowhere to drag the map by.
    const feature = selectedFeature(features, this.selection);
    const isInZone = feature && !isOutline(feature) && contains(feature, this.map.place.onSite(place));
    return isInZone ? { index: this.selection.index } : undefined;
  }

  /** Begins a drag, and says whether there is something here to drag. @param {number[]} place */
  grab(place) {
    if (this.#tool === "shift") return this.backdrops.grab(place);
    const held = this.#tool === "select" ? this.#draggableAt(place) : undefined;
    this.#dragged = held && { held, from: place };
    return Boolean(held);
  }

  /** @param {number[]} place */
  drag(place) {
    if (!this.#dragged) return this.backdrops.drag(place);
    const { held, from } = this.#dragged;
    const { onSheet } = this.map.place;
    this.#dragged.feature = withSelectionMoved(this.work.site.features[held.index], held, (point) => {
      const [x, y] = onSheet(point);
      return this.#roundedPointAt([x + place[0] - from[0], y + place[1] - from[1]]);
    });
    this.map.redraw();
  }

  /** @param {boolean} keep */
  drop(keep) {
    if (!this.#dragged) return this.backdrops.drop(keep);
    const { features } = this.site;
    const { held } = this.#dragged;
    this.#dragged = undefined;
    if (keep) {
      this.work.setFeatures(features);
      this.select(held);
    }
    this.map.redraw();
  }
}
