import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Run } from "cstlbo";
import {
  PHONE,
  button,
  choose,
  downloaded,
  finish,
  open,
  readout,
  unfold,
  waitForAddress,
  waitForReadout,
  waitForText,
} from "./harness.js";
import { followLink, holdAnswers, nextFrame, reloadAtRest, runFor, settle, stopClock } from "./timing.js";

await init();
const typed = (page, name) => page.locator(`input[type=number][name="${name}"]`);
const picture = (page) => page.locator("#fields canvas").first();

function expected(settings, iterations = Infinity) {
  const run = new Run(settings);
  run.step(iterations);
  return run.result();
}

/** Where a point of the paper's field is on the screen. */
async function onScreen(page, [x, y]) {
  const box = await picture(page).boundingBox();
  const scale = (Math.min(box.width, box.height) - 12) / 50;
  return [box.x + box.width / 2 + (x - 25) * scale, box.y + box.height / 2 - (y - 25) * scale];
}

test("it opens running, fits a projector, and its address replays the run", async (t) => {
  const page = await open(t, "");
  await waitForReadout(page, "iteration", "\\d\\d+");
  for (const part of ["#fields", "#curve", "[name=weight-redundancy][type=range]"]) {
    const { y, height } = await page.locator(part).boundingBox();
    assert.ok(y + height <= 768, part);
  }
  const seed = Number(new URLSearchParams(new URL(page.url()).hash.slice(1)).get("seed"));
  const result = expected({ seed });
  assert.equal(await finish(page), result.fitness.toFixed(4));
  await reloadAtRest(page);
  await finish(page);
  await unfold(page, "Share, embed");
  const saved = JSON.parse(await downloaded(page, "Save the run as JSON"));
  assert.deepEqual([saved.curve, saved.positions, saved.seconds > 0], [result.curve, result.positions, true]);
});

test("keys step, dragging the curve winds back, and a switch leaves the earlier curve", async (t) => {
  const page = await open(t, "#seed=7&at=20");
  await waitForReadout(page, "iteration", 20);
  await page.keyboard.press("ArrowRight");
  await waitForReadout(page, "iteration", 21);
  assert.equal(await readout(page, "evaluations"), "1,920");
  await page.keyboard.press("e");
  await waitForReadout(page, "iteration", 1000);
  await page.locator("#curve").click({ position: { x: 120, y: 100 } });
  await settle(page);
  await waitForReadout(page, "iteration", "\\d{2,3}");
  const iteration = Number(await readout(page, "iteration"));
  assert.equal(await readout(page, "fitness"), expected({ seed: 7 }, iteration).fitness.toFixed(4));
  await waitForAddress(page, `at=${iteration}&`);
  await unfold(page, "three strategies");
  await page.getByLabel("QILR", { exact: true }).uncheck();
  await page.locator('#curve[aria-label*="TLBO + CDG + EGCI is at"][aria-label*="Earlier, CSTLBO reached"]').waitFor();
});

test("sliders act at once, weights sum to 1, and a bad value changes nothing", async (t) => {
  const page = await open(t, "#seed=7");
  await page.locator("[type=range][name=sensors]").fill("12");
  await waitForText(page, "h1", "12 sensors");
  await page.locator("[type=range][name=weight-movement]").fill("0.7");
  const weights = await Promise.all(
    ["coverage", "movement", "redundancy"].map((name) => typed(page, `weight-${name}`).inputValue()),
  );
  assert.deepEqual(weights, ["0.2", "0.7", "0.1"]);
  await typed(page, "radius").fill("-3");
  await page.keyboard.press("Enter");
  await waitForText(page, "[role=alert]", 'radius: "-3"');
  assert.equal(await finish(page), expected({ seed: 7, sensors: 12, weights }).fitness.toFixed(4));
});

test("a bad link gets a notice that names each fault, and the rest of it counts", async (t) => {
  const page = await open(t, "#algorithm=cstlob&sensors=-3&radius=NaN&at=<b>&seed=7&iterations=9");
  await waitForText(page, "[role=alert]", /cstlob.*sensors: "-3".*radius: "NaN".*at: "<b>"/);
  await waitForReadout(page, "fitness", expected({ seed: 7, iterations: 9 }).fitness.toFixed(4));
});

