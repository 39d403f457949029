// Writes the WebAssembly and its bindings to pkg/, and the site to dist/.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, WASM_TARGET, needPackages, needRust, needWasmCargo, run, runPackage } from "./setup.js";

/**
 * Less inlining and unrolling than usual. The hot loops ask for their own inlining,
 * so they lose nothing, and the download is a fifth smaller. (`opt-level = "s"` halves the speed.)
 */
const RESTRAINT = ["-inline-threshold=15", "-inlinehint-threshold=110", "-unroll-runtime=false"];

function buildWasm() {
  const { cargo, args, env } = needWasmCargo();
  const library = [
    "--lib",
    "--crate-type",
    "cdylib",
    "--no-default-features",
    "--features",
    "web",
    "--profile",
    "wasm",
  ];
  const flags = RESTRAINT.map((flag) => `-Cllvm-args=${flag}`);
  run(
    cargo,
    ["rustc", "--locked", ...library, "--target", WASM_TARGET, "--target-dir", "target", ...args, "--", ...flags],
    { env },
  );

  // Binding and shrinking take a while, so they are skipped when nothing that they read has changed.
  const [compiled, bound, stamp] = [
    `target/${WASM_TARGET}/wasm/cstlbo.wasm`,
    "pkg/cstlbo_bg.wasm",
    join(ROOT, "pkg/built-from"),
  ];
  const inputs = [compiled, "scripts/build.js", "tools/bindgen/main.rs"].map((file) => readFileSync(join(ROOT, file)));
  const digest = createHash("sha256").update(Buffer.concat(inputs)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  run("cargo", ["run", "--locked", "--package", "cstlbo-bindgen", "--example", "bindgen", "--", compiled, "pkg"]);
  runPackage("binaryen/bin/wasm-opt", [bound, "-Oz", "--strip-debug", "--strip-producers", "-o", bound]);
  writeFileSync(stamp, digest);
}

needRust();
needPackages();
buildWasm();
runPackage("vite/bin/vite.js", ["build", "--logLevel", "warn"]);
