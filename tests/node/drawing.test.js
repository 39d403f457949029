// The geometry of Plan's editor: crossings, roles, the origin and the sides' labels.
import assert from "node:assert/strict";
import { test } from "node:test";
import { crossingsInChain } from "../../www/plan/crossings.js";
import { closed, point, polygon, ringsOf } from "../../www/plan/features.js";
import { measuredFrom, originAfterChange } from "../../www/plan/origin.js";
import { withRoleChanged } from "../../www/plan/roles.js";
import { shapeAt } from "../../www/plan/selection.js";
import { sideLabels } from "../../www/plan/side-labels.js";
import { originShapes } from "../../www/shared/site-origin.js";

const corners = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const siteOf = (features, more) => ({ units: "m", defaults: {}, features, ...more });
const outlined = (text, more) => siteOf([polygon("field", [corners(text)])], more);
const textsOf = (shapes) => shapes.flatMap(({ text }) => text ?? []);
const FLAT = { origin: [0, 0], isDegrees: false, stretch: [1, 1] };
const SHEET = { width: 200, height: 100, em: 10, colour: (name) => name };

test("sides that cross are found, and sides that touch, lie in line or pass the date line are not", () => {
  assert.deepEqual(crossingsInChain(closed(corners("0,0 4,2 4,0 0,2")), FLAT), [[2, 1]]);
  assert.deepEqual(crossingsInChain(corners("0,0 4,0 0,2 4,2"), FLAT), []);
  assert.deepEqual(crossingsInChain(closed(corners("0,0 4,0 4,2 2,0 0,2")), FLAT), []);
  const comb = corners("0,0 1,0 1,1 2,1 2,0 3,0 3,2 0,2");
  for (let angle = 0; angle < 6; angle += 0.01) {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const turned = comb.map(([x, y]) => [cos * x - sin * y, sin * x + cos * y]);
    assert.deepEqual(crossingsInChain(closed(turned), FLAT), []);
  }
  const onDateLine = { origin: [179, 0], isDegrees: true, stretch: [1, 1] };
  assert.deepEqual(crossingsInChain(closed(corners("179,0 -179,0 -179,2 179.5,2 179.5,1 179,1")), onDateLine), []);
});

test("a shape can take every role and come back, and keeps only the properties of its role", () => {
  const outline = polygon("field", [corners("0,0 9,0 9,9 0,9")]);
  const zone = polygon("priority", [corners("1,1 3,1 3,3")]);
  for (const role of ["field", "hole", "keepout", "allowed"]) {
    const there = withRoleChanged([zone, outline], { index: 0 }, role);
    assert.deepEqual(
      there.features.find(({ properties }) => "weight" in properties),
      undefined,
    );
    const back = withRoleChanged(there.features, there.selection, "priority");
    assert.deepEqual(back.features[back.selection.index], zone);
    assert.deepEqual(back.features.toSpliced(back.selection.index, 1), [outline]);
  }
  const { features } = withRoleChanged([outline, zone], { index: 1 }, "hole");
  assert.deepEqual(shapeAt(features, [2.5, 1.5]), { index: 0, ring: 1 });
  assert.throws(() => withRoleChanged(features, { index: 0 }, "hole"), /cut-outs of its own/);
  assert.throws(() => withRoleChanged([outline], { index: 0 }, "hole"), /inside an outline/);
  const sensor = point("sensor", [1, 1], { id: "A", radius: 3, fixed: true });
  assert.deepEqual(withRoleChanged([sensor], { index: 0 }, "gateway").features, [
    point("gateway", [1, 1], { id: "A" }),
  ]);
});

test("a tracing's origin is a real corner, and other sites keep their coordinates", () => {
  const backdrop = { corner: [0, 9] };
  const notched = outlined("1,3.3 5,3.3 5,1 9,1 9,8 1,8");
  const origin = originAfterChange({ site: siteOf([]), backdrop }, notched);
  const moved = measuredFrom({ site: notched, backdrop }, origin);
  assert.deepEqual(ringsOf(moved.site.features[0]), [corners("0,0 4,0 4,-2.3 8,-2.3 8,4.7 0,4.7")]);
  assert.deepEqual(moved.backdrop.corner, [-1, 5.7]);
  assert.deepEqual(originAfterChange(moved, outlined("0.5,0 4,0 4,4")), [0.5, 0]);
  assert.equal(originAfterChange(moved, outlined("0,0 4,-9 4,4")), undefined);
  assert.equal(originAfterChange({ site: notched, backdrop }, outlined("1,1 4,1 4,4")), undefined);
  assert.equal(originAfterChange({ site: siteOf([]) }, notched), undefined);
  for (const tied of [{ units: "degrees" }, { crs: {} }])
    assert.equal(originAfterChange({ site: siteOf([], tied), backdrop }, notched), undefined);

  const marks = (site) => textsOf(originShapes(SHEET, { onSheet: (point) => point }, site));
  assert.deepEqual(marks(moved.site), ["0, 0", "x", "y"]);
  assert.deepEqual([marks(notched), marks({ ...moved.site, units: "degrees" })], [[], []]);
});

test("a side that is partly in view has its length there, and a side out of view has none", () => {
  const shapes = sideLabels(SHEET, [corners("100,50 900,50 900,-500")], String);
  assert.deepEqual(textsOf(shapes), ["800"]);
  assert.deepEqual([shapes[1].x, shapes[1].y], [150, 50]);
});
