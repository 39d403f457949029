// Holds made-up sites to try, and an empty one to draw on.
/** @import {Feature, Site} from "../shared/types.js" */
/** @import {Project} from "./work.js" */
import { point, polygon, thinWall } from "./features.js";

/** @param {string} text as in "0,0 10,0 10,5" */
const corners = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));

/** @param {string} text as for `corners` @param {(i: number) => object} [propertiesOf] */
const sensors = (text, propertiesOf) =>
  corners(text).map((place, i) => point("sensor", place, { id: `S${i + 1}`, ...propertiesOf?.(i) }));

/** A level wall from x = 0 to 40, with a door of 1 m that begins at each x given. @param {number} y @param {number[]} doors */
function corridorWall(y, doors) {
  const starts = [0, ...doors.map((x) => x + 1)];
  return [...doors, 40].map((end, i) => thinWall(corners(`${starts[i]},${y} ${end},${y}`)));
}

/** @type {Record<string, {defaults: Site["defaults"], features: Feature[]}>} */
export const EXAMPLES = {
  "An orchard with a pond": {
    defaults: { radius: 24 },
    features: [
      polygon("field", [
        corners("0,10 90,0 190,18 205,95 150,150 95,138 70,160 10,130"),
        corners("120,60 150,55 165,78 150,102 122,96 112,78"),
      ]),
      polygon("keepout", [corners("28,88 62,88 62,112 28,112")]),
      polygon("priority", [corners("20,18 80,12 84,52 22,56")], 3),
      ...sensors(
        "15,25 30,40 42,22 55,45 70,25 48,66 20,70 85,60 100,20 112,35 95,95 80,120 70,82 140,25 175,40 180,90 135,122 20,120",
      ),
    ],
  },
  "A warehouse with a gateway": {
    defaults: { radius: 9, link: 16, reach: 15 },
    features: [
      polygon("field", [corners("0,0 80,0 80,30 45,30 45,55 0,55")]),
      ...[10, 22, 34].map((y) => polygon("keepout", [corners(`8,${y} 36,${y} 36,${y + 5} 8,${y + 5}`)])),
      polygon("priority", [corners("62,0 80,0 80,30 62,30")], 2),
      ...sensors("3,3 76,26 14,6 26,7 40,5 42,18 30,18 16,19 4,24 20,31 40,33 12,47 30,46 54,8 52,22", (i) =>
        i < 2 ? { fixed: true, radius: 12 } : {},
      ),
      point("gateway", [44, 10]),
    ],
  },
  "A marsh, watched from its banks": {
    defaults: { radius: 60 },
    features: [
      polygon("field", [corners("0,40 90,0 210,30 330,10 420,70 400,150 300,130 200,170 80,140 10,120")]),
      polygon("keepout", [corners("-5,62 95,42 205,72 325,48 425,85 415,118 305,102 200,132 85,108 0,102")]),
      polygon("allowed", [corners("60,135 200,160 310,122 400,140 395,175 300,155 200,195 55,165")]),
    ],
  },
  "An office with walls": {
    defaults: { radius: 6, enclosed: true },
    features: [
      polygon("field", [corners("0,0 40,0 40,20 0,20")]),
      ...corridorWall(11, [0.6, 5.6, 10.6, 15.6, 20.6, 28.6, 34.6]),
      ...corridorWall(9, [0.6, 8.6, 16.6, 22.6, 30.6]),
      ...[5, 10, 15, 20, 28, 34].map((x) => thinWall(corners(`${x},11 ${x},20`))),
      ...[8, 16, 22, 30].map((x) => thinWall(corners(`${x},0 ${x},9`))),
      polygon("wall", [corners("34,4 35,4 35,5 34,5")]),
    ],
  },
  "An empty sheet": { defaults: { radius: 10 }, features: [] },
};

/** @param {string} name @returns {Project} */
export const exampleNamed = (name) => ({
  name: EXAMPLES[name].features.length ? name : "My drawing",
  site: { type: "FeatureCollection", units: "m", ...EXAMPLES[name] },
  isEdited: false,
});
