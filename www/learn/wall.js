// Draws the class of the whole sensor problem as a wall of small fields.
/** @import {Moment, Setup} from "../shared/types.js" */
/** @import {Picture} from "./picture.js" */
import { ClassWall } from "../shared/class-wall.js";
import { rectangle } from "../shared/shapes.js";
import { cost } from "./costs.js";
import { key } from "./marks.js";

const KEY = [
  { name: "hole", text: "uncovered" },
  { name: "once", text: "covered" },
  { name: "twice", text: "covered twice" },
];

const wall = new ClassWall();

/** @param {Setup} setup @param {Moment} moment @returns {Picture} */
export function wallPicture({ settings }, { x: layouts, f }) {
  const best = Math.min(...f);
  const teacher = f.indexOf(best);
  return {
    description: `A wall of ${layouts.length} small fields, one for each learner.`,
    words: [
      `The teacher is learner ${teacher + 1}, with a fitness of ${cost(best)}.`,
      `The worst learner has ${cost(Math.max(...f))}.`,
    ],
    stages: [],
    scene(sheet) {
      const box = { x: 0, y: 0, width: sheet.width, height: sheet.height - 2 * sheet.em };
      const shapes = wall.scene(sheet, { layouts, field: settings, teacher }, box);
      const bottom = Math.max(...wall.tiles.map(({ y, height }) => y + height));
      // The frames have the learners' colour, and lie under the teacher's own.
      const frames = { d: wall.tiles.map(rectangle).join(""), stroke: sheet.colour("accent"), width: 2.5 };
      return [frames, ...shapes, ...key(sheet, KEY, bottom + 1.3 * sheet.em)];
    },
  };
}
