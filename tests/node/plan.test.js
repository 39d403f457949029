// The Plan page's recommendation, sentences and dragging, without a browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init from "../../lib/index.js";
import { Cover, Timeline, moveSensor, siteOf, survey } from "../../pkg/cstlbo.js";
import { weightsFor } from "../../www/plan/budget.js";
import { exampleNamed } from "../../www/plan/examples.js";
import { contains, point, polygon } from "../../www/plan/features.js";
import { answers, cautions, findings } from "../../www/plan/findings.js";
import { joined } from "../../www/plan/layers.js";
import { outcomeOf } from "../../www/plan/outcomes.js";
import { compareWithQuickPlans } from "../../www/plan/quick-plans.js";
import { fromStored } from "../../www/plan/stored.js";
import { withRole } from "../../www/shared/site-frame.js";
import { overlapShapes } from "../../www/shared/site-overlaps.js";
import { clearOfWalls, nameShapes } from "../../www/shared/site-scene.js";

await init();

const orchard = exampleNamed("An orchard with a pond").site;
const warehouse = exampleNamed("A warehouse with a gateway").site;
const marsh = exampleNamed("A marsh, watched from its banks").site;
const office = JSON.parse(readFileSync("tests/fixtures/third-release/office.geojson", "utf8"));
const NO_WALLS = "This site has no walls, so sensors see through everything.";
const settingsOf = (site) => ({ site, sensors: withRole(site, "sensor").length });
const layoutOf = (places) => [...places.map(([x]) => x), ...places.map(([, y]) => y)];

function solved(settings) {
  const timeline = new Timeline(settings);
  timeline.seek(Infinity, Infinity);
  const { layout } = timeline.snapshot();
  timeline.free();
  return { layout };
}

async function solveHere(searches, report) {
  for (const search of searches) report(search, solved(search.settings));
}

/** The plan of a main search that is cut short, so that quick plans often beat it. */
function firstPlan(site, goal, seed) {
  const settings = { ...settingsOf(site), seed, weights: weightsFor(0.65), evaluations: 2400 };
  if (goal.kind !== "fewest") settings.add = settings.sensors ? 1 : 9;
  const hasty = { ...settings, evaluations: 20 };
  if (goal.kind === "best")
    return { settings, goal, layout: solved({ ...hasty, algorithm: "basin" }).layout.positions };
  const { add, radius, layout } = new Cover({ ...hasty, target: goal.target }).work(Infinity);
  return { settings: { ...settings, add, radius }, goal, layout };
}

const measured = (result) => outcomeOf(result, survey(result.settings, result.layout, false));
const compare = (site, result) => compareWithQuickPlans(site, measured(result), solveHere, () => {});

test("no plan on a chart beats the recommended one, for any goal, and a reload brings the same charts", async () => {
  const goals = [{ kind: "best" }, { kind: "fewest", target: 0.95 }, { kind: "radius", target: 0.95 }];
  const replaced = new Set();
  for (const [seed, site] of [orchard, warehouse, marsh].entries()) {
    for (const goal of goals) {
      const first = firstPlan(site, goal, seed);
      const { basis, others } = await compare(site, first);
      const own = measured(basis.result);
      assert.ok(others.length >= 5 && own.coverage >= (goal.target ?? 0));
      for (const other of others.filter(({ connected }) => connected)) {
        const cost = other[other.axis];
        const ownCost = own[other.axis];
        const where = `${goal.kind} on site ${seed}, by ${other.axis}`;
        // The page shows a tenth of a per cent, and three digits of a move.
        assert.ok(!(cost <= ownCost && other.coverage > own.coverage + 0.001), where);
        const movesLess = other.axis === "movement" && cost < 0.99 * ownCost;
        assert.ok(!(movesLess && other.coverage >= (goal.target ?? own.coverage)), where);
        assert.ok(!(goal.kind === "fewest" && other.number < own.number && other.coverage >= goal.target), where);
      }
      if (basis.result === first) continue;
      replaced.add(goal.kind);
      assert.match(basis.result.how, /took its place/);
      const again = await compare(site, JSON.parse(JSON.stringify(basis.result)));
      assert.deepEqual(again.basis.result.layout, basis.result.layout);
      assert.deepEqual(
        again.others.map(({ coverage }) => coverage),
        others.map(({ coverage }) => coverage),
      );
    }
  }
  assert.equal(replaced.size, goals.length, "Each goal needs a first plan that is beaten.");
});

