// Installs the committed project outside the checkout in all four ways, and uses each:
// npm and cargo, each from a built package and from a git URL. It builds from nothing, so it is slow.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run } from "./setup.js";

const scratch = mkdtempSync(join(tmpdir(), "cstlbo-install-"));
const repository = pathToFileURL(ROOT).href.replace(/\/$/, "");
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const USE = `import init, { Run } from "cstlbo"; await init();
  const run = new Run({ problem: "cec2022-f7", seed: 1, iterations: 5 }); run.step(5); console.log(String(run.result().fitness));`;
/** @type {number[]} */
const results = [];

/** @param {string} name @param {string} source @param {Record<string, string>} [env] */
async function tryNpm(name, source, env) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  run("npm", ["install", "--no-audit", "--no-fund", "--allow-git=root", source], { cwd, env });
  results.push(Number(execFileSync(process.execPath, ["--input-type=module", "-e", USE], { cwd })));
  const server = spawn("npx", ["cstlbo", "--port", "0"], { cwd, detached: true });
  try {
    const [greeting] = await once(server.stdout, "data");
    const url = String(greeting).match(/http\S+/)?.[0];
    const response = await fetch(String(url));
    assert.match(await response.text(), /<title>cstlbo/);
  } finally {
    // A negative id names the process group, which holds both npx and the server.
    process.kill(-Number(server.pid));
  }
  console.log(`npm install from ${name}: the library runs and the page is served`);
}

/** @param {string} name @param {string[]} source */
function tryCargo(name, source) {
  const root = join(scratch, name);
  run("cargo", ["install", "--locked", "--root", root, "--target-dir", join(scratch, "target"), ...source], {
    cwd: scratch,
  });
  const flags = "run --problem cec2022-f7 --seed 1 --iterations 5 --json".split(" ");
  const output = execFileSync(join(root, "bin/cstlbo"), flags, { cwd: scratch, encoding: "utf8" });
  results.push(JSON.parse(output).fitness);
  console.log(`cargo install from ${name}: the program runs`);
}

run("npm", ["pack", "--pack-destination", scratch]);
const withoutRust = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes(".cargo"));
await tryNpm("a-tarball", join(scratch, `cstlbo-${version}.tgz`), { PATH: withoutRust.join(delimiter) });
await tryNpm("git", `git+${repository}`);
run("cargo", ["package", "--package", "cstlbo", "--no-verify", "--allow-dirty", "--target-dir", scratch]);
run("tar", ["-xzf", `package/cstlbo-${version}.crate`], { cwd: scratch });
tryCargo("a-crate", ["--path", `cstlbo-${version}`]);
tryCargo("a-git-url", ["--git", repository]);
assert.equal(new Set(results).size, 1, "all four must give the same bits");
rmSync(scratch, { recursive: true });
