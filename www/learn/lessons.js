// The lessons in their order, by their names in links.
// Seeds are chosen so that a step's arrows can be told apart. tests/browser/learn-claims.test.js checks what the steps claim.
/** @import {Lesson, Step} from "./lessons/step.js" */
import { better, sandbox, whole } from "./lessons/closing.js";
import { forty, sensors } from "./lessons/layouts.js";
import { rule } from "./lessons/rules.js";
import { cdg, egci, qilr } from "./lessons/strategies.js";
import { fairness, origin } from "./lessons/testing.js";
import { learner, teacher } from "./lessons/tlbo.js";

/** The numbered lessons. @type {Record<string, Lesson>} */
export const COURSE = { sensors, forty, teacher, learner, cdg, egci, qilr, fairness, origin, whole, better, rule };

/** @type {Record<string, Lesson>} */
export const LESSONS = { ...COURSE, sandbox };

/** A lesson's name, after its number if it has one. @param {string} lesson */
export function headingOf(lesson) {
  const number = Object.keys(COURSE).indexOf(lesson) + 1;
  return number ? `${number}. ${LESSONS[lesson].name}` : LESSONS[lesson].name;
}

/** Whether a step shows the class on a map, where any landscape and any algorithm can be drawn. @param {Step} step */
export const isMap = ({ picture, chart }) => !picture && !chart;
