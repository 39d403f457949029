// `npm run bench` prints each speed figure as a ratio to its baseline, measured in this same run.
// Name sections to run only those: npm run bench -- wasm page
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import init, { Run, minimize } from "../lib/index.js";
import { ROOT, needProgram, run } from "../scripts/setup.js";
import { CLASSICS } from "../www/shared/classics.js";
import { feature, floorOf, rectangle } from "./floors.js";
import { measurePage } from "./page.js";
import { inTurns } from "./turns.js";

/** The evaluations in one run of CSTLBO at the paper's budget. */
const PAPER_EVALUATIONS = 90_030;
/** Ten times the sensors and the area of the paper's field. */
const LARGE_FIELD = { sensors: 400, side: 158 };

/** @param {string} what @param {number} value @param {string} unit @param {string} target */
function report(what, value, unit, target) {
  console.log(`${what.padEnd(72)}${value.toFixed(2).padStart(8)} ${unit.padEnd(4)} target: ${target}`);
}

/** The fastest of several tries, since noise only ever adds time. @param {number} tries @param {(seed: number) => number} time */
const fastest = (tries, time) => Math.min(...Array.from({ length: tries }, (_, k) => time(k + 1)));

/** @param {() => unknown} work */
function seconds(work) {
  const began = performance.now();
  work();
  return (performance.now() - began) / 1000;
}

/** A whole run, set-up included. @param {import("../lib/index.js").Settings} settings */
const wholeRun = (settings, tries = 8) =>
  fastest(tries, (seed) =>
    seconds(() => {
      const run = new Run({ ...settings, seed });
      run.step(Infinity);
      run.free();
    }),
  );

/** @param {import("../lib/index.js").Settings} settings */
function solved(settings) {
  const run = new Run(settings);
  run.step(Infinity);
  return run.result();
}

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The paper's field with these starts, and room to stand around it. @param {number[][]} starts */
function unfenced(starts) {
  const zones = [
    feature("field", "Polygon", rectangle(0, 0, 50, 50)),
    feature("allowed", "Polygon", rectangle(-10, -10, 60, 60)),
  ];
  return {
    type: "FeatureCollection",
    units: "m",
    features: [...zones, ...starts.map((start) => feature("sensor", "Point", start))],
  };
}

/** What a run adds to a new WebAssembly memory. @param {object} settings */
function memoryOf(settings) {
  const script = `import { initSync, Run } from "./pkg/cstlbo.js"; import { readFileSync } from "node:fs";
    const { memory } = initSync({ module: readFileSync("pkg/cstlbo_bg.wasm") }); const before = memory.buffer.byteLength;
    new Run(JSON.parse(readFileSync(0, "utf8"))).step(1000); console.log(String(memory.buffer.byteLength - before));`;
  const input = JSON.stringify(settings);
  return Number(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT, input }));
}

/**
 * Times one of the Python peers, each in an environment of its own.
 * @param {string} name @param {string} version @param {unknown} [given] @param {string} [task] as peers.py calls it
 */
function peer(name, version, given, task = name) {
  const folder = join(ROOT, `target/bench/${name}-${version}`);
  const python = join(folder, process.platform === "win32" ? "Scripts" : "bin", "python");
  if (!existsSync(python)) run("python3", ["-m", "venv", folder]);
  console.error(`Making sure of ${name} ${version} in target/bench`);
  run(python, ["-m", "pip", "install", "--quiet", `${name}==${version}`]);
  return JSON.parse(
    execFileSync(python, [join(ROOT, "bench/peers.py"), task], { input: JSON.stringify(given), encoding: "utf8" }),
  );
}

/** @type {string | undefined} */
let built;
/** @param {string[]} flags @param {string} [input] */
function fromProgram(flags, input) {
  built ??= needProgram();
  return JSON.parse(execFileSync(built, flags, { input, encoding: "utf8" }));
}

/** Birgin, Gardenghi and Laurain's radii for the unit square, by the number of disks. */
const BEST_KNOWN = { 10: 0.2182369, 20: 0.152251, 30: 0.1220431, 40: 0.1058634, 50: 0.0944155, 100: 0.0649439 };

/** @param {number[]} x */
const rastrigin = (x) => x.reduce((sum, z) => sum + z * z - 10 * Math.cos(2 * Math.PI * z), 10 * x.length);
/** @param {number[]} x */
function rosenbrock(x) {
  let sum = 0;
  for (let i = 0; i < x.length - 1; i++) sum += 100 * (x[i + 1] - x[i] ** 2) ** 2 + (1 - x[i]) ** 2;
  return sum;
}
const IN_JAVASCRIPT = [
  { name: "Rosenbrock", dimension: 2, objective: rosenbrock },
  { name: "Rastrigin", dimension: 30, objective: rastrigin },
  { name: "Rosenbrock", dimension: 100, objective: rosenbrock },
];

