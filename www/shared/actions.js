// Connects buttons and keys to actions.
// A button names its action in `data-action`, and its keys in `aria-keyshortcuts`.
import { all } from "./dom.js";
import { attempt, clearWarning } from "./notices.js";

/** @param {Record<string, (button: HTMLElement) => unknown>} actions */
export function bind(actions) {
  for (const [name, action] of Object.entries(actions)) {
    for (const button of all(`[data-action="${name}"]`))
      button.addEventListener("click", () => {
        clearWarning();
        void attempt(() => action(button));
      });
  }
}

/** Whether the focus was last moved by a pointer, not by the Tab key. */
let focusedByPointer = false;

/**
 * Whether the focused element has a use of its own for this key. One that was only clicked has
 * none, unless it takes typing or slides: Space must not press it again.
 * @param {KeyboardEvent} event
 */
function isTaken({ target, key, defaultPrevented }) {
  if (!(target instanceof Element)) return false;
  if (defaultPrevented || target.matches("input[type=number], input[type=text], textarea, dialog *")) return true;
  // Keys that type nothing, such as the arrows, have names that are longer than one character.
  const isNamedKey = key.length > 1;
  if (target.matches("input[type=range], .scroll")) return isNamedKey;
  if (focusedByPointer) return false;
  if (key === " ") return target.matches("button, summary, input, select");
  return target.matches("select") || (isNamedKey && target.matches("input[type=radio]"));
}

/** A key press as `aria-keyshortcuts` writes it, in lower case. @param {KeyboardEvent} event */
function shortcutOf({ key, ctrlKey, metaKey }) {
  const name = { " ": "space", "+": "plus" }[key] ?? key.toLowerCase();
  return ctrlKey || metaKey ? `control+${name}` : name;
}

export function listenForKeys() {
  document.addEventListener("pointerdown", () => (focusedByPointer = true));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Tab") focusedByPointer = false;
    const isForBrowser = event.altKey || (event.shiftKey && (event.ctrlKey || event.metaKey));
    if (isForBrowser || isTaken(event)) return;
    const key = shortcutOf(event);
    const button = all("[aria-keyshortcuts]").find((button) =>
      button.getAttribute("aria-keyshortcuts")?.toLowerCase().split(" ").includes(key),
    );
    if (!button) return;
    event.preventDefault();
    // Firefox presses a focused button when Space is released, even if the keydown event was cancelled.
    if (key === "space" && event.target instanceof HTMLElement && event.target.matches("button, summary, input"))
      event.target.blur();
    button.click();
  });
}
