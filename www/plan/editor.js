// Holds the state of the Site step's drawing: the tool, the shape being drawn and the selection. tools.js has the tools.
/** @import {Scene, Site} from "../shared/types.js" */
/** @import {Backdrops} from "./backdrop.js" */
/** @import {SiteMap} from "./map.js" */
/** @import {Edit} from "./roles.js" */
/** @import {Selection} from "./selection.js" */
/** @import {Snap} from "./snapping.js" */
/** @import {Drag} from "./tools.js" */
/** @import {Work} from "./work.js" */
import { attempt, clearWarning, tell, warn } from "../shared/notices.js";
import { crossingsInChain, crossingsInFeature } from "./crossings.js";
import { usualDoorWidth } from "./doors.js";
import { editorScene } from "./editor-scene.js";
import { FEWEST_CORNERS, FEWEST_WALL_CORNERS, isOutline } from "./features.js";
import { measuredFrom, originAfterChange, relativeTo } from "./origin.js";
import { stillExists, withoutSelection } from "./selection.js";
import { TOOLS } from "./tools.js";

/** A length that the user is asked for. @typedef {{words: string, answer: (length: number) => void}} Question */

/**
 * A `place` is in pixels on the sheet, and a `point` is in the site's coordinates. It sends these events:
 * - "change" when anything that the toolbar shows may have changed;
 * - "select" when the selection or the work has changed;
 * - "pick" when the user has tapped something in order to change it.
 */
export class Editor extends EventTarget {
  toolName = "select";
  /** @type {Selection | undefined} */
  selection;
  /** The corners of the shape that is being drawn, or the two points that scale the picture. @type {number[][]} */
  draft = [];
  /** @type {Question | undefined} */
  question;
  /** Words that take the place of the tool's hint, until the next change. @type {string | undefined} */
  remark;
  /** How many pixels the pointer in use may miss by, and still snap. */
  reach = 0;
  /** The door's width that the user has typed, by the site's unit. @type {Map<string, number>} */
  #doorWidths = new Map();
  /** How the last tap or drag was snapped. It is shown until the next change. @type {Snap | undefined} */
  #snapped;
  /** @type {Drag | undefined} */
  #drag;
  /** What the drag would make of the site. @type {Edit | undefined} */
  #previewed;
  /** Where the mouse or the cross-hair is. @type {number[] | undefined} */
  #pointer;

