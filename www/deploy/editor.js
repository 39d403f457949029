// Lets the user add, move and delete start positions, and knock sensors out, by pointer or by typing.
/** @import {Given, Point} from "../shared/types.js" */
/** @import {Player} from "./player.js" */
/** @import {Stage} from "./stage.js" */
/** @import {FieldView} from "./view.js" */
/** @import {State} from "./state.js" */
import { rust } from "../shared/rust.js";
import { bind } from "../shared/actions.js";
import { all, control, onChange, one, reducedMotion, show, tick, ticked, write } from "../shared/dom.js";
import { placeField } from "../shared/field.js";
import { attempt, tell } from "../shared/notices.js";

/** @type {Record<string, string>} */
const HINTS = {
  move: "Drag a hollow dot to move a start. Tap empty ground to add one.",
  delete: "Tap a hollow dot to delete that sensor.",
  knock: "Tap a sensor to make it fail. The others then cover its ground.",
};

/** The significant digits of a coordinate in the form. */
const FORM_DIGITS = 9;

class Editor {
  /** @param {State} state @param {Player} player */
  constructor(state, player) {
    this.state = state;
    this.player = player;
  }

  get #starts() {
    return this.state.setup.ownStart ?? [];
  }

  /** Deleting renumbers the starts, so from then on they carry their numbers as ids. @returns {string[]} */
  get #ids() {
    const { ids } = this.state.setup.given;
    return Array.isArray(ids) ? ids : this.#starts.map((_, i) => String(i + 1));
  }

  /** The field stays where it is, so a point outside it is refused. @param {Given} changes */
  #change(changes, undoable = true) {
    this.state.change({ sensors: null, origin: this.state.settings.origin, ...changes }, { undoable });
  }

  /** Adds a start, and returns its index. @param {Point} point */
  add(point) {
    const ids = this.#ids;
    let number = ids.length + 1;
    while (ids.includes(String(number))) number++;
    this.#change({ start: [...this.#starts, point], ids: this.state.setup.given.ids && [...ids, String(number)] });
    return ids.length;
  }

  /** @param {number} index @param {Point} point */
  move(index, point, undoable = true) {
    this.#change({ start: this.#starts.map((start, i) => (i === index ? point : start)) }, undoable);
  }

  /** @param {number} index @param {Given} [more] */
  remove(index, starts = this.#starts, more = {}) {
    if (starts.length === 1) throw new Error("The last sensor cannot be removed.");
    this.#change({
      start: starts.filter((_, i) => i !== index),
      ids: this.#ids.filter((_, i) => i !== index),
      ...more,
    });
  }

  /** The others start again from where they stand. Only annealing begins from the starts, so it takes over. @param {number} index */
  knockOut(index) {
    const { setup, frame } = this.player.shown[0];
    const id = this.#ids[index];
    if (!frame.layout || setup !== this.state.lanes[0]) return;
    this.remove(index, rust.toOwn(setup.given, Float64Array.from(frame.layout.positions)), { algorithm: "anneal" });
    this.player.goTo(reducedMotion.matches ? Infinity : 0, true);
    tell([`Sensor ${id} has failed. Annealing now moves the others from where they stood.`]);
  }

  /** The start whose id is in the form. */
  get chosen() {
    const id = control("edit-sensor").value.trim();
    const ids = this.#ids;
    const index = ids.indexOf(id);
    if (index < 0) throw new Error(`There is no sensor "${id}"; use an id, such as "${ids[0]}".`);
    return index;
  }

  /** @param {number} index */
  fillForm(index) {
    show("edit-sensor", this.#ids[index]);
    const start = this.#starts[index];
    show("edit-x", Number(start?.[0].toPrecision(FORM_DIGITS)));
    show("edit-y", Number(start?.[1].toPrecision(FORM_DIGITS)));
  }

  /** The point under the pointer, in the user's coordinates, rounded to a thousandth of the field. @param {FieldView} view @param {PointerEvent} event @returns {Point} */
  pointAt({ surface }, event) {
    const { settings, setup } = this.state;
    const stepsPerUnit = 10 ** Math.ceil(Math.log10(1000 / settings.side));
    const point = placeField(surface.sheet, settings).inField(surface.locate(event));
    const rounded = Float64Array.from(point, (x) => Math.floor(x * stepsPerUnit) / stepsPerUnit);
    return rust.toOwn(setup.given, rounded)[0];
  }
}

/** @param {State} state @param {Player} player @param {Stage} stage */
export function bindEditor(state, player, stage) {
  const editor = new Editor(state, player);
  /** @type {{view: FieldView, index: number, hasUndoStep: boolean} | undefined} */
  let drag;
  const tool = () => ticked("tool")[0];
  const showTool = () => {
    stage.editing = ["move", "delete"].includes(tool());
    stage.element.dataset.tool = tool();
    one("#toolbar").hidden = tool() === "look";
    write(one("#hint"), HINTS[tool()] ?? "");
    stage.pick(undefined);
  };
  onChange("tool", showTool);

  stage.element.addEventListener("pointerdown", (event) =>
    attempt(() => {
      const view = stage.viewOf(event);
      if (!view || event.button) return;
      const index = view.find(event, [tool() === "knock" ? "sensor" : "start"]);
      if (tool() === "move") {
        view.surface.canvas.setPointerCapture(event.pointerId);
        if (index === undefined) drag = { view, index: editor.add(editor.pointAt(view, event)), hasUndoStep: true };
        else drag = { view, index, hasUndoStep: false };
        stage.pick(drag.index);
      } else if (index !== undefined && tool() !== "look") {
        if (tool() === "delete") editor.remove(index);
        else editor.knockOut(index);
        stage.pick(undefined);
      }
    }),
  );
  stage.element.addEventListener("pointermove", (event) =>
    attempt(() => {
      if (!drag) return;
      const point = editor.pointAt(drag.view, event);
      // Undo takes back what a drag's first move changed, so that must be a real one.
      if (String(point) === String(state.setup.ownStart?.[drag.index])) return;
      editor.move(drag.index, point, !drag.hasUndoStep);
      drag.hasUndoStep = true;
    }),
  );
  stage.element.addEventListener("lostpointercapture", () => (drag = undefined));

  /** @param {"x" | "y"} axis */
  function coordinate(axis) {
    const value = control(`edit-${axis}`).valueAsNumber;
    if (Number.isNaN(value)) throw new Error(`Start ${axis} needs a number.`);
    return value;
  }
  const typed = () => /** @type {Point} */ ([coordinate("x"), coordinate("y")]);
  onChange("edit-sensor", () =>
    attempt(() => {
      editor.fillForm(editor.chosen);
      stage.pick(editor.chosen);
    }),
  );
  state.addEventListener("change", () => {
    const isFormInUse = one("#by-number").matches(":focus-within");
    if (!isFormInUse && state.setup.start) editor.fillForm(0);
    for (const button of all("[data-action=undo]")) button.toggleAttribute("disabled", !state.canUndo);
  });
  bind({
    "edit-add": () => editor.fillForm(editor.add(typed())),
    "edit-move": () => editor.move(editor.chosen, typed()),
    "edit-delete": () => editor.remove(editor.chosen),
    "edit-knock": () => editor.knockOut(editor.chosen),
    "edit-done": () => {
      tick("tool", ["look"]);
      showTool();
    },
    undo: () => state.undo(),
  });
}
