// Compiles the crate to WebAssembly, and writes it with its bindings to pkg/.
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, WASM_TARGET, needPackages, needWasmCargo, runAside } from "./setup.js";

/** Less inlining and unrolling than usual: a sixth smaller, and a twentieth slower. (`opt-level = "s"` halves the speed.) */
const RESTRAINED = [
  "-Copt-level=2",
  "-Cllvm-args=-inline-threshold=15",
  "-Cllvm-args=-inlinehint-threshold=110",
  "-Cllvm-args=-unroll-runtime=false",
];

/**
 * @typedef {object} Build
 * @property {string} name
 * @property {string} feature
 * @property {string[]} flags for the crate alone, so that all builds share one compilation of the libraries
 * @property {string[]} folders where its bindings go
 * @property {boolean} shrinks whether wasm-opt goes over it
 */

/**
 * What is published: the whole crate, made for speed, and only what Deploy needs before it runs, made for size.
 * @type {Build[]}
 */
const PUBLISHED = [
  { name: "full", feature: "web-full", flags: ["-Copt-level=3"], folders: ["pkg"], shrinks: true },
  { name: "slim", feature: "web", flags: RESTRAINED, folders: ["pkg/slim"], shrinks: true },
];

/** One build that stands in for both, on a machine that serves the site to itself. It gives the same results. @type {Build[]} */
const QUICK = [
  {
    name: "quick",
    feature: "web-full",
    flags: [...RESTRAINED, "-Ccodegen-units=16"],
    folders: ["pkg", "pkg/slim"],
    shrinks: false,
  },
];

/** Everything that the WebAssembly is made from. */
const SOURCES = ["src", "data", "tools", ".cargo", "Cargo.toml", "Cargo.lock", "scripts/wasm.js"];
const STAMP = join(ROOT, "pkg/built-from");

/** The binder has a folder of its own, so that it can be compiled while cargo is at work on the crate. */
const BINDER = "--locked --package cstlbo-bindgen --example bindgen --target-dir target/bindgen".split(" ");

/** @param {string} path @returns {string[]} */
function filesIn(path) {
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  const names = readdirSync(join(ROOT, path)).sort();
  return names.flatMap((name) => filesIn(`${path}/${name}`));
}

function digestOfSources() {
  const hash = createHash("sha256");
  for (const file of SOURCES.flatMap(filesIn)) hash.update(file).update(readFileSync(join(ROOT, file)));
  return hash.digest("hex");
}

/** @param {Build} build @param {ReturnType<typeof needWasmCargo>} toolchain @returns {Promise<string>} the compiled file */
async function compile({ name, feature, flags }, { cargo, args, env }) {
  const library = `--lib --crate-type cdylib --no-default-features --features ${feature} --profile wasm`.split(" ");
  const target = ["--target", WASM_TARGET, "--target-dir", "target/web"];
  await runAside(cargo, ["rustc", "--locked", ...library, ...target, ...args, "--", ...flags], { env });
  // Cargo gives every build the same name, and the next would replace this one.
  const kept = `target/web/${name}/cstlbo.wasm`;
  mkdirSync(dirname(join(ROOT, kept)), { recursive: true });
  copyFileSync(join(ROOT, `target/web/${WASM_TARGET}/wasm/cstlbo.wasm`), join(ROOT, kept));
  return kept;
}

/** @param {Build} build @param {string} compiled */
async function bind({ folders: [folder, ...copies], shrinks }, compiled) {
  await runAside("cargo", ["run", "--quiet", ...BINDER, "--", compiled, folder]);
  const bound = `${folder}/cstlbo_bg.wasm`;
  const shrinking = [bound, "-O2", "--strip-debug", "--strip-producers", "-o", bound];
  if (shrinks) await runAside(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...shrinking]);
  for (const copy of copies) {
    mkdirSync(join(ROOT, copy), { recursive: true });
    for (const name of readdirSync(join(ROOT, folder)).filter((name) => name.startsWith("cstlbo")))
      copyFileSync(join(ROOT, folder, name), join(ROOT, copy, name));
  }
}

/**
 * Does nothing if pkg/ is up to date. A published build serves in place of a quick one.
 * @param {boolean} quick @returns {Promise<boolean>} whether pkg/ now holds the published build
 */
export async function buildWasm(quick) {
  const digest = digestOfSources();
  const stamp = existsSync(STAMP) ? readFileSync(STAMP, "utf8") : "";
  const wanted = quick ? `quick ${digest}` : digest;
  if (stamp === digest || stamp === wanted) return stamp === digest;

  rmSync(STAMP, { force: true });
  const toolchain = needWasmCargo();
  // The libraries keep every core busy, and then the crate keeps only one. The tools are not needed before it is done.
  // A published build may share the machine with the tests, which would leave an unhurried binder no core at all.
  const tools = Promise.all([needPackages(), runAside("cargo", ["build", ...BINDER], { unhurried: quick })]);
  const bindings = [];
  for (const build of quick ? QUICK : PUBLISHED) {
    const compiled = await compile(build, toolchain);
    bindings.push(tools.then(() => bind(build, compiled)));
  }
  await Promise.all(bindings);
  writeFileSync(STAMP, wanted);
  return !quick;
}