/** The paper's field, and then fields across every change in the stamps' shape. */
const SWEEP = [
  { sensors: 40, radius: 5, side: 50 },
  { sensors: 40, radius: 6.5, side: 65 },
  { sensors: 40, radius: 7.9, side: 79 },
  { sensors: 40, radius: 8, side: 80 },
  { sensors: 40, radius: 10, side: 100 },
  { sensors: 40, radius: 12.3, side: 123 },
  { sensors: 40, radius: 16, side: 160 },
  { sensors: 40, radius: 20, side: 200 },
  { sensors: 40, radius: 20, side: 50 },
  { sensors: 200, radius: 5, side: 112 },
  { sensors: 200, radius: 8.4, side: 188 },
  { sensors: 200, radius: 20, side: 447 },
];

/** @type {Record<string, () => unknown>} */
const SECTIONS = {
  async sweep() {
    for (const { sensors, radius, side } of SWEEP) {
      /** @type {typeof import("./baseline.js")} */
      const { secondsPerEvaluation } = await import(`./baseline.js?sensors=${sensors}&radius=${radius}&side=${side}`);
      const tries = Math.ceil(1000 / (sensors * radius));
      const [baseline, ours] = await inTurns(2, () => [
        secondsPerEvaluation(),
        wholeRun({ sensors, radius, side }, tries),
      ]);
      report(
        `A whole run at N, R, L = ${sensors}, ${radius}, ${side}, against the JavaScript baseline`,
        baseline / (ours / PAPER_EVALUATIONS),
        "×",
        "at least 10",
      );
    }
  },
  wasm() {
    const usual = wholeRun({});
    report("Ten times the sensors and the area: time per evaluation", wholeRun(LARGE_FIELD) / usual, "×", "at most 12");
    report("Ten times the sensors and the area: memory", memoryOf(LARGE_FIELD) / memoryOf({}), "×", "at most 12");
  },
  area() {
    const usual = /** @type {const} */ ({ algorithm: "basin" });
    const large = { ...usual, ...LARGE_FIELD };
    const one = wholeRun({ ...usual, evaluations: 20_000 }, 4) / 20_000;
    const ten = wholeRun({ ...large, evaluations: 3000 }, 3) / 3000;
    const runs = [1, 2, 3, 4].map((seed) => solved({ ...usual, evaluations: 20_000, seed }));
    const [same, scattered] = peer("shapely", "2.1.2", [
      runs.map((run) => run.positions),
      runs.map((run) => run.start),
    ]);
    report("A whole run of basin, per evaluation, against Shapely on its layouts", same / one, "×", "at least 100");
    report("  against Shapely on the scattered starts", scattered / one, "×", "none");
    report("Ten times the sensors and the area: time per evaluation", ten / one, "×", "at most 12");
    const memory = memoryOf({ ...large, evaluations: 3000 }) / memoryOf({ ...usual, evaluations: 3000 });
    report("Ten times the sensors and the area: memory", memory, "×", "at most 12");
  },
  basin() {
    const rows = Array.from({ length: 30 }, (_, k) => {
      const { start = [], positions } = solved({ algorithm: "anneal", seed: k + 1 });
      const annealed = fromProgram(["evaluate"], JSON.stringify({ model: "area", start, positions }));
      const inside = solved({ algorithm: "basin", seed: k + 1 });
      const free = solved({ site: unfenced(start), algorithm: "basin", seed: k + 1 });
      return { annealed, inside, free };
    });
    const annealed = mean(rows.map((row) => row.annealed.fitness));
    const inside = mean(rows.map((row) => row.inside.fitness));
    const free = mean(rows.map((row) => row.free.fitness));
    const against = `against ${annealed.toFixed(5)} for anneal's layouts`;
    report(
      `Fitness by true area: basin's ${inside.toFixed(5)}, ${against}`,
      (100 * inside) / annealed,
      "%",
      "at most 90",
    );
    report(`  if sensors may stand outside the field: ${free.toFixed(5)}`, (100 * free) / annealed, "%", "none");
  },
  cover() {
    for (const [add, known] of Object.entries(BEST_KNOWN)) {
      const { settings, seconds } = fromProgram(["cover", "--json", "--side", "1", "--add", add, "--seed", "2"]);
      report(
        `The least radius for ${add} disks on a square, over the best known, in ${seconds.toFixed(0)} s`,
        100 * (settings.radius / known - 1),
        "%",
        "at most 1.5",
      );
    }
  },
  async walls() {
    /** One sensor for each room, and the same work in all. @param {number} columns @param {number} rows */
    function onFloor(columns, rows) {
      const rooms = columns * rows;
      return { site: floorOf(columns, rows), radius: 4, add: rooms, evaluations: 400_000 / rooms };
    }
    const floors = [onFloor(5, 4), onFloor(20, 10), onFloor(50, 40)];
    /** Seconds for each evaluation, without the set-up. @param {import("../lib/index.js").Settings} settings */
    function timeOn(settings) {
      const { seconds, evaluations } = solved({ ...settings, seed: 1 });
      return seconds / evaluations;
    }
    for (const pair of [floors.slice(0, 2), floors.slice(1)]) {
      const what = `From ${pair[0].add} to ${pair[1].add} rooms and sensors`;
      for (const algorithm of /** @type {const} */ (["random", "cstlbo"])) {
        const [one, ten] = await inTurns(4, () => pair.map((settings) => timeOn({ ...settings, algorithm })));
        report(`${what}: time per evaluation of ${algorithm}`, ten / one, "×", "at most 12");
      }
      const [few, many] = pair.map((settings) => memoryOf({ ...settings, evaluations: 60 }));
      report(`${what}: memory`, many / few, "×", "at most 12");
    }

    const site = floorOf(10, 6);
    const file = join(ROOT, "target/floor.geojson");
    writeFileSync(file, JSON.stringify(site));
    const flags = ["cover", "--json", "--site", file, "--target", "0.999", "--seed", "1"];
    for (const radius of [3, 8]) {
      const { positions, seconds } = fromProgram([...flags, "--radius", String(radius)]);
      const check = peer("shapely", "2.1.2", { site, radius, positions }, "rays");
      const what = `A whole cover of 60 rooms at radius ${radius}, against a check of its ${positions.length} sensors`;
      report(what, seconds / check.seconds, "×", "at most 10");
      report("  the coverage that the check finds", 100 * check.coverage, "%", "at least 99.9");
    }
  },
  async formula() {
    for (const { name, dimension, objective } of IN_JAVASCRIPT) {
      const [lower, upper] = CLASSICS[name].bounds.split(",").map((bound) => Array(dimension).fill(Number(bound)));
      const [ours, theirs] = await inTurns(2, () => [
        wholeRun({ problem: "formula", ...CLASSICS[name], dimension }, 3),
        fastest(3, (seed) => seconds(() => minimize(objective, { lower, upper, seed }))),
      ]);
      report(
        `${name} in ${dimension} dimensions as a formula, against JavaScript given to minimize`,
        ours / theirs,
        "×",
        "at most 3",
      );
    }
  },
  async rule() {
    const rule = readFileSync(join(ROOT, "data/rules/cstlbo.txt"), "utf8");
    const [typed, builtIn] = await inTurns(4, () => [wholeRun({ rule }, 3), wholeRun({}, 3)]);
    report("CSTLBO as a rule on the sensor field: time against the built-in one", typed / builtIn, "×", "at most 2");
  },
  mealpy() {
    report(
      "A whole TLBO run in WebAssembly, against mealpy",
      peer("mealpy", "3.0.3") / wholeRun({ algorithm: "tlbo" }),
      "×",
      "at least 150",
    );
  },
  cec() {
    /** Seconds for each evaluation, by function. @type {number[]} */
    const theirTimes = peer("minionpy", "1.9.1");
    const ratios = theirTimes.map((theirs, k) => {
      const flags = ["run", "--json", "--dimension", "100", "--problem", `cec2017-f${k + 1}`];
      const ours = fastest(2, (seed) => fromProgram([...flags, "--seed", String(seed)]).seconds);
      return theirs / (ours / PAPER_EVALUATIONS);
    });
    const geometricMean = Math.exp(mean(ratios.map(Math.log)));
    report("A whole native run on CEC2017, D = 100, against minionpy's C++", geometricMean, "×", "at least 4");
    report("  the least over the thirty functions", Math.min(...ratios), "×", "none");
  },
  async threads() {
    const program = needProgram();
    /** @param {number} threads */
    function study(threads) {
      const out = mkdtempSync(join(tmpdir(), "cstlbo-"));
      const flags = ["compare", "--runs", "12", "--threads", String(threads), "--out", out];
      const time = seconds(() => execFileSync(program, flags, { stdio: "ignore" }));
      rmSync(out, { recursive: true });
      return time;
    }
    const [one, two] = await inTurns(4, () => [study(1), study(2)]);
    report("A study on two threads, against one", one / two, "×", "at least 1.8");
  },
  page: () => measurePage(report),
};

await init();
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
const wanted = process.argv.slice(2);
for (const [name, section] of Object.entries(SECTIONS)) if (!wanted.length || wanted.includes(name)) await section();
