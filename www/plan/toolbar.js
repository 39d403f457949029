// Runs the bar above the map: the tools, the hint, and the buttons and the question that go with the tool in use.
/** @import {Editor, Question} from "./editor.js" */
import { bind } from "../shared/actions.js";
import { control, offer, onChange, one, show, tick, write } from "../shared/dom.js";
import { attempt } from "../shared/notices.js";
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
function showButtons({ tool, toolName, draft, question, canFinish, work }) {
  const kinds = kindsOf(tool.button);
  tick("tool", [tool.button]);
  offer("kind", kinds);
  show("kind", toolName);
  control("kind").hidden = kinds.length < 2 || draft.length > 0;
  one("[data-action=finish]").hidden = !canFinish;
  one("[data-action=abandon]").hidden = !draft.length || Boolean(question);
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
  one("#answer").addEventListener("submit", (event) => {
    event.preventDefault();
    const { question } = editor;
    const length = control("length").valueAsNumber;
    editor.ask(undefined);
    void attempt(() => question?.answer(length));
  });
  bind({
    finish: () => editor.finish(),
    abandon: () => editor.use("select"),
    undo: () => editor.undo(),
  });
}