test("a beaten plan gives way only if it is a recommendation", async () => {
  const settings = { ...settingsOf(marsh), add: 2, seed: 1, weights: weightsFor(0.2), evaluations: 800 };
  const heap = { settings, layout: [30, 30, 40, 40], how: "" };
  for (const result of [heap, { ...heap, goal: { kind: "best" }, isAdjusted: true }])
    assert.equal((await compare(marsh, result)).basis.result, result);
  const { basis } = await compare(marsh, { ...heap, goal: { kind: "best" } });
  assert.ok(basis.coverage > measured(heap).coverage);
});

test("a dragged sensor keeps to where it may stand, and no other moves", () => {
  const settings = { ...settingsOf(warehouse), add: 1 };
  const places = [...survey(settingsOf(warehouse), null, false).plan.start, [70, 10]];
  const layout = layoutOf(places);
  const placeOf = (sensor, x, y) => {
    const { positions } = moveSensor(settings, layout, sensor, x, y).survey.plan;
    assert.deepEqual(positions.toSpliced(sensor, 1), places.toSpliced(sensor, 1));
    return positions[sensor];
  };
  const isNear = ([x, y], [otherX, otherY]) => Math.hypot(x - otherX, y - otherY) < 1e-3;
  assert.deepEqual(placeOf(0, 20, 20), [3, 3], "fixed");
  assert.ok(isNear(placeOf(13, 79, 8), [69, 8]), "a reach of 15");
  assert.ok(isNear(placeOf(15, 100, 20), [80, 20]), "the outline");
  const besideRack = placeOf(15, 20, 11);
  assert.ok(isNear(besideRack, [20, 10]) && !contains(warehouse.features[1], [20, besideRack[1] - 1e-9]));
  assert.throws(() => moveSensor(settings, layout, 16, 0, 0), /does not belong/);
  assert.throws(() => moveSensor(settings, layout, 0, NaN, 0), /does not belong/);
});

test("a sensor is dragged in the site's own coordinates, also in degrees", () => {
  const corners = [[11, 48], [11.01, 48], [11.01, 48.01], [11, 48.01]]; // prettier-ignore
  const site = { type: "FeatureCollection", units: "degrees", features: [polygon("field", [corners])] };
  const [[x, y]] = moveSensor({ site, sensors: 0, add: 1 }, [1, 1], 0, 11.004, 48.007).survey.plan.positions;
  assert.ok(Math.hypot(x - 11.004, y - 48.007) < 1e-9);
});

test("a chain's weak point and a missed target are among the cautions, and a star has none", () => {
  const corridor = polygon("field", [[[0, 0], [50, 0], [50, 10], [0, 10]]]); // prettier-ignore
  function planWith(link, target) {
    const features = [corridor, point("gateway", [0, 5])];
    const site = { type: "FeatureCollection", units: "m", defaults: { radius: 5, link }, features };
    const settings = { site, sensors: 0, add: 5 };
    const layout = layoutOf([5, 15, 25, 35, 45].map((x) => [x, 5]));
    const result = { settings, layout, goal: { kind: "fewest", target } };
    return { site, result, today: survey(settingsOf(site), null, false), planned: survey(settings, layout, true) };
  }
  // Five disks in five squares cover π/4 of them.
  assert.deepEqual(cautions(planWith(11, 0.8)), [
    "This plan misses the target of 80 %, by 1.5 % of the site.",
    'If sensor "new 1" fails, 4 of the 5 sensors are cut off from the network, and 78.5 % of the site becomes uncovered. The map marks it and 2 other weak points.',
    NO_WALLS,
  ]);
  assert.deepEqual(answers(planWith(11, 0.8)), ["5 sensors cover 78.5 % of the site."]);
  assert.deepEqual(cautions(planWith(50, 0.7)), [NO_WALLS]);
  assert.equal(answers(planWith(50, 0.7))[0], "The target of 70 % is met with 5 sensors.");
});

test("the cautions say what walls do, and name a sensor that stands on one", () => {
  const [floor, ...walls] = siteOf({ site: office, add: 1 }).site.features;
  function cautionsOn(defaults, features, place = [3, 3]) {
    const site = { ...office, defaults, features: [floor, ...features, point("sensor", place)] };
    const planned = survey(settingsOf(site), [4, 4], true);
    return cautions({ site, result: { settings: {} }, today: planned, planned }).join(" ");
  }
  assert.equal(cautionsOn({}, []), NO_WALLS);
  assert.match(cautionsOn({ enclosed: true }, []), /no inner walls, so sensors see through everything/);
  assert.equal(cautionsOn({}, walls, [4, 4]), "");
  assert.equal(cautionsOn({ link: 9 }, walls, [4, 4]), "Walls block sensing, but radio passes through them.");
  assert.match(cautionsOn({}, walls, [8, 4]), /but moves pass through them. A sensor on a wall/);
});

