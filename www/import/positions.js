// Previews a file of positions.
/** @import {PositionChoices, Positions} from "../../pkg/cstlbo.js" */
/** @import {Sheet} from "../shared/types.js" */
/** @import {Uses} from "./controls.js" */
import { largest } from "../shared/catalogue.js";
import { chart } from "../shared/chart.js";
import { counted } from "../shared/format.js";
import { circle } from "../shared/shapes.js";
import { UseQuestion, choice, columnChoice, columnValue, textBox } from "./controls.js";
import { preview } from "./preview.js";

const COORDINATE_KINDS = [
  ["false", "Flat: x and y"],
  ["true", "Degrees"],
];
const DOT_RADIUS = 2.5;

/** @param {Positions} found */
const axisLabels = ({ columns }) => (columns?.degrees ? { x: "Longitude", y: "Latitude" } : { x: "x", y: "y" });

/** @param {Sheet} sheet @param {Positions} found */
function plot(sheet, found) {
  const labels = axisLabels(found);
  const across = { label: labels.x, values: found.points.map(([x]) => x), pad: 0.06 };
  const up = { label: labels.y, values: found.points.map(([, y]) => y), pad: 0.06 };
  const { shapes, X, Y } = chart(sheet, across, up);
  const dots = found.points.map(([x, y]) => circle(X(x), Y(y), DOT_RADIUS));
  return [...shapes, { d: dots.join(""), fill: sheet.colour("accent") }];
}

/** @param {Positions} found @param {(changes: PositionChoices) => void} choose @param {PositionChoices} choices */
function controls(found, choose, choices) {
  const { account, columns, unit } = found;
  const labels = axisLabels(found);

  /** The index of an axis's column. Until the reader has both, it is what the user chose. @param {"x" | "y"} axis */
  function columnOf(axis) {
    if (columns) return columns[axis];
    return choices[axis] ? Number(choices[axis]) - 1 : undefined;
  }

  /** @param {"x" | "y"} axis */
  function valueOf(axis) {
    const column = columnOf(axis);
    return column === undefined ? null : columnValue(column);
  }

  /** Choosing the other axis's column swaps the two. @param {"x" | "y"} axis @param {"x" | "y"} other */
  const axisChoice = (axis, other) =>
    columnChoice(labels[axis], account, columnOf(axis), (value) => {
      const isSwap = value === valueOf(other);
      choose({ [axis]: value, [other]: isSwap ? valueOf(axis) : valueOf(other) });
    });

  const isDegrees = Boolean(columns?.degrees ?? choices.degrees);
  const made = [
    axisChoice("x", "y"),
    axisChoice("y", "x"),
    columnChoice("Id", account, columns?.id, (id) => choose({ id }), "1, 2, 3, …"),
    choice("Coordinates", COORDINATE_KINDS, isDegrees, (value) => choose({ degrees: value === "true" })),
  ];
  if (!columns?.degrees) made.push(textBox("Unit", choices.unit ?? unit, (typed) => choose({ unit: typed })));
  return made;
}

/** @param {Positions} found */
function roles(found) {
  const labels = axisLabels(found);
  return [
    { label: labels.x, column: found.columns?.x },
    { label: labels.y, column: found.columns?.y },
    { label: "Id", column: found.columns?.id },
  ];
}

/**
 * Gives the positions, their use, and whether the user changed how they are read; or nothing, if the user cancels.
 * @param {Blob} file @param {string} name @param {(found: Positions) => Uses} usesOf
 */
export async function previewPositions(file, name, usesOf) {
  const question = new UseQuestion();
  let isCorrected = false;
  const found = await preview(file, name, {
    largest: largest.positions,
    choices: /** @type {PositionChoices} */ ({}),
    read: (remote, bytes, choices) => remote.call("readPositions", bytes, choices),
    controls,
    roles,
    question(found, choices) {
      isCorrected = Object.keys(choices).length > 0;
      return question.ask(usesOf(found));
    },
    acceptLabel: ({ points }) => `Use ${counted(points.length, "position")}`,
    picture: (found) => ({
      scene: (sheet) => plot(sheet, found),
      description: `A plot of ${counted(found.points.length, "position")}.`,
    }),
  });
  return found && { found, use: question.use, isCorrected };
}
