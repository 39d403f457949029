// The shapes of the Learn page's map.
import assert from "node:assert/strict";
import { test } from "node:test";
import init from "cstlbo";
import { resolve, visit } from "../../pkg/cstlbo.js";
import { ClassMap } from "../../www/learn/map.js";
import { mark } from "../../www/learn/marks.js";
import { Terrain } from "../../www/learn/terrain.js";

await init();

/** About the least room that a bold text takes. */
function boxOf({ text, x, y, align }, em) {
  const width = 0.55 * em * text.length;
  const left = align === "middle" ? x - width / 2 : x;
  return { left, right: left + width, top: y - em / 2, bottom: y + em / 2 };
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

test("no label covers the optimum or the scale bar", (t) => {
  // The contours take most of a map's time, and no label's place depends on them.
  t.mock.method(Terrain.prototype, "sample", () => {});
  const sheet = { width: 351, height: 348, em: 13, colour: (name) => name };
  let labelCount = 0;
  for (const [problem, seed] of [
    ["bowl", 140],
    ["valley", 2],
    ["ripples", 3],
  ]) {
    const setup = resolve({ problem, seed, population: 10, iterations: 60 });
    const map = new ClassMap(setup, visit(setup.given, 0, 0, []));
    for (let k = 0; k < 240; k++) {
      const moment = visit(setup.given, 2 * Math.floor(k / 30), 1 + (k % 30), []);
      map.update(setup, moment, { follow: true, dragging: false });
      const shapes = map.scene(sheet);
      const { place, box } = map.projection(sheet);
      const [x, y] = place(moment.optimum);
      const number = shapes.find(({ text }) => text);
      const kept = [{ ...boxOf(number, sheet.em), left: box.x + 8 }];
      const isOnMap = x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
      if (isOnMap) kept.push({ left: x - 7, right: x + 7, top: y - 7, bottom: y + 7 });
      for (const label of shapes.filter(({ text, stroke }) => text && stroke && text !== number.text)) {
        if (label.y > box.y + box.height || label.x > box.x + box.width) continue;
        labelCount++;
        assert.ok(!kept.some((box) => overlap(box, boxOf(label, sheet.em))), `${problem}, ${k}: ${label.text}`);
      }
    }
  }
  assert.ok(labelCount > 3000);
});

test("a learner and a sensor differ in both shape and colour", () => {
  const [learner, sensor] = ["learner", "sensor dot"].map((name) =>
    mark({ em: 13, colour: (name) => name }, name, [0, 0]),
  );
  const isRound = ({ d }) => d.includes("a");
  assert.deepEqual([isRound(learner), isRound(sensor), learner.fill === sensor.fill], [false, true, false]);
});
