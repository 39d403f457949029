// Finds and makes elements. Text always goes in as text.

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} selector @param {new () => T} [type]
 * @returns {T}
 */
export function one(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`The page has no ${selector}`);
  return /** @type {T} */ (found);
}

/** @param {string} selector */
export const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** The inputs and selects with this name. @param {string} name */
export const controls = (name) =>
  /** @type {HTMLInputElement[]} */ (all(`:is(input, select, textarea)[name="${name}"]`));

/** @param {string} name */
export const control = (name) => controls(name)[0];

/** The values of the ticked boxes with this name. @param {string} name */
export const ticked = (name) => controls(name).flatMap((box) => (box.checked ? [box.value] : []));

/** @param {string} name @param {string[]} values */
export function tick(name, values) {
  for (const box of controls(name)) box.checked = values.includes(box.value);
}

/** Shows a value in its controls, except one that is being typed in. @param {string} name @param {unknown} value */
export function show(name, value) {
  for (const input of controls(name)) {
    const isBeingTyped = input.type === "number" && input === document.activeElement && input.dataset.typing;
    if (input.type === "checkbox") input.checked = Boolean(value);
    else if (!isBeingTyped) input.value = String(value ?? "");
    fit(input);
  }
}

/** Tells the style sheet how much room a box needs to show all of its value. @param {HTMLInputElement} input */
export function fit(input) {
  if (["number", "text"].includes(input.type)) input.style.setProperty("--length", String(input.value.length));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} [properties] @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(/** @type {HTMLElement} */ (element), /** @type {object} */ (properties));
  element.append(...children);
  return element;
}

/** A labelled checkbox. @param {string} name @param {string} value @param {(Node | string)[]} label */
export const checkbox = (name, value, ...label) =>
  make("label", { className: "check" }, make("input", { type: "checkbox", name, value }), ...label);

/** Changes a select's options only if they differ, and keeps its choice. @param {string} name @param {string[][]} options values and labels */
export function offer(name, options) {
  const select = one(`[name=${name}]`, HTMLSelectElement);
  const offered = [...select.options].map(({ value, text }) => [value, text]);
  if (offered.join() === options.join()) return;
  select.replaceChildren(
    ...options.map(([value, label]) => make("option", { value, selected: value === select.value }, label)),
  );
}

/** @typedef {(Node | string)[] | Node | string} Content */

/** @param {Content[]} headings @param {Content[][]} rows each led by its own heading */
export function table(headings, rows) {
  /** @param {"th" | "td"} tag @param {Content} content @param {string} [scope] */
  const cell = (tag, content, scope = "") => make(tag, scope ? { scope } : {}, ...[content].flat());
  const head = make("tr", {}, ...headings.map((heading) => cell("th", heading, "col")));
  const body = rows.map(([heading, ...contents]) => {
    const cells = headings.slice(1).map((_, k) => cell("td", contents[k] ?? ""));
    return make("tr", {}, cell("th", heading, "row"), ...cells);
  });
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
}

/** @param {string} colour a colour's name in tokens.css */
export function swatch(colour) {
  const element = make("i", { className: "swatch" });
  element.style.background = `var(--${colour}, var(--muted))`;
  return element;
}

/** Leaves the element alone if the text is the same, which spares layout and screen readers. @param {Element} element @param {string} text */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {string} name @param {(input: HTMLInputElement) => void} listener */
export function onChange(name, listener) {
  for (const input of controls(name)) input.addEventListener("change", () => listener(input));
}

/**
 * Calls `listener` as a slider is dragged or a number is typed, and once more with `settled` when that ends.
 * @param {string} name @param {(input: HTMLInputElement, settled: boolean) => void} listener
 */
export function onInput(name, listener) {
  for (const input of controls(name)) {
    input.addEventListener("input", () => {
      input.dataset.typing = "yes";
      listener(input, false);
    });
    input.addEventListener("change", () => {
      delete input.dataset.typing;
      listener(input, true);
    });
  }
}

/** Node, in which tests import the lessons and the charts, has no media queries. */
export const reducedMotion = globalThis.matchMedia?.("(prefers-reduced-motion: reduce)");

/** @param {string[]} sentences */
export const paragraphs = (sentences) => sentences.map((sentence) => make("p", {}, sentence));