  /** @param {Work} work @param {SiteMap} map @param {Backdrops} backdrops */
  constructor(work, map, backdrops) {
    super();
    this.work = work;
    this.map = map;
    this.backdrops = backdrops;
    work.addEventListener("leave", () => this.finishAndUse("select"));
    work.addEventListener("open", () => this.use(this.#firstTool()));
    work.addEventListener("change", () => {
      if (this.#previewed) this.drop(false);
      if (this.tool.button === "picture" && !work.project.backdrop) this.use(this.#firstTool());
      this.select(stillExists(work.site.features, this.selection) ? this.selection : undefined);
    });
    this.toolName = work.draft?.tool ?? this.#firstTool();
    this.draft = work.draft?.corners ?? [];
  }

  /** A picture needs its scale first, and an empty sheet its outline. */
  #firstTool() {
    const { site, backdrop } = this.work.project;
    if (site.features.length) return "select";
    return backdrop ? "scale" : "field";
  }

  get tool() {
    return TOOLS[this.toolName];
  }

  /** The site with any drag that is under way. @returns {Site} */
  get site() {
    const { site } = this.work;
    return this.#previewed ? { ...site, features: this.#previewed.features } : site;
  }

  get canFinish() {
    const { finish, isOpen } = this.tool;
    return Boolean(finish) && this.draft.length >= (isOpen ? FEWEST_WALL_CORNERS : FEWEST_CORNERS);
  }

  get doorWidth() {
    const { units } = this.work.site;
    return this.#doorWidths.get(units) ?? usualDoorWidth(units);
  }

  set doorWidth(width) {
    this.#doorWidths.set(this.work.site.units, width);
  }

  /** The points at which the draft, or a shape of the site, crosses itself. */
  get crossings() {
    const { view } = this.map;
    const inSite = this.site.features.flatMap((feature) => crossingsInFeature(feature, view));
    return { inDraft: this.tool.isOpen ? [] : crossingsInChain(this.draft, view), inSite };
  }

  /** @type {Scene} */
  scene = (sheet) => {
    const { inDraft, inSite } = this.crossings;
    const { tool, draft } = this;
    const aimed = this.#pointer && !this.question ? tool.aim?.(this, this.#pointer) : undefined;
    const band = aimed && draft.length ? (tool.sketch?.(this, aimed.point) ?? [...draft.slice(-1), aimed.point]) : [];
    return editorScene(sheet, this.map.place, {
      site: this.site,
      selection: this.#previewed?.selection ?? this.selection,
      draft,
      band,
      snap: aimed ?? this.#snapped,
      isMeasured: tool !== TOOLS.scale,
      crossings: [...inDraft, ...inSite],
    });
  };

  #announce() {
    this.dispatchEvent(new Event("change"));
    this.map.redraw();
  }

  /** Changes the tool, and drops a shape that is being drawn. @param {string} toolName */
  use(toolName) {
    this.toolName = toolName;
    this.setDraft([]);
    this.select(undefined);
  }

  /** Closes a shape that is being drawn, and changes the tool. If the shape is refused, the tool stays. @param {string} toolName */
  finishAndUse(toolName) {
    try {
      this.finish();
      this.use(toolName);
    } catch (fault) {
      warn(fault);
      this.#announce();
    }
  }

  /** Adds the draft to the site, if it has enough corners. Throws if it is refused. */
  finish() {
    if (this.canFinish) this.tool.finish?.(this);
  }

  /** Drops a shape that is being drawn. A wall is kept as far as it has come. */
  stop() {
    if (!this.tool.isOpen || !this.draft.length) return this.use("select");
    this.finish();
    this.setDraft([]);
  }

  /** @param {number[][]} corners */
  setDraft(corners) {
    this.draft = corners;
    this.question = undefined;
    this.remark = undefined;
    this.#snapped = undefined;
    const isShape = corners.length > 0 && this.tool.finish;
    if (isShape || this.work.draft) {
      this.work.draft = isShape ? { tool: this.toolName, corners } : undefined;
      void this.work.keep();
    }
    this.#announce();
  }

  /** @param {Selection | undefined} selection */
  select(selection) {
    this.selection = selection;
    this.remark = undefined;
    this.#snapped = undefined;
    this.dispatchEvent(new Event("select"));
    this.#announce();
  }

  /** @param {Question | undefined} question */
  ask(question) {
    this.question = question;
    this.#announce();
  }

  /** @param {string} remark */
  say(remark) {
    this.remark = remark;
    this.#announce();
  }

  /** @param {Snap | undefined} snap */
  showSnap(snap) {
    this.#snapped = snap;
    this.map.redraw();
  }

  /** @param {Edit | undefined} edit */
  preview(edit) {
    this.#previewed = edit;
    this.#snapped = undefined;
    this.#announce();
  }

  /** Changes the site in one step of undo, and keeps a tracing's origin on a corner. @param {{features: Edit["features"], selection?: Selection}} edit */
  commit({ features, selection }) {
    const { project } = this.work;
    const site = { ...project.site, features };
    const origin = originAfterChange(project, site);
    if (origin) this.measureFrom(origin, site);
    else this.work.setFeatures(features);
    this.select(selection);

    // Sensors may have come from a survey, whose coordinates the user wants back in the plan.
    if (origin && features.some(({ geometry }) => geometry.type === "Point")) {
      const act = () => this.measureFrom(relativeTo([0, 0], origin));
      tell(["All coordinates now start at the marked corner."], { label: "Keep the old ones", act });
    }
  }

  /** Makes a point the origin. Nothing moves on the screen. @param {number[]} origin @param {Site} [site] */
  measureFrom(origin, site = this.work.site) {
    const { view } = this.map;
    const { backdrop, isFitted } = this.work.project;
    const keepsOutline = site.features.find(isOutline) === this.work.site.features.find(isOutline);
    const moved = measuredFrom({ site, backdrop }, origin);
    this.backdrops.changeCoordinates({ ...moved, isFitted: isFitted && keepsOutline });
    this.map.view = { ...view, origin: relativeTo(view.origin, origin) };
    if (this.draft.length) this.setDraft(this.draft.map((corner) => relativeTo(corner, origin)));
  }

  /** Takes back the draft's last corner, or else the last change to the work. */
  undo() {
    const hadDraft = this.draft.length > 0;
    this.setDraft(this.draft.slice(0, -1));
    if (!hadDraft) this.work.undo();
  }

  removeSelection() {
    // The key for deleting also works in the other steps, where the site is not being edited.
    if (!this.selection || this.map.editor !== this) return;
    this.commit({ features: withoutSelection(this.work.site.features, this.selection) });
  }

  /** @param {number[]} place @param {number} reach */
  tap(place, reach) {
    this.reach = reach;
    if (this.draft.length) clearWarning();
    void attempt(() => this.tool.tap?.(this, place));
  }

  doubleTap() {
    void attempt(() => this.finish());
  }

  /** @param {number[] | undefined} place */
  hover(place, reach = this.reach) {
    this.#pointer = place;
    this.reach = reach;
    if (this.tool.aim) this.map.redraw();
  }

  /** Begins a drag, and says whether there is something here to drag. @param {number[]} place @param {number} reach */
  grab(place, reach) {
    this.reach = reach;
    this.#drag = this.tool.grab?.(this, place);
    return Boolean(this.#drag);
  }

  /** @param {number[]} place */
  drag(place) {
    this.#drag?.move(place);
  }

  /** @param {boolean} keep */
  drop(keep) {
    this.#drag?.drop(keep);
    this.#drag = undefined;
  }
}
