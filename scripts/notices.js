// Adds to dist/licenses.txt, where Vite has listed the npm packages, the Rust crates in the WebAssembly and the data.
import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, WASM_TARGET } from "./setup.js";

/** As `cargo metadata` gives it. @typedef {{name: string, version: string, license: string | null, authors: string[], manifest_path: string}} Crate */

const LICENCE_FILE = /^(licen[cs]e|copying|copyright)/i;

/** @param {string[]} path */
const read = (...path) => readFileSync(join(...path), "utf8").trim();

/** @param {string} args */
const cargo = (args) =>
  execFileSync("cargo", `${args} --locked --no-default-features --features web-full`.split(" "), {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1e8,
  });

/** @returns {Crate[]} */
function linkedCrates() {
  const tree = cargo(`tree --package cstlbo --target ${WASM_TARGET} --edges normal,no-proc-macro --prefix none`);
  // Each line begins "name v1.2.3".
  const linked = tree.split(/\r?\n/).map((line) => line.split(" ", 2).join(" "));
  /** @type {Crate[]} */
  const packages = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${WASM_TARGET}`)).packages;
  return packages.filter(({ name, version }) => name !== "cstlbo" && linked.includes(`${name} v${version}`));
}

/** The text of the MIT licence, which is ours with another copyright holder. @param {string} holder */
const mitLicence = (holder) => read(ROOT, "LICENSE").replace(/^Copyright .*/m, () => `Copyright (c) ${holder}`);

/** Whether the MIT licence alone is enough. @param {Crate} crate */
function offersMit({ license }) {
  const words = license?.split(/[\s/()]+/) ?? [];
  return words.includes("MIT") && !words.includes("AND");
}

/** Where a crate offers a choice, it is taken under the MIT licence. Throws if there is no text to give. @param {Crate} crate */
export function licenceText(crate) {
  const folder = dirname(crate.manifest_path);
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  const mitFiles = files.filter((file) => /mit/i.test(file));
  const chosen = offersMit(crate) && mitFiles.length > 0 ? mitFiles : files;
  if (chosen.length > 0) return chosen.map((file) => read(folder, file)).join("\n\n");
  if (offersMit(crate)) return mitLicence(crate.authors.join(", ") || `the authors of ${crate.name}`);
  throw new Error(
    `The crate ${crate.name} has no licence file, and its licence (${crate.license ?? "not stated"}) is not MIT. The site cannot ship without that text.`,
  );
}

export function writeNotices() {
  const sections = [
    "\n# Rust crates in the WebAssembly",
    ...linkedCrates().map((crate) => `## ${crate.name} - ${crate.version} (${crate.license})\n\n${licenceText(crate)}`),
    `## Rust's standard library (MIT OR Apache-2.0)\n\n${mitLicence("The Rust Project Contributors")}`,
    `# The CEC constants\n\n${read(ROOT, "data/cec/NOTICE.txt")}`,
    `# The EPSG table\n\n${read(ROOT, "data/epsg/NOTICE.txt")}\n`,
  ];
  appendFileSync(join(ROOT, "dist/licenses.txt"), sections.join("\n\n"));
}