test("a layer of walls joins a site, and neither loses its switches", () => {
  const { site } = siteOf({ site: office, add: 1 });
  const floor = { ...site, defaults: { radius: 6, enclosed: true }, features: withRole(site, "field") };
  const layer = { ...site, defaults: { radius: null, clearance: 0.2 }, features: withRole(site, "wall") };
  const together = joined({ site: floor }, layer, { replacesSensors: false });
  assert.deepEqual(together, { ...site, defaults: office.defaults });
});

test("a stored site in metres whose crs is in degrees opens in metres, as it was stored", () => {
  const stale = () => ({ ...JSON.parse(readFileSync("tests/fixtures/sites/stale-units.geojson", "utf8")) });
  const unitsRead = (site) => siteOf({ site, add: 1 }).site.units;
  assert.equal(unitsRead(stale()), "degrees");
  const { site, result } = fromStored({ site: stale(), result: { settings: { site: stale() } } });
  assert.deepEqual([site.units, unitsRead(site), unitsRead(result.settings.site)], ["m", "m", "m"]);
  assert.ok(fromStored({ site: { ...stale(), units: "degrees" } }).site.crs);
});

test("every two views that overlap are clipped against each other, and none against itself", () => {
  const views = Array.from({ length: 60 }, (_, i) => {
    const low = [(i * 37) % 50, (i * 11) % 23];
    return { d: `<${i}>`, low, high: low.map((x) => x + 4 + (i % 9)) };
  });
  const shapes = overlapShapes(views, "field", "blue");
  const clips = (one, other) => shapes.some(({ d, within }) => d.includes(one.d) && within[1].includes(other.d));
  const meet = (one, other) =>
    [0, 1].every((k) => Math.max(one.low[k], other.low[k]) < Math.min(one.high[k], other.high[k]));
  for (const one of views)
    for (const other of views.filter((view) => meet(one, view)))
      assert.equal(clips(one, other) || clips(other, one), one !== other);
  assert.ok(shapes.length <= 4);
});

test("a sensor at a wall is marked on its own side, and one in the open where it is", () => {
  const settings = { site: office, sensors: 0, add: 1, clearance: 0 };
  const onSheet = ([x, y]) => [20 * x, -20 * y];
  function markOf(place) {
    const { views } = survey(settings, place, false);
    return clearOfWalls(onSheet(place), views[0].map(onSheet), 6).map(Math.round);
  }
  assert.deepEqual(markOf([7.999, 4]), [154, -80]);
  assert.deepEqual(markOf([8.001, 4]), [166, -80]);
  assert.deepEqual(markOf([8.001, 0.001]), [166, -6]);
  assert.deepEqual(markOf([4, 4]), [80, -80]);
});

test("sensors that stand close together have names that cover neither each other nor a sensor", () => {
  const sheet = { width: 200, height: 200, em: 12, colour: String };
  const positions = [[100, 100], [104, 101], [100, 88], [30, 2]]; // prettier-ignore
  const ids = ["N10", "N11", "N12", "N13"];
  const names = nameShapes(sheet, { onSheet: (point) => point }, { ids, plan: { positions } }, [0, 1, 2, 3]);
  assert.equal(names.length, ids.length);
  for (const name of names) {
    const others = [...names.filter((other) => other !== name).map(({ x, y }) => [x, y]), ...positions];
    const covered = others.filter(([x, y]) => Math.abs(x - name.x) < 18 && Math.abs(y - name.y) < 11);
    assert.deepEqual(covered, [], name.text);
  }
});

test("fewer sensors are said to be possible only if one could be left out", () => {
  const findingsOf = (places) => {
    const settings = { ...settingsOf(marsh), add: places.length };
    const planned = survey(settings, layoutOf(places), true);
    return findings({ result: { settings, goal: { kind: "fewest", target: 0.05 } }, planned }).join(" ");
  };
  assert.equal(findingsOf([[90, 20]]), "");
  assert.match(findingsOf([[90, 20], [330, 30]]), /fails.*fewer sensors may exist/); // prettier-ignore
});
