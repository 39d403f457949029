// Finds or installs what building and testing need, and says what it installs.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const WASM_TARGET = "wasm32-unknown-unknown";

const PROGRAM_ENDING = process.platform === "win32" ? ".exe" : "";

/** On Windows, npm is a batch file. @param {string} command */
const needsShell = (command) => process.platform === "win32" && command === "npm";

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a command in the project's folder, and ends this program if it fails. Its output goes to
 * standard error unless `output` says otherwise, since `npm pack` prints its result on standard output.
 * @param {string} command @param {string[]} args
 * @param {{env?: Record<string, string>, cwd?: string, output?: 1 | 2}} [options]
 */
export function run(command, args, { env = {}, cwd = ROOT, output = 2 } = {}) {
  const shell = needsShell(command);
  const done = spawnSync(command, args, { cwd, shell, stdio: ["ignore", output, 2], env: { ...process.env, ...env } });
  if (done.status !== 0) fail(`Failed: ${command} ${args.join(" ")}${done.error ? ` (${done.error.message})` : ""}`);
}

/**
 * As `run`, but other work may go on meanwhile. A command that is `unhurried` gets only the cores that the others leave.
 * @param {string} command @param {string[]} args @param {{env?: Record<string, string>, unhurried?: boolean}} [options]
 * @returns {Promise<void>}
 */
export function runAside(command, args, { env = {}, unhurried = false } = {}) {
  const failed = () => fail(`Failed: ${command} ${args.join(" ")}`);
  const shell = needsShell(command);
  const child = spawn(command, args, { cwd: ROOT, shell, stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });
  try {
    if (unhurried && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  } catch {
    // The command has ended already, or the system has no priorities. It only takes a little longer.
  }
  return new Promise((resolve) =>
    child.on("error", failed).on("exit", (status) => (status === 0 ? resolve() : failed())),
  );
}

/** Runs a script from an installed npm package. @param {string} script @param {string[]} args */
export function runPackage(script, args) {
  run(process.execPath, [join(ROOT, "node_modules", script), ...args]);
}

/** A command's output, or nothing if it fails. @param {string} command @param {string[]} args */
function ask(command, args) {
  const done = spawnSync(command, args, { cwd: ROOT, encoding: "utf8", timeout: 300_000 });
  return done.status === 0 ? done.stdout.trim() : undefined;
}

/** The first of these programs that is on PATH, or at a full path. @param {string[]} names */
function find(names) {
  const folders = ["", ...(process.env.PATH ?? "").split(delimiter)];
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name + PROGRAM_ENDING)));
  return paths.find((path) => existsSync(path) && statSync(path).isFile());
}

/** @param {string[]} packages @param {string} otherwise what to do where there is no apt */
function installDebian(packages, otherwise) {
  const args = ["install", "-y", "--no-install-recommends", ...packages];
  if (!find(["apt-get"])) fail(otherwise);
  if (process.getuid?.() !== 0) fail(`${otherwise}\nOn Debian 12, this is enough:\n  sudo apt-get ${args.join(" ")}`);
  console.error(`Installing system packages: ${packages.join(", ")}`);
  run("apt-get", ["update", "-qq"]);
  run("apt-get", ["-qq", ...args], { env: { DEBIAN_FRONTEND: "noninteractive" } });
}

export async function needPackages() {
  const changedAt = (/** @type {string} */ file) => statSync(join(ROOT, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isUpToDate = changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");
  // As `prepare`, this runs within an install that has just put the packages in place.
  const installing = process.env.npm_lifecycle_event === "prepare";
  if (existsSync(join(ROOT, "node_modules/vite")) && (installing || isUpToDate)) return;
  console.error("Installing the npm packages in package-lock.json");
  const flags = ["--ignore-scripts", "--include=dev", "--no-audit", "--no-fund", "--no-dry-run", "--no-global"];
  await runAside("npm", ["ci", ...flags], { unhurried: true });
}

export function needRust() {
  if (!ask("cargo", ["--version"]))
    fail("Rust is needed to build cstlbo. Install it from https://rustup.rs and try again.");
}

export function needLinters() {
  if (ask("cargo", ["fmt", "--version"]) && ask("cargo", ["clippy", "--version"])) return;
  console.error("Installing rustfmt and Clippy");
  run("rustup", ["component", "add", "rustfmt", "clippy"]);
}

/**
 * How to call a cargo that can build WebAssembly. Where rustup cannot fetch the target, Debian's
 * Rust builds the standard library from its source.
 * @returns {{cargo: string, args: string[], env: Record<string, string>}}
 */
export function needWasmCargo() {
  const usual = { cargo: "cargo", args: [], env: {} };
  if (existsSync(ask("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]) ?? "")) return usual;
  const sysroot = ask("/usr/bin/rustc", ["--print", "sysroot"]);
  if (!(sysroot && existsSync(join(sysroot, "lib/rustlib/src/rust/library")) && find(["wasm-ld-22"]))) {
    console.error(`Installing Rust's ${WASM_TARGET} target`);
    if (ask("rustup", ["target", "add", WASM_TARGET]) !== undefined) return usual;
    const advice = `rustup could not add the target. With a network, run: rustup target add ${WASM_TARGET}`;
    installDebian(["rustc-web", "cargo-web", "rust-web-src", "lld-22"], advice);
  }
  const env = {
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
  };
  return { cargo: "/usr/bin/cargo", args: ["-Zbuild-std=std,panic_abort"], env };
}

/** Where Windows installs a program, for everyone or for one user. @param {string} path */
const onWindows = (path) =>
  ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"].flatMap((name) =>
    process.env[name] ? join(process.env[name], path) : [],
  );

/** The names of each browser, best first. The first is also Debian's package. */
const BROWSERS = {
  chromium: [
    // It has no windows or tabs to build, so a page costs it much less than it costs the whole browser.
    "chromium-headless-shell",
    "chromium",
    "google-chrome",
    "chromium-browser",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ...["Google/Chrome/Application/chrome", "Chromium/Application/chrome", "Microsoft/Edge/Application/msedge"].flatMap(
      onWindows,
    ),
  ],
  firefox: [
    "firefox-esr",
    "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    ...onWindows("Mozilla Firefox/firefox"),
  ],
};

/** A browser's path: from the variable CHROMIUM or FIREFOX, or found, or installed. @param {keyof BROWSERS} browser */
export function needBrowser(browser) {
  const variable = browser.toUpperCase();
  const names = BROWSERS[browser];
  const advice = `The tests need ${browser}. Install it, or set ${variable} to its path.`;
  if (!process.env[variable] && !find(names)) installDebian([names[0], "fonts-dejavu-core"], advice);
  return process.env[variable] ?? find(names) ?? fail(advice);
}

/** The command for Python 3: from the variable PYTHON, or found, or installed. */
export function needPython() {
  // Each name is tried, since Windows has stand-ins that only open its store, and `python` may be Python 2.
  const works = (/** @type {string} */ name) =>
    ask(name, ["-c", "import sys; print(sys.version_info >= (3, 8))"]) === "True";
  const found = () => process.env.PYTHON ?? ["python3", "python", "py"].find(works);
  const advice = "The tests need Python 3.8 or later. Install it, or set PYTHON to its path.";
  if (!found()) installDebian(["python3"], advice);
  return found() ?? fail(advice);
}

/** Builds the native program, and gives its path. */
export function needProgram() {
  run("cargo", ["build", "--release", "--locked", "--target-dir", "target"]);
  return join(ROOT, `target/release/cstlbo${PROGRAM_ENDING}`);
}
