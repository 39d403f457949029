// Lists a site's features with their roles, which can be changed one at a time or many at once.
// Only one page of rows is in the document, so that thousands of features cost no more than a few.
/** @import {FeatureRow, RoleOffer, SitePreview} from "../../pkg/cstlbo.js" */
import { make, table, write } from "../shared/dom.js";
import { count, counted } from "../shared/format.js";

const ROWS_A_PAGE = 25;
/** With fewer rows, changing each is as quick as selecting them. */
const FEWEST_ROWS_TO_SELECT = 4;

/** @param {string[][]} options values and labels */
const optionsOf = (options) => options.map(([value, label]) => make("option", { value }, label));

/** A menu whose options are given later. @param {string} label @param {(value: string) => void} act */
function actionMenu(label, act) {
  const menu = make("select", { ariaLabel: label });
  menu.onchange = () => act(menu.value);
  return menu;
}

/** The parts of one feature have the same name, so each gets a number. @param {FeatureRow[]} rows @returns {FeatureRow[]} */
function withDistinctNames(rows) {
  /** @type {Map<string, number>} */
  const totals = new Map();
  const numbers = rows.map(({ name }) => {
    const number = (totals.get(name) ?? 0) + 1;
    totals.set(name, number);
    return number;
  });
  return rows.map((row, i) => (totals.get(row.name) === 1 ? row : { ...row, name: `${row.name} (${numbers[i]})` }));
}

export class FeatureList {
  element = make("div", { className: "features" });
  /** Gets the role that the user has chosen for each row, or null. @type {(roles: (string | null)[]) => void} */
  onRoles = () => {};
  /** Gets the rows that are selected, or else the one that has the focus. @type {(rows: FeatureRow[]) => void} */
  onMark = () => {};

  /** @type {FeatureRow[]} */
  #rows = [];
  /** @type {RoleOffer[]} */
  #roles = [];
  /** @type {(string | null)[]} */
  #chosen = [];
  /** The indices of the rows that the search finds. @type {number[]} */
  #found = [];
  /** @type {Set<number>} */
  #selected = new Set();
  /** @type {number | undefined} */
  #focused;
  #page = 0;
  /** The controls of the rows on this page. @type {{index: number, box: HTMLInputElement, menu: HTMLSelectElement}[]} */
  #shown = [];

  #search = make("input", { type: "text", ariaLabel: "Find features", placeholder: "Find by name" });
  #selectMenu = actionMenu("Select features", (group) => this.#selectGroup(group));
  #roleMenu = actionMenu("Role of the selected features", (label) => this.#setRole([...this.#selected], label));
  #table = make("div");
  #previous = make("button", { onclick: () => this.#turnTo(this.#page - 1) }, "Previous");
  #next = make("button", { onclick: () => this.#turnTo(this.#page + 1) }, "Next");
  #position = make("span", { role: "status" });

  /** Every reading of one file has the same rows. @param {SitePreview} found */
  show({ rows, roles }) {
    const isFirst = !this.#rows.length;
    this.#rows = withDistinctNames(rows);
    this.#roles = roles;
    if (isFirst && rows.length) this.#build();
    this.#update();
  }

