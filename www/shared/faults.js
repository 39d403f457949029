// Errors and notes have a kind, and an error may name its setting. The pages read those, and never a message's words.
/** @import {Note, Refusal} from "../../pkg/cstlbo.js" */

/** What was thrown, in words. @param {unknown} fault */
export const messageOf = (fault) => (fault instanceof Error ? fault.message : String(fault));

/** The parts of what was thrown. An error that is no refusal has only a reason. @param {unknown} fault @returns {Refusal} */
export function partsOf(fault) {
  const { kind = "invalid", setting = null, line = null, character = null, reason = messageOf(fault) } = Object(fault);
  return { kind, setting, line, character, reason };
}

/** An error as Rust makes them, for a value that the page itself refuses. @param {string} setting @param {string} reason */
export const refusal = (setting, reason) => Object.assign(new Error(`${setting}: ${reason}`), { setting, reason });

/** An error as plain data, which keeps its parts on the way from a worker. @param {unknown} fault */
export const packed = (fault) => ({ message: messageOf(fault), ...partsOf(fault) });

/** @param {ReturnType<typeof packed>} data */
export const unpacked = ({ message, ...parts }) => Object.assign(new Error(message), parts);

/** @param {Note | string} note */
export const textOf = (note) => (typeof note === "string" ? note : note.text);