test("the first release's link replays its run", async (t) => {
  const page = await open(t, readFileSync("tests/fixtures/v1/link.txt", "utf8").trim());
  const saved = JSON.parse(readFileSync("tests/fixtures/v1/run.json", "utf8"));
  await button(page, "Replay").waitFor();
  await unfold(page, "Share, embed");
  const replayed = JSON.parse(await downloaded(page, "Save the run as JSON"));
  assert.deepEqual(
    [replayed.curve, replayed.positions, replayed.settings.ids],
    [saved.curve, saved.positions, saved.settings.ids],
  );
});

test("the heaviest settings leave the controls working, and a hidden tab does nothing", async (t) => {
  const page = await open(t, "#seed=1");
  await typed(page, "sensors").fill("2000");
  await page.locator('#fields canvas[aria-label*="2,000 sensors"]').waitFor();
  await stopClock(page);
  // However fast this machine is, the worker that gets these settings stays stuck, and so must be replaced.
  await holdAnswers(page, /"population":"?200/);
  await followLink(page, "seed=1&sensors=2000&side=2000&radius=300&spacing=1&population=200&iterations=9");
  await runFor(page, 1, 4);
  await waitForText(page, "h1", "Working…");
  await page.getByLabel("Preset").selectOption("Too few sensors");
  await runFor(page, 0.5);
  await waitForText(page, "h1", /18 sensors.*field\.$/);

  assert.ok(await nextFrame(page), "a run in view asks for frames");
  const iteration = await readout(page, "iteration");
  await page.evaluate(() => Object.defineProperty(document, "hidden", { value: true }));
  assert.ok(!(await nextFrame(page)), "a hidden one does not");
  await runFor(page, 1);
  assert.equal(await readout(page, "iteration"), iteration);
});

test("after the pixel ratio doubles, the field is sharp and pointing still hits", async (t) => {
  const page = await open(t, "#seed=7&at=300");
  await waitForReadout(page, "iteration", 300);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Emulation.setDeviceMetricsOverride", {
    width: 1300,
    height: 768,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await page.waitForFunction(() =>
    [...document.querySelectorAll("#fields canvas, #curve")].every((canvas) => canvas.width === 2 * canvas.clientWidth),
  );
  await settle(page);
  const { positions, distances } = expected({ seed: 7 }, 300);
  await page.mouse.move(...(await onScreen(page, positions[4])));
  await page
    .locator(`#fields canvas[aria-label*="Sensor 5 moves ${Number(distances[4].toPrecision(3))} units"]`)
    .waitFor();
});

test("a race has a row an algorithm, names its winner and its costs, and can be levelled in a click", async (t) => {
  const page = await open(t, "#seed=7&iterations=100&race=pso,anneal");
  await finish(page);
  await waitForText(page, "#standings", "numbers of evaluations: CSTLBO 9,030, PSO 3,000 and Anneal 9,030.");
  await button(page, "Give all the same evaluations").click();
  await settle(page);
  await waitForText(page, "#standings", "Each used 9,030 evaluations.");
  const results = ["cstlbo", "pso", "anneal"].map((algorithm) => expected({ seed: 7, algorithm, evaluations: 9030 }));
  const column = (name) => page.locator(`#standings td[data-readout=${name}]`).allTextContents();
  assert.deepEqual(
    await column("fitness"),
    results.map(({ fitness }) => fitness.toFixed(4)),
  );
  assert.deepEqual(
    await column("movement"),
    results.map(({ movement }) => movement.toPrecision(3)),
  );
  await waitForText(page, "h1", `Anneal wins the race, with fitness ${results[2].fitness.toFixed(4)}.`);
  assert.ok(await page.locator(".readouts").isHidden());
  await unfold(page, "More numbers");
  await page.locator('#success[aria-label*="QILR"]').waitFor();
  await unfold(page, "Share, embed");
  assert.match(
    String(await downloaded(page, "Field as SVG")),
    />10 units<.*>Covered twice<.*>CSTLBO: fitness 0.*>PSO: .*>Anneal: .*40 sensors of radius 5.*seed 7/s,
  );
});

test("re-matching shows its saving without a restart", async (t) => {
  const page = await open(t, "#seed=7&iterations=200");
  await finish(page);
  await page.getByLabel("Re-match").check();
  await waitForReadout(page, "fitness", expected({ seed: 7, iterations: 200, rematch: true }).fitness.toFixed(4));
  assert.match(await readout(page, "saving"), /saves [67]\d %/);
});

test("starts can be added, dragged, deleted and undone", async (t) => {
  const page = await open(t, "#seed=1&start=10,10;40,40&side=50&iterations=50");
  await unfold(page, "Your own field");
  await page.getByLabel("Add or move").check();
  await settle(page);
  await page.mouse.click(...(await onScreen(page, [20.5, 30.5])));
  await waitForAddress(page, "start=10,10;40,40;20\\.\\d+,30\\.\\d+&");
  await settle(page);
  await page.mouse.move(...(await onScreen(page, [10, 10])));
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, [5.5, 45.5])), { steps: 4 });
  await page.mouse.up();
  await waitForAddress(page, "start=5\\.\\d+,45\\.\\d+;");
  await page.keyboard.press("Control+z");
  await waitForAddress(page, "start=10,10;40,40;20");
  await settle(page);
  // A drag that begins by staying where it is can be undone too.
  await page.mouse.move(...(await onScreen(page, [10.005, 10.005])));
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, [10.006, 10.006])));
  await page.mouse.move(...(await onScreen(page, [5.5, 45.5])));
  await page.mouse.up();
  await waitForAddress(page, "start=5\\.\\d+,45\\.\\d+;");
  await page.keyboard.press("Control+z");
  await waitForAddress(page, "start=10,10;40,40;20");
  await page.getByLabel("Sensor", { exact: true }).fill("2");
  await button(page, "Delete").press("Enter");
  await waitForAddress(page, "start=10,10;20.*ids=1,3");
  await button(page, "Delete").press("Enter");
  await waitForText(page, "[role=alert]", 'There is no sensor "2"');

  await page.locator("[type=range][name=radius]").fill("7");
  await page.keyboard.press("Control+Shift+z");
  await settle(page);
  await waitForAddress(page, "radius=7&.*start=10,10;20");
  await page.keyboard.press("Control+z");
  await waitForAddress(page, "radius=7&.*start=10,10;40,40;20");
});

