// What the figure asks of a picture of one moment.
/** @import {Move, Shape, Sheet} from "../shared/types.js" */
/** @import {Projection} from "./view.js" */

/** @typedef {{role: string, text: string, learner: number, point: number[]}} Grip something that can be dragged */

/**
 * @typedef {object} Picture
 * @property {string} description what it is, for those who cannot see it
 * @property {string[]} words what it shows. If it has stages, there is one clause for each.
 * @property {string[]} stages the names of those in which it is built
 * @property {(sheet: Sheet, time: number, picked: string) => Shape[]} scene at time k, the first k stages are complete
 * @property {Move} [move] the move, if its equation goes with the picture
 * @property {(sheet: Sheet) => {projection: Projection, people: Grip[]}} [grips]
 * @property {(sheet: Sheet, place: number[], time: number) => string} [termAt]
 */

export {};
