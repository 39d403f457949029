// Runs the Site step's form, where the user types the site's lengths and the properties of what is selected.
/** @import {Feature, Site} from "../shared/types.js" */
/** @import {Editor} from "./editor.js" */
/** @import {Selection} from "./selection.js" */
/** @import {Surveys} from "./surveys.js" */
/** @import {Work} from "./work.js" */
import { bind } from "../shared/actions.js";
import { all, offer, onChange, one, show, write } from "../shared/dom.js";
import { attempt, clearWarning } from "../shared/notices.js";
import { unitOfSite, withRole } from "../shared/site-frame.js";
import { isOrigin } from "../shared/site-origin.js";
import { DEFAULT_WEIGHT, ringsOf } from "./features.js";
import { canMoveOrigin } from "./origin.js";
import { ROLE_LABELS, roleOf, rolesFor, withRoleChanged } from "./roles.js";
import {
  isCutOut,
  isSpareCorner,
  pointSelection,
  selectedCorner,
  selectedFeature,
  withSelectionMoved,
} from "./selection.js";

const UNITS = ["m", "km", "ft", "units", "degrees"];
const SITE_DEFAULTS = /** @type {const} */ (["radius", "reach", "link", "clearance", "enclosed"]);
const FEATURE_PROPERTIES = /** @type {const} */ (["id", "radius", "reach", "fixed", "weight"]);
const AXES = ["x", "y"];
const LONGEST_NAME = 24;
const LARGEST_COORDINATE = 1e12;

/** The numbers that a box allows. @typedef {{words: string, includes: (number: number) => boolean}} Range */
/** @type {Range} */
const POSITIVE = { words: "above 0", includes: (number) => number > 0 };
/** @type {Range} */
const NOT_NEGATIVE = { words: "from 0 up", includes: (number) => number >= 0 };
/** @type {Range} */
const COORDINATE = { words: "of any sign", includes: (number) => Math.abs(number) <= LARGEST_COORDINATE };

/** The number in a box, or nothing if the box is empty. Throws if it is out of range. @param {HTMLInputElement} input @param {Range} range */
function typedNumber(input, range) {
  if (input.value === "" && !input.validity.badInput) return undefined;
  if (range.includes(input.valueAsNumber)) return input.valueAsNumber;
  const label = input.labels?.[0].firstChild?.textContent?.trim();
  throw new Error(`${label}: "${input.value}" is not allowed; use a number ${range.words}.`);
}

/** @param {Site} site */
function showSite(site) {
  for (const name of SITE_DEFAULTS) show(name, site.defaults[name]);
  for (const element of all("[data-unit]")) write(element, unitOfSite(site));
  for (const element of all("[data-unit=coordinate]")) write(element, site.units === "degrees" ? "°" : site.units);
  const unitOptions = [...new Set([...UNITS, site.units])].map((unit) => [unit, unit]);
  offer("units", unitOptions);
  show("units", site.units);
}

/** A feature and its cut-outs, as options whose values are "index" and "index.ring". @param {Feature} feature @param {number} index */
function optionsFor(feature, index) {
  const { id, name } = feature.properties;
  const role = roleOf([feature], { index: 0 });
  const label = `${index + 1}. ${ROLE_LABELS[role]} ${String(id ?? name ?? "").slice(0, LONGEST_NAME)}`;
  const cutOuts = [...ringsOf(feature).keys()].slice(1);
  return [[String(index), label], ...cutOuts.map((ring) => [`${index}.${ring}`, `${index + 1}.${ring}. Cut-out`])];
}

/** Shows only the controls that apply. A control's `data-for` names its condition. @param {Site} site @param {Selection | undefined} selection */
function showWhatApplies(site, selection) {
  const feature = selectedFeature(site.features, selection);
  const corner = selectedCorner(site.features, selection);
  const role = selection && roleOf(site.features, selection);
  /** @type {Record<string, unknown>} */
  const applies = {
    site: true,
    features: site.features.length > 0,
    sensors: withRole(site, "sensor").length > 0,
    outline: withRole(site, "field").length > 0,
    walls: site.defaults.enclosed || withRole(site, "wall").length > 0,
    selection: feature,
    corner,
    sensor: role === "sensor",
    movable: role === "sensor" && !feature?.properties.fixed,
    priority: role === "priority",
    origin: role === "field" && corner && !isOrigin(corner) && canMoveOrigin(site),
  };
  for (const element of all("[data-for]")) element.hidden = !applies[element.dataset.for ?? ""];
}

