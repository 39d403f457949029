// The packed tarball in a user's app, with no configuration: under Vite's dev server and build, and under esbuild.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import * as esbuild from "esbuild";
import * as vite8 from "vite";
import * as vite7 from "vite7";
import init, { Run, minimize } from "../../lib/index.js";
import { serve } from "../../lib/serve.js";
import { open, waitForText } from "./harness.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "cstlbo-app-")));
const installed = join(root, "node_modules/cstlbo");
after(() => rmSync(root, { recursive: true }));
mkdirSync(installed, { recursive: true });
// Packing would build again, and so empty dist/ under the other tests. A copy without that script is packed instead.
const source = join(root, "source");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
for (const path of [...manifest.files, "README.md", "LICENSE"]) cpSync(path, join(source, path), { recursive: true });
writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
const tarball = execSync("npm pack --silent", { cwd: source, encoding: "utf8" }).trim();
execFileSync("tar", ["-xzf", join(source, tarball), "--strip-components=1", "-C", installed]);
rmSync(source, { recursive: true });

const SMALL = "minimize(([x]) => x * x + 1, { lower: [-1], upper: [1], seed: 1, iterations: 1 }).fitness";
const CEC = { problem: "cec2022-f7", dimension: 20, seed: 1 };
const APPS = {
  small: `import init, { minimize } from "cstlbo"; init().then(() => (document.body.textContent = ${SMALL}));`,
  whole: `import { Run, prepare } from "cstlbo"; const settings = ${JSON.stringify(CEC)};
    prepare(settings).then(() => (document.body.textContent = new Run(settings).result().fitness));`,
  own: `import init, { minimize } from "cstlbo"; import url from "cstlbo/cstlbo.wasm?url"; init(url).then(() => (document.body.textContent = ${SMALL}));`,
};
await init();
const small = String(minimize(([x]) => x * x + 1, { lower: [-1], upper: [1], seed: 1, iterations: 1 }).fitness);
const EXPECTED = { small, own: small, whole: String(new Run(CEC).result().fitness) };
const html = (name) =>
  `<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="./${name}.js"></script>`;
writeFileSync(join(root, "package.json"), '{ "type": "module" }');
for (const [name, code] of Object.entries(APPS)) {
  writeFileSync(join(root, `${name}.js`), code);
  writeFileSync(join(root, `${name}.html`), html(name));
}

const check = async (t, url, name) => waitForText(await open(t, `${url}${name}.html`), "body", EXPECTED[name]);

/** Checks a built app, and that only the one that calls `prepare` has the constants. */
async function checkBuilt(t, folder, name) {
  const server = await serve({ folder });
  t.after(server.close);
  await check(t, server.url, name);
  const size = readdirSync(folder, { recursive: true }).reduce(
    (sum, file) => sum + statSync(join(folder, file)).size,
    0,
  );
  assert.equal(size - statSync("pkg/inline/wasm.js").size > 200_000, name === "whole");
}

for (const vite of [vite7, vite8]) {
  const options = {
    root,
    configFile: false,
    logLevel: "error",
    cacheDir: join(root, `node_modules/.vite-${vite.version}`),
  };
  test(`Vite ${vite.version} serves and builds it`, async (t) => {
    const server = await (
      await vite.createServer({ ...options, server: { host: "127.0.0.1", hmr: false, ws: false } })
    ).listen();
    t.after(() => server.close());
    for (const name of Object.keys(APPS)) await check(t, server.resolvedUrls.local[0], name);
    for (const name of ["small", "whole"]) {
      const outDir = join(root, "node_modules", `.built-${vite.version}-${name}`);
      await vite.build({ ...options, build: { outDir, rollupOptions: { input: join(root, `${name}.html`) } } });
      await checkBuilt(t, outDir, name);
    }
  });
}

test("esbuild bundles it", async (t) => {
  for (const name of ["small", "whole"]) {
    const outdir = join(root, "node_modules", `.esbuild-${name}`);
    await esbuild.build({
      entryPoints: [join(root, `${name}.js`)],
      bundle: true,
      format: "esm",
      outdir,
      logLevel: "error",
    });
    writeFileSync(join(outdir, `${name}.html`), html(name));
    await checkBuilt(t, outdir, name);
  }
});

test("the package and the site say what the MIT licence does not cover, and name the crates", () => {
  for (const file of ["README.md", "dist/cec/NOTICE.txt", "dist/licenses.txt"])
    assert.match(readFileSync(join(installed, file), "utf8"), /non-commercial\s+and\s+academic/, file);
  for (const file of ["README.md", "dist/licenses.txt"])
    assert.match(readFileSync(join(installed, file), "utf8"), /EPSG Geodetic Parameter Dataset/, file);
  assert.match(readFileSync(join(installed, "dist/licenses.txt"), "utf8"), /## i_overlay.*## libm.*## wasm-bindgen/s);
});
