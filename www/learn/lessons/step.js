// What a step of a lesson is made of.
/** @import {Given} from "../../shared/types.js" */

/**
 * What a step's figure shows. With neither `picture` nor `chart`, it is the class on a map.
 * @typedef {object} View
 * @property {Given} [settings]
 * @property {number} [at] the iterations that are complete when it opens
 * @property {number} [move] the move of the next that it opens on
 * @property {"gaps" | "tries"} [fan] between iterations, the arrows of the next
 * @property {string} [upTo] the last term that is drawn, if the move is shown only in part
 * @property {number} [holdAt] the stage at which the building of the move waits
 * @property {"sensor" | "sensorMap" | "smallFields" | "layout" | "wall"} [picture] the run as fields of sensors
 * @property {"trial" | "fairness" | "origin" | "savings" | "duel"} [chart] whole runs, compared
 * @property {number} [evaluations] the budget of a `duel`, if it is not the paper's
 * @property {string} [example] the example rule that it opens on
 * @property {string} [draft] steps that have the same name here share the rule that the user types
 * @property {("cstlbo" | "rematched" | "anneal" | "annealRematched")[]} [layouts] those that `savings` compares
 * @property {Record<string, string>} [choices] the figure's own choices, by their names in a link
 * @property {number} [stride] the iterations that Step makes, if more than one
 * @property {("playback" | "weights" | "seed" | "sandbox" | "program" | "editor")[]} [offers] what stands beside the figure, if not the usual
 */

/**
 * @typedef {object} Question
 * @property {string} ask
 * @property {string[]} options
 * @property {number} answer the index of the right option. tests/browser/learn-claims.test.js works it out from the run.
 * @property {string} because
 * @property {View} before what differs in the figure until the question is answered
 */

/**
 * @typedef {object} Words
 * @property {string} id the step's name in links, which never changes. The second release's steps are named by numbers.
 * @property {string} title
 * @property {string[]} [text] in the markup of markup.js
 * @property {string} [try]
 * @property {Question} [question]
 */

/** @typedef {View & Words} Step */
/** @typedef {{name: string, steps: Step[]}} Lesson */

/** @param {string} algorithm @param {number} seed */
export const bowl = (algorithm, seed) => ({ problem: "bowl", algorithm, seed });

/** The paper's field, with its class of 30. @param {string} algorithm */
export const papersField = (algorithm) => ({ problem: "wsn", algorithm, seed: 1, population: 30, iterations: 300 });

/** The step that ends a lesson. @param {View} view the figure that gives the answer @param {Question} question @returns {Step} */
export const questionStep = (view, question) => ({
  id: "question",
  title: "What do you expect?",
  offers: [],
  ...view,
  question,
});

/** The letter by which an option is known. @param {number} index */
export const letterOf = (index) => "ABCDEFGH"[index];