/** @param {Feature[]} features @param {Selection | undefined} selection */
function showSelection(features, selection) {
  offer("selected", [["", "Nothing"], ...features.flatMap(optionsFor)]);
  show("selected", selection && isCutOut(selection) ? `${selection.index}.${selection.ring}` : selection?.index);
  const feature = selectedFeature(features, selection);
  if (!selection || !feature) return;

  const roleOptions = rolesFor(feature).map((role) => [role, ROLE_LABELS[role]]);
  offer("own-role", roleOptions);
  show("own-role", roleOf(features, selection));
  const corner = selectedCorner(features, selection);
  write(one("[data-action=remove]"), isSpareCorner(feature, selection) ? "Delete the corner" : "Delete");
  for (const name of FEATURE_PROPERTIES) show(`own-${name}`, feature.properties[name]);
  for (const [axis, name] of AXES.entries()) show(`own-${name}`, corner?.[axis]);
}

/** The last size stays while the next is measured, so that the form does not jump. @param {Surveys} surveys */
function showSize({ today, fault }) {
  if (today) write(one("#site-size"), `The site is ${today.size}.`);
  if (today || fault) one("#site-size").hidden = !today;
}

/** @param {Work} work @param {Editor} editor @param {Surveys} surveys */
export function bindInspector(work, editor, surveys) {
  function refresh() {
    showSite(work.site);
    showWhatApplies(work.site, editor.selection);
    showSelection(work.site.features, editor.selection);
  }

  /** If a value is refused, its box goes back to the old one. @param {string} name @param {(input: HTMLInputElement) => void} apply */
  function onEdit(name, apply) {
    onChange(name, async (input) => {
      clearWarning();
      await attempt(() => apply(input));
      refresh();
    });
  }

  /** @param {string} name @param {(input: HTMLInputElement) => number | boolean | null | undefined} read */
  function onDefaultEdit(name, read) {
    onEdit(name, (input) => {
      const defaults = { ...work.site.defaults, [name]: read(input) };
      const needsRadius = name === "radius" ? undefined : work.project.needsRadius;
      work.change({ site: { ...work.site, defaults }, needsRadius });
    });
  }

  /** @param {string} name @param {(input: HTMLInputElement, feature: Feature, selection: Selection) => Feature} edited */
  function onFeatureEdit(name, edited) {
    onEdit(`own-${name}`, (input) => {
      const { features } = work.site;
      const { selection } = editor;
      const feature = selectedFeature(features, selection);
      if (selection && feature) work.setFeatures(features.with(selection.index, edited(input, feature, selection)));
    });
  }

  /** @param {string} name @param {(input: HTMLInputElement) => unknown} read */
  function onPropertyEdit(name, read) {
    onFeatureEdit(name, (input, feature) => {
      const properties = { ...feature.properties, [name]: read(input) };
      return { ...feature, properties };
    });
  }

  onDefaultEdit("radius", (input) => typedNumber(input, POSITIVE) ?? work.site.defaults.radius);
  onDefaultEdit("reach", (input) => typedNumber(input, NOT_NEGATIVE) ?? null);
  onDefaultEdit("link", (input) => typedNumber(input, POSITIVE) ?? null);
  onDefaultEdit("clearance", (input) => typedNumber(input, NOT_NEGATIVE));
  onDefaultEdit("enclosed", ({ checked }) => checked);
  onEdit("units", ({ value }) => {
    // A coordinate system is for degrees or for lengths, and would contradict the other.
    const crs = [value, work.site.units].includes("degrees") ? undefined : work.site.crs;
    work.change({ site: { ...work.site, units: value, crs } });
    work.dispatchEvent(new Event("open"));
  });

  onEdit("own-role", ({ value }) => {
    if (editor.selection) editor.commit(withRoleChanged(work.site.features, editor.selection, value));
  });
  onPropertyEdit("id", ({ value }) => value.trim() || undefined);
  onPropertyEdit("fixed", ({ checked }) => checked || undefined);
  onPropertyEdit("radius", (input) => typedNumber(input, POSITIVE));
  onPropertyEdit("reach", (input) => typedNumber(input, NOT_NEGATIVE));
  onPropertyEdit("weight", (input) => typedNumber(input, NOT_NEGATIVE) ?? DEFAULT_WEIGHT);
  for (const [axis, name] of AXES.entries()) {
    onFeatureEdit(name, (input, feature, { index, ring = 0, corner = 0 }) => {
      const typed = typedNumber(input, COORDINATE);
      return withSelectionMoved(feature, { index, ring, corner }, (point) => point.with(axis, typed ?? point[axis]));
    });
  }

  onChange("selected", ({ value }) => {
    if (!value) return editor.select(undefined);
    const [index, ring] = value.split(".").map(Number);
    const isPoint = work.site.features[index]?.geometry.type === "Point";
    editor.select(isPoint ? pointSelection(index) : { index, ring });
  });
  bind({
    remove: () => editor.removeSelection(),
    "measure-from": () => {
      const corner = selectedCorner(work.site.features, editor.selection);
      if (corner) editor.measureFrom(corner);
    },
  });
  editor.addEventListener("select", refresh);
  surveys.addEventListener("change", () => showSize(surveys));
  // On a phone, this is below the edge of the screen.
  editor.addEventListener("pick", () => one("#inspector").scrollIntoView({ block: "nearest" }));
}
