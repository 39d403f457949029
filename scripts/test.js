// `npm test` runs every formatter, linter, type check and test. `npm test rust deploy` runs only those parts.
// Either way it installs and builds what the parts need, and no more.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import {
  ROOT,
  fail,
  needBrowser,
  needLinters,
  needPackages,
  needPython,
  needRust,
  run,
  runAside,
  runPackage,
} from "./setup.js";

const ENDING = ".test.js";

/** The names of the test files in a folder of tests/. @param {string} folder */
const namesIn = (folder) =>
  readdirSync(join(ROOT, "tests", folder))
    .filter((file) => file.endsWith(ENDING))
    .map((file) => file.slice(0, -ENDING.length));

/** Each file of browser tests is a part of its own, and "browser" stands for them all. */
const BROWSER_PARTS = namesIn("browser");
const PARTS = ["lint", "rust", "node", ...BROWSER_PARTS];
/** The parts that run the native program, unless the variable CSTLBO names another. */
const WITH_PROGRAM = ["node", "compare"];
const WITH_FIREFOX = ["site"];

/** @param {string[]} words */
function partsNamed(words) {
  const named = words.flatMap((word) => (word === "browser" ? BROWSER_PARTS : word));
  const unknown = named.find((name) => !PARTS.includes(name));
  if (unknown !== undefined)
    fail(`The tests have no part "${unknown}". Use lint, rust, node, browser, or one of ${BROWSER_PARTS.join(", ")}.`);
  return named.length > 0 ? named : PARTS;
}

const chosen = partsNamed(process.argv.slice(2));
/** Whether any of these parts is to run. @param {string[]} parts */
const wants = (...parts) => parts.some((part) => chosen.includes(part));
// The type check reads the bindings, and the tests in JavaScript use the library or the site.
const needsBuild = wants("lint", "node", ...BROWSER_PARTS);

async function runCargo() {
  const everything = ["--workspace", "--all-targets", "--all-features"];
  if (wants("lint")) await runAside("cargo", ["clippy", "--locked", ...everything, "--", "-D", "warnings"]);
  const test = ["test", "--locked", "--target-dir", "target"];
  if (wants("rust")) await runAside("cargo", test);
  // Built as the Rust tests build it, so that neither part compiles it again.
  else if (wants(...WITH_PROGRAM) && !process.env.CSTLBO)
    await runAside("cargo", [...test, "--no-run", "--test", "program"]);
}

needRust();
if (wants("lint")) needLinters();
if (needsBuild) await needPackages();
if (wants("node")) needPython();
if (wants(...BROWSER_PARTS)) needBrowser("chromium");
if (wants(...WITH_FIREFOX)) needBrowser("firefox");

if (wants("lint")) {
  run("cargo", ["fmt", "--all", "--check"]);
  runPackage("prettier/bin/prettier.cjs", ["--check", "."]);
  runPackage("eslint/bin/eslint.js", ["--max-warnings", "0", "."]);
}

// Most of the build keeps only one core busy.
await Promise.all([runCargo(), needsBuild && import("./build.js")]);

if (wants("lint")) runPackage("typescript/bin/tsc", ["--checkJs", "--strict"]);

const nodeFiles = wants("node") ? namesIn("node").map((name) => `tests/node/${name}${ENDING}`) : [];
const browserFiles = BROWSER_PARTS.filter((name) => wants(name)).map((name) => `tests/browser/${name}${ENDING}`);
const files = [...nodeFiles, ...browserFiles];
// A browser test spends part of its time waiting, so it takes three files to keep two cores busy.
if (files.length > 0)
  run(process.execPath, ["--test", "--test-concurrency=3", "--test-reporter=spec", ...files], { output: 1 });