test("on a phone, tapping knocks a sensor out and the rest close the hole from where they stand", async (t) => {
  const page = await open(t, "#seed=7&algorithm=anneal&at=1000", PHONE);
  await waitForReadout(page, "iteration", 1000);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  const { positions } = expected({ seed: 7, algorithm: "anneal" });
  const victim = positions.findIndex(([x, y]) => Math.hypot(x - 25, y - 25) < 8);
  await unfold(page, "Your own field");
  await page.getByRole("radio", { name: "Knock out" }).tap();
  await settle(page);
  await page.touchscreen.tap(...(await onScreen(page, positions[victim])));
  await waitForText(page, "h1", "39 sensors");
  const settings = { seed: 7, algorithm: "anneal", side: 50, start: positions.toSpliced(victim, 1) };
  assert.equal(await finish(page), expected(settings).fitness.toFixed(4));
  assert.ok(expected(settings).coverage > expected(settings, 0).coverage + 0.005);
});

test("plans, runs and pictures save, and a saved run opens again", async (t) => {
  const page = await open(
    t,
    "#seed=1&iterations=20&start=11.5,48.1;11.52,48.11;11.51,48.105&ids=%3D1%2B1,b,c&degrees=on",
  );
  await waitForText(page, "h1", "has moved 3 sensors");
  const fitness = await readout(page, "fitness");
  await unfold(page, "Share, embed");
  assert.match(String(await downloaded(page, "Plan as CSV")), /\n'=1\+1,11.5,48.1,11\.\d+,48\.\d+,/);
  const run = await downloaded(page, "Save the run as JSON");
  assert.match(String(await downloaded(page, "Chart as SVG")), /^<svg.*Class mean.*Nobody moves.*Settings: 3 sensors/s);
  assert.equal(String((await downloaded(page, "Field as PNG")).subarray(1, 4)), "PNG");

  const start = Array.from({ length: 1500 }, (_, i) => [(i * 7.123) % 90, (i * 3.77) % 80]);
  await choose(page, "large.json", JSON.stringify({ ...JSON.parse(run), iterations: 0, settings: { start, seed: 1 } }));
  await page.locator("#too-many").waitFor();
  await settle(page);
  await choose(page, "run.json", run);
  await waitForReadout(page, "fitness", fitness);
  await waitForAddress(page, "ids=%3D1%2B1");
});

test("a run that ends worse than moving nobody says so, and one click mends it", async (t) => {
  const settings = { seed: 2, weights: [0.13, 0.8, 0.07], iterations: 200 };
  const { start } = expected(settings, 0);
  // The fitness if nobody moves, counted over the 50 × 50 points of the grid.
  const [bareWeight, , doubleWeight] = settings.weights;
  let unmoved = 0;
  for (let x = 1; x <= 50; x++) {
    for (let y = 1; y <= 50; y++) {
      const depth = start.filter(([a, b]) => (x - a) ** 2 + (y - b) ** 2 <= 5 ** 2).length;
      if (depth === 0) unmoved += bareWeight / 2500;
      if (depth > 1) unmoved += doubleWeight / 2500;
    }
  }
  for (const [remedy, changes] of [
    ["Re-match", { rematch: true }],
    ["Anneal instead", { algorithm: "anneal" }],
  ]) {
    const page = await open(t, `#${new URLSearchParams(settings)}&at=199`);
    await page.locator(`#curve[aria-label*="nobody moves, the fitness is ${unmoved.toFixed(4)}"]`).waitFor();
    assert.ok(await page.locator("#worse").isHidden());
    assert.ok(Number(await finish(page)) > unmoved);
    await waitForText(page, "#worse", "CSTLBO ended with a worse fitness than if no sensor had moved.");
    await button(page, remedy).click();
    await settle(page);
    const { fitness } = expected({ ...settings, ...changes });
    await waitForReadout(page, "fitness", fitness.toFixed(4));
    assert.equal(await page.locator("#worse").isVisible(), fitness > unmoved);
  }
});

test("at 60, 120 and 144 frames a second a run takes one iteration a frame, and ends the same", async (t) => {
  const page = await open(t, "#seed=7&iterations=30&at=0");
  await settle(page);
  await stopClock(page);
  const { fitness } = expected({ seed: 7, iterations: 30 });
  const everyIteration = Array.from({ length: 31 }, (_, iteration) => String(iteration));

  for (const rate of [60, 120, 144]) {
    /** Gives frames for as long as the page wants them, and says how many milliseconds that was. */
    async function playOut() {
      let frames = 0;
      while (await nextFrame(page, rate)) assert.ok(++frames < 10 * rate, "it never comes to rest");
      return (1000 * frames) / rate;
    }

    await button(page, "Play").click();
    // A frame shows what the one before it asked for.
    await nextFrame(page, rate);
    const seen = [];
    while (seen.length < everyIteration.length) {
      await nextFrame(page, rate);
      seen.push(await readout(page, "iteration"));
    }
    assert.deepEqual(seen, everyIteration);
    await playOut();
    assert.equal(await readout(page, "fitness"), fitness.toFixed(4));

    await page.locator("[name=at]").fill("0");
    await nextFrame(page, rate);
    await nextFrame(page, rate);
    assert.equal(await readout(page, "iteration"), "0");
    const gliding = await playOut();
    // A gap of about the field's side closes to a two-thousandth of it, by a factor of e every 70 ms.
    assert.ok(Math.abs(gliding - 70 * Math.log(1600)) < 50, `${rate}: ${gliding} ms`);
  }
});
