// Lists the words of the rules' language with their meanings, for the editor.
import { make } from "./dom.js";

const MEANINGS = [
  ["try E", "Evaluates the point E, and goes there if it is better."],
  ["move E", "Evaluates the point E, and always goes there."],
  ["d = E", "Names a value for the rest of this turn."],
  ["remember v = E", "Names a value that the learner keeps from turn to turn. It starts at 0."],
  ["x, own", "Where the learner is now, and the best place that it has been."],
  ["best, mean", "The best point so far, and the mean of the class."],
  ["second, worst", "The learners that are ranked second and last."],
  ["A, B, C", "Three different classmates, drawn anew after each try or move."],
  ["r, g", "A random number for each coordinate: r is uniform from 0 to 1, and g is standard normal."],
  ["u", "One random number from 0 to 1 for all coordinates. Each r, g or u is a new draw."],
  ["lower, upper, n", "The bounds, and the number of coordinates."],
  ["t", "The share of the run that is done, from 0 to 1."],
  ["f(A)", "The fitness of x, own, best, second, worst, A, B or C. Lower is better."],
  ["if(P < Q, E, F)", "E where the comparison holds, and F elsewhere. You can also use <=, > and >=."],
  ["norm(E)", "The length of E."],
  ["+ - * / ^", "These work on each coordinate, as do abs, sqrt, exp, log, sin, cos, round, min and max."],
  ["#", "Begins a comment."],
];

export function namesAndMeanings() {
  const entries = MEANINGS.flatMap(([name, meaning]) => [make("dt", {}, name), make("dd", {}, meaning)]);
  return make(
    "details",
    { className: "rule-names" },
    make("summary", {}, "Names and their meanings"),
    make(
      "p",
      {},
      "A rule says what one learner does on its turn. In each iteration, every learner runs all its lines.",
    ),
    make("dl", { tabIndex: 0 }, ...entries),
  );
}
