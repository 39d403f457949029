// Runs the bar above the map: the tools, the hint, and the buttons and the question that go with the tool in use.
/** @import {Editor, Question} from "./editor.js" */
import { bind } from "../shared/actions.js";
import { control, offer, onChange, one, show, tick, write } from "../shared/dom.js";
import { attempt, warn } from "../shared/notices.js";
import { TOOLS } from "./tools.js";

/** The tools that share a button, as the options of a list. @param {string} button */
const kindsOf = (button) =>
  Object.entries(TOOLS).flatMap(([name, tool]) => (tool.button === button ? [[name, tool.kind ?? ""]] : []));

/** @param {Editor} editor */
function crossingHint({ crossings, draft }) {
  if (crossings.inDraft.length) return "Two sides cross. Undo takes back a corner.";
  if (crossings.inSite.length && !draft.length) return "Two sides cross. Drag a corner, or undo.";
  return undefined;
}

/** @param {Editor} editor */
function showHint(editor) {
  const { question, remark, tool } = editor;
  const fault = crossingHint(editor);
  write(one("#hint"), fault ?? question?.words ?? remark ?? tool.hint(editor));
  one("#hint").classList.toggle("fault", Boolean(fault));
  one("#answer").hidden = !question || Boolean(fault);
}

/** @param {Editor} editor */
function showButtons({ tool, toolName, draft, question, canFinish, doorWidth, work }) {
  const kinds = kindsOf(tool.button);
  tick("tool", [tool.button]);
  offer("kind", kinds);
  show("kind", toolName);
  control("kind").hidden = kinds.length < 2 || draft.length > 0;
  one("#door").hidden = tool !== TOOLS.door;
  if (document.activeElement !== control("door-width")) show("door-width", doorWidth);
  const canEnd = canFinish && Boolean(tool.isOpen);
  one("[data-action=end]").hidden = !canEnd;
  one("[data-action=finish]").hidden = !canFinish || canEnd;
  one("[data-action=abandon]").hidden = !draft.length || Boolean(question) || canEnd;
  one("[data-action=undo]", HTMLButtonElement).disabled = !work.canUndo && !draft.length;
}

/** @param {Editor} editor */
export function bindToolbar(editor) {
  /** The tool that each button last stood for. @type {Map<string, string>} */
  const lastUsed = new Map();
  /** @type {Question | undefined} */
  let asked;

  function refresh() {
    const focused = one("#guide").querySelector(":focus");
    showHint(editor);
    showButtons(editor);
    // A control that hides would leave the keyboard nowhere.
    if (focused?.closest("[hidden]")) one("#map").focus({ preventScroll: true });
    if (editor.question && editor.question !== asked) {
      show("length", "");
      // This must come after the tap, which would take the focus back.
      setTimeout(() => control("length").focus({ preventScroll: true }));
    }
    asked = editor.question;
  }

  editor.addEventListener("change", refresh);
  onChange("tool", ({ value }) => editor.finishAndUse(lastUsed.get(value) ?? kindsOf(value)[0][0]));
  onChange("kind", ({ value }) => {
    lastUsed.set(editor.tool.button, value);
    editor.finishAndUse(value);
  });
  onChange("door-width", (input) => {
    if (input.checkValidity()) editor.doorWidth = input.valueAsNumber;
    else warn(new Error(`The door's width: "${input.value}" is not allowed; use a number above 0.`));
    show("door-width", editor.doorWidth);
  });
  one("#answer").addEventListener("submit", (event) => {
    event.preventDefault();
    const { question } = editor;
    const length = control("length").valueAsNumber;
    editor.ask(undefined);
    void attempt(() => question?.answer(length));
  });
  bind({
    finish: () => editor.finish(),
    end: () => editor.finish(),
    abandon: () => editor.stop(),
    undo: () => editor.undo(),
  });
}