  get #canSelect() {
    return this.#rows.length >= FEWEST_ROWS_TO_SELECT;
  }

  #build() {
    const hasPages = this.#rows.length > ROWS_A_PAGE;
    const tools = make(
      "div",
      { className: "row" },
      ...(hasPages ? [this.#search] : []),
      this.#selectMenu,
      this.#roleMenu,
    );
    const pages = make("div", { className: "row" }, this.#previous, this.#next, this.#position);
    this.element.append(...(this.#canSelect ? [tools] : []), this.#table, ...(hasPages ? [pages] : []));
    this.#chosen = this.#rows.map(() => null);
    this.#search.oninput = () => this.#find();
    this.#find();
  }

  #find() {
    const words = this.#search.value.trim().toLowerCase();
    this.#found = [...this.#rows.keys()].filter((index) => this.#rows[index].name.toLowerCase().includes(words));
    this.#selected.clear();
    this.#offerGroups();
    this.#turnTo(0);
  }

  /** @param {string} group "all", "faulty", a kind of row, or nothing */
  #membersOf(group) {
    return this.#found.filter((index) => {
      const { kind, fault } = this.#rows[index];
      return group === "all" || group === kind || (group === "faulty" && fault);
    });
  }

  #offerGroups() {
    const kinds = [...new Set(this.#found.map((index) => this.#rows[index].kind))];
    const groups = [
      ["all", "All"],
      ...kinds.map((kind) => [kind, `All ${kind}s`]),
      ["faulty", "All with a fault"],
    ].flatMap(([group, label]) => {
      const { length } = this.#membersOf(group);
      return length ? [[group, `${label} (${count(length)})`]] : [];
    });
    this.#selectMenu.replaceChildren(...optionsOf([["", "Select…"], ...groups]));
  }

  /** @param {string} group */
  #selectGroup(group) {
    this.#selected = new Set(this.#membersOf(group));
    this.#offerRoles();
    this.#update();
  }

  /** The roles that at least one of the selected rows can take. */
  #offerRoles() {
    const kinds = new Set([...this.#selected].map((index) => this.#rows[index].kind));
    const roles = this.#roles.filter((role) => role.kinds.some((kind) => kinds.has(kind)));
    const prompt = this.#selected.size
      ? `Role of the ${count(this.#selected.size)} selected…`
      : "Role of the selected…";
    this.#roleMenu.replaceChildren(...optionsOf([["", prompt], ...roles.map(({ label }) => [label, label])]));
    this.#roleMenu.disabled = !this.#selected.size;
  }

  /**
   * Rows that cannot take the role keep their own. A role goes by its label, since a wall and an obstacle have one name.
   * @param {number[]} indices @param {string} label
   */
  #setRole(indices, label) {
    const role = this.#roles.find((offered) => offered.label === label);
    if (!role) return;
    for (const index of indices) if (role.kinds.includes(this.#rows[index].kind)) this.#chosen[index] = role.name;
    this.onRoles([...this.#chosen]);
  }

  /** @param {number} page */
  #turnTo(page) {
    const first = page * ROWS_A_PAGE;
    const indices = this.#found.slice(first, first + ROWS_A_PAGE);
    const isPastEnd = page !== 0 && !indices.length;
    if (page < 0 || isPastEnd) return;
    this.#page = page;
    this.#shown = indices.map((index) => this.#controlsOf(index));
    const rows = this.#shown.map(({ index, box, menu }) => {
      const { name, kind } = this.#rows[index];
      return [this.#canSelect ? make("label", { className: "check" }, box, name) : name, kind, menu];
    });
    this.#table.replaceChildren(table(["Feature", "Kind", "Role"], rows));
    // A button that became disabled would lose the focus.
    this.#previous.ariaDisabled = String(page === 0);
    this.#next.ariaDisabled = String(first + ROWS_A_PAGE >= this.#found.length);
    const range = indices.length ? `${count(first + 1)} to ${count(first + indices.length)} of ` : "";
    write(this.#position, range + counted(this.#found.length, "feature"));
    this.#offerRoles();
    this.#update();
  }

  /** @param {number} index */
  #controlsOf(index) {
    const { name, kind, role } = this.#rows[index];
    const box = make("input", { type: "checkbox" });
    box.onchange = () => {
      if (box.checked) this.#selected.add(index);
      else this.#selected.delete(index);
      this.#selectMenu.value = "";
      this.#offerRoles();
      this.#update();
    };
    const offered = this.#roles.filter(({ kinds }) => kinds.includes(kind)).map(({ name, label }) => [name, label]);
    const menu = make("select", { ariaLabel: `Role of ${name}` }, ...optionsOf(offered));
    if (!role) menu.prepend(make("option", { value: "", disabled: true }, "Choose…"));
    menu.onchange = () => this.#setRole([index], menu.selectedOptions[0].label);
    menu.onfocus = () => {
      this.#focused = index;
      this.#mark();
    };
    return { index, box, menu };
  }

  #update() {
    for (const { index, box, menu } of this.#shown) {
      const { role, fault } = this.#rows[index];
      box.checked = this.#selected.has(index);
      menu.value = this.#chosen[index] ?? role ?? "";
      menu.ariaInvalid = String(Boolean(fault));
      menu.title = fault ?? "";
    }
    this.#mark();
  }

  #mark() {
    const focused = this.#focused === undefined ? [] : [this.#focused];
    const indices = this.#selected.size ? [...this.#selected] : focused;
    this.onMark(indices.map((index) => this.#rows[index]));
  }
}
