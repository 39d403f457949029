// Drawing walls in Plan's editor: snapping, rectangles, doors, and the lines of a picture.
import assert from "node:assert/strict";
import { test } from "node:test";
import init from "../../lib/index.js";
import { survey } from "../../pkg/cstlbo.js";
import { cutDoor } from "../../www/plan/doors.js";
import { closed, mapPoints, point, polygon, thinWall } from "../../www/plan/features.js";
import { measuredFrom } from "../../www/plan/origin.js";
import { ontoLines } from "../../www/plan/picture-lines.js";
import { rolesFor, withRoleChanged } from "../../www/plan/roles.js";
import { draggableAt, wallAt, withoutSelection } from "../../www/plan/selection.js";
import { magnetsOf, rectangleBetween, snap, snapTogether } from "../../www/plan/snapping.js";
import { framing, placing } from "../../www/shared/site-frame.js";

await init();
const corners = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const wall = (text) => thinWall(corners(text));
const OUTLINE = polygon("field", [corners("0,0 40,0 40,20 0,20")]);
const siteOf = (features, more) => ({ type: "FeatureCollection", units: "m", defaults: { enclosed: true }, features, ...more }); // prettier-ignore
const placingOf = (site) => placing({ width: 553, height: 400, em: 10 }, framing(site));
/** It has 13.3 pixels to a metre, so the reach is 0.75 m. */
const PLACING = placingOf(siteOf([OUTLINE]));
const REACH = 10;
const magnets = (...walls) => magnetsOf([OUTLINE, ...walls], PLACING, REACH);

test("a tap snaps to a corner, to a side, to a right angle, and to where a right angle meets a side", () => {
  const walls = magnets(wall("0,10 20,10"), wall("24,4 36,10"), wall("10,2 10,14"));
  function landing(tapped, ...neighbours) {
    const { point, on, squareTo } = snap(walls, PLACING.onSheet(tapped), neighbours);
    return [...point, on, squareTo.length];
  }
  assert.deepEqual(landing([20.3, 9.6]), [20, 10, "corner", 0]);
  assert.deepEqual(landing([10.3, 9.6]), [10, 10, "corner", 0]);
  assert.deepEqual(landing([5.123, 10.4]), [5.12, 10, "side", 0]);
  assert.deepEqual(landing([5.123, 15.4]), [5.12, 15.4, undefined, 0]);
  assert.deepEqual(landing([30.4, 15], { point: [30, 20] }), [30, 15, undefined, 1]);
  assert.deepEqual(landing([30.4, 7.3], { point: [30, 20] }), [30, 7, "side", 1]);
  assert.deepEqual(landing([30.4, 15.3], { point: [30, 20] }, { point: [2, 15] }), [30, 15, undefined, 2]);
  // The sheet's y points down, so this side rises by 4 in 3.
  assert.deepEqual(landing([26.3, 18.4], { point: [30, 15], direction: [0.6, -0.8] }), [26, 18, undefined, 1]);
  // A short side of a curve keeps its angle.
  assert.deepEqual(landing([30.5, 16], { point: [30, 15] }), [30.5, 16, undefined, 0]);
});

test("walls that were snapped by careless taps let nothing through, on a slanted floor and in degrees", () => {
  const frames = [
    { units: "m", origin: [0, 0], size: 1 },
    { units: "m", origin: [512345, 5412345], size: 1 },
    { units: "degrees", origin: [13.4, 0], size: 1e-5 },
    { units: "degrees", origin: [179.9999, 52.5], size: 1e-5 },
  ];
  for (const { units, origin, size } of frames) {
    for (let angle = 0.1; angle < 6; angle += 0.7) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      function placed([x, y]) {
        const east = origin[0] + size * (cos * x - sin * y);
        return [units === "degrees" && east > 180 ? east - 360 : east, origin[1] + size * (sin * x + cos * y)];
      }
      const site = siteOf([mapPoints(OUTLINE, placed)], { units, defaults: { enclosed: true, radius: 100 } });
      const view = placingOf(site);
      function tap(at, neighbours) {
        const [x, y] = view.onSheet(placed(at));
        return snap(magnetsOf(site.features, view, REACH), [x + 5 * cos, y - 4], neighbours).point;
      }
      for (const [from, to] of ["0,10 40,10", "15,20 15,10"].map(corners)) {
        const start = tap(from);
        site.features.push(thinWall([start, tap(to, [{ point: start }])]));
      }
      // The three rooms are convex, so a sensor in each sees all of it. What it sees beyond is covered twice.
      site.features.push(...corners("20,5 7,15 30,15").map((at) => point("sensor", placed(at))));
      const versions = units === "m" ? [site, measuredFrom({ site }, placed([40, 20])).site] : [site];
      for (const version of versions) {
        const { coverage, redundancy } = survey({ site: version, sensors: 3 }, null, false).plan;
        assert.ok(coverage > 1 - 1e-9 && redundancy < 1e-9, `${origin} ${angle}: ${coverage} ${redundancy}`);
      }
    }
  }
});

