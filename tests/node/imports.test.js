// No JavaScript files of the pages or the package import each other in a circle.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The files that a source imports or re-exports. Types that are imported in comments do not count. */
function importsOf(file, source) {
  const specifiers = ts.preProcessFile(source).importedFiles.map(({ fileName }) => fileName);
  return specifiers.filter((name) => name.startsWith(".")).map((name) => join(dirname(file), name));
}

/** A chain of imports that ends where it began, if there is one. `sources` maps each file to its text. */
function findCircle(sources) {
  const cleared = new Set();
  function visit(file, chain) {
    if (chain.includes(file)) return [...chain.slice(chain.indexOf(file)), file];
    if (cleared.has(file) || !sources.has(file)) return;
    for (const imported of importsOf(file, sources.get(file))) {
      const circle = visit(imported, [...chain, file]);
      if (circle) return circle;
    }
    cleared.add(file);
  }
  return [...sources.keys()].map((file) => visit(file, [])).find(Boolean);
}

test("a circle is found through any kind of import, but not through a type", () => {
  const sources = new Map([
    ["a.js", 'import { b } from "./b.js";'],
    ["b.js", 'export { c as b } from "./c.js";'],
    ["c.js", 'export const c = () => import("./a.js");'],
  ]);
  assert.deepEqual(findCircle(sources), ["a.js", "b.js", "c.js", "a.js"]);
  sources.set("c.js", '/** @import {A} from "./a.js" */\n/** @type {import("./a.js").A} */\nexport let c;');
  assert.equal(findCircle(sources), undefined);
});

test("no files in www/ or lib/ import each other in a circle", () => {
  const sources = new Map();
  for (const folder of ["www", "lib"]) {
    const names = readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith(".js"));
    assert.ok(names.length > 0, `${folder}/ has no JavaScript`);
    for (const name of names) sources.set(join(folder, name), readFileSync(join(ROOT, folder, name), "utf8"));
  }
  assert.equal(findCircle(sources)?.join(" → "), undefined);
});