test("a rectangle follows the building's axes, and leaves no strip beside a wall", () => {
  const beside = magnets(thinWall(closed(corners("0,4 10,4 10,8 0,8"))));
  assert.deepEqual(rectangleBetween(beside, corners("10.4,0 16,12")), corners("10,0 16,0 16,12 10,12"));
  assert.deepEqual(rectangleBetween(beside, corners("16,8.3 10,4")), corners("16,8 10,8 10,4 16,4"));
  const slanted = magnetsOf([polygon("field", [corners("0,0 32,24 26,32 -6,8")])], PLACING, REACH);
  assert.deepEqual(rectangleBetween(slanted, corners("0,0 5,10")), corners("0,0 8,6 5,10 -3,4"));
});

const cut = (features, at, more) =>
  cutDoor(siteOf([OUTLINE, ...features]), PLACING, PLACING.onSheet(at), { width: 1, reach: REACH, ...more });

test("a door goes through every wall that overlaps there, and stays between corners and junctions", () => {
  const rests = (...given) => cut(...given).features.slice(1);
  const walls = (...texts) => texts.map(wall);
  assert.deepEqual(rests(walls("0,10 40,10"), [5, 10.3]), walls("0,10 4.5,10", "5.5,10 40,10"));
  assert.deepEqual(rests(walls("2,10 9,10 9,15"), [8.8, 9.9]), walls("2,10 8,10", "9,10 9,15"));
  assert.deepEqual(rests(walls("2,10 2.6,10"), [2.2, 10]), []);
  assert.deepEqual(rests(walls("0,10 40,10", "9,10 9,20"), [9.2, 9.8]), walls("0,10 9,10", "10,10 40,10", "9,10 9,20"));
  assert.deepEqual(
    rests(walls("2,2 8,2 8,8 2,8 2,2", "8,2 8,9 14,9 14,2 8,2", "8.5,3 8.5,7"), [7.9, 5]),
    walls("8,5.5 8,8 2,8 2,2 8,2 8,4.5", "8,5.5 8,9 14,9 14,2 8,2 8,4.5", "8.5,3 8.5,7"),
  );
  assert.match(cut([], [5, 0.2]).refusal, /outline/);
  assert.match(cut(walls("2,0 8,0 8,8"), [5, 0.2]).refusal, /outline/);
  assert.match(cut([polygon("wall", [corners("4,4 8,4 8,8")])], [6, 4]).refusal, /solid obstacle/);
  assert.match(cut(walls("0,10 40,10"), [5, 5]).refusal, /no wall here/);
});

test("a tap finds the picture's lines and the gaps in them, but neither letters nor dark ground", () => {
  const isWall = ([x, y]) => Math.abs(x - 100) < 1.25 || (Math.abs(y - 50) < 1.25 && x > 100);
  assert.deepEqual(ontoLines(isWall, [95, 55], REACH), { place: [100, 50], isJunction: true });
  assert.deepEqual(ontoLines(isWall, [95, 75], REACH), { place: [100, 75], isJunction: false });
  const withFarWall = ([x, y]) => isWall([x, y]) || (Math.abs(x - 93) < 1 && y < 40);
  assert.deepEqual(ontoLines(withFarWall, [95, 55], REACH).place, [100, 50]);
  const isLetter = ([x, y]) => Math.abs(x - 100) < 1 && Math.abs(y - 50) < 5;
  for (const ink of [isLetter, ([x]) => x < 100]) assert.deepEqual(ontoLines(ink, [95, 55], REACH).place, [95, 55]);

  function ink(place) {
    const [x, y] = PLACING.onSite(place);
    return !(x > 9.5 && x < 10.5 && y < 10.1);
  }
  const [[start], [end]] = cut([wall("0,10 40,10"), wall("9,10 9,20")], [9.3, 10.5], { ink }).ends;
  assert.ok(Math.abs(start - 9.5) < 0.1 && Math.abs(end - 10.5) < 0.1, `${start} ${end}`);
});

test("a wall is picked by its line, dragged onto another, shortened, and made a zone if it is closed", () => {
  const room = wall("2,2 8,2 8,8 2,8 2,2");
  const features = [OUTLINE, room, wall("20,2 20,8 26,8")];
  const at = (x, y) => PLACING.onSheet([x, y]);
  assert.deepEqual(
    [wallAt(features, PLACING, at(5, 2.3)), wallAt(features, PLACING, at(5, 5))],
    [{ index: 1 }, undefined],
  );
  assert.deepEqual(draggableAt(features, { index: 2 }, PLACING, at(20, 5)), { index: 2 });
  const { move } = snapTogether(magnets(features[2]), corners("2,2 8,2 8,8 2,8"), [11.7 * PLACING.scale, 3]);
  assert.deepEqual(mapPoints(room, move), wall("14,2 20,2 20,8 14,8 14,2"));

  const shorter = withoutSelection(features, { index: 2, ring: 0, corner: 0 });
  assert.deepEqual(shorter[2], wall("20,8 26,8"));
  assert.equal(withoutSelection(shorter, { index: 2, ring: 0, corner: 0 }).length, 2);
  assert.deepEqual(withoutSelection(features, { index: 1, ring: 0, corner: 0 })[1], wall("8,2 8,8 2,8 8,2"));

  assert.equal(rolesFor(features[2]).length, 1);
  for (const role of ["keepout", "wall", "field"]) {
    const changed = withRoleChanged(features, { index: 1 }, role).features;
    assert.deepEqual(changed[1], polygon(role, [corners("2,2 8,2 8,8 2,8")]));
    assert.deepEqual(withRoleChanged(changed, { index: 1 }, "thin").features, features);
  }
});
