// One move as an equation in MathML, with its numbers, and as a plain sentence.
/** @import {Move} from "../shared/types.js" */
import { make } from "../shared/dom.js";
import { brief, figure } from "../shared/format.js";
import { chain, hasVertex } from "./walk.js";

/** @param {string} base @param {string} index */
const sub = (base, index) => `<msub><mi>${base}</mi><mi>${index}</mi></msub>`;
/** @param {string} index */
const X = (index) => sub("X", index);
/** @param {string} index */
const squared = (index) => `<msubsup><mi>X</mi><mi>${index}</mi><mn>2</mn></msubsup>`;
/** @param {string} a @param {string} b */
const gap = (a, b) => `<mo stretchy="false">(</mo>${a}<mo>−</mo>${b}<mo stretchy="false">)</mo>`;
const [PLUS, DOT, RANDOM] = ['<mo form="infix">+</mo>', "<mo>·</mo>", "<mi>r</mi><mo>∘</mo>"];
/** @param {string} k @param {string} a @param {string} b */
const guidance = (k, a, b) => `${RANDOM}<mi>SF</mi>${DOT}${sub("LF", k)}${DOT}${gap(a, b)}`;
const HALF_LAMBDA = `<mn>½</mn><mi>λ</mi>${DOT}`;

const VERTEX = `<mfrac><mi>Num</mi><mrow><mn>2</mn>${DOT}<mi>Den</mi></mrow></mfrac>`;

/** The coordinates in which QILR found no vertex. @param {Move} move */
const missing = (move) => ["x", "y"].filter((_, j) => move.phase === "qilr" && !hasVertex(move, j));

/** @param {Move} move */
const peerIsBetter = ({ numbers, previousFitness }) => numbers.fPeer < previousFitness;

/** Each term's markup, by the name that the optimiser gives it. @param {Move} move @returns {Record<string, string>} */
const formulas = (move) => ({
  teacher: RANDOM + gap(X("best"), `<mi>TF</mi>${DOT}<mi>M</mi>`),
  cdg1: guidance("1", X("best"), X("i")),
  cdg2: guidance("2", X("better"), X("worst")),
  cdg3: guidance("3", "<mi>M</mi>", X("r1")),
  cdg4: guidance("4", X("r2"), X("i")),
  step: RANDOM + (peerIsBetter(move) ? gap(X("peer"), X("i")) : gap(X("i"), X("peer"))),
  egci1: HALF_LAMBDA + gap(X("best"), X("r1")),
  egci2: HALF_LAMBDA + gap(X("r2"), X("worst")),
  qilr: gap([VERTEX, `${VERTEX}<mtext>\u00a0or\u00a0</mtext>${X("best")}`, X("best")][missing(move).length], X("i")),
});

/** QILR's Num, from the squares, or its Den. @param {string} name @param {(index: string) => string} power */
function definition(name, power) {
  const parts = [
    ["p", "q", "best"],
    ["q", "i", "p"],
    ["i", "p", "q"],
  ].map(([a, b, whose]) => gap(power(a), power(b)) + sub("f", whose));
  return make("p", { innerHTML: `<math><mi>${name}</mi><mo>=</mo>${parts.join(PLUS)}</math>` });
}

/** @param {number[]} vector */
const pair = (vector) => `(${vector.map((x) => figure(x, 3)).join(", ")})`;

/** @param {string} markup only ever this file's own @param {number[]} vector */
function row(markup, vector, colour = "ink") {
  const element = make("div", { innerHTML: `<math>${markup}</math>` }, make("span", {}, pair(vector)));
  element.style.color = `var(--${colour})`;
  return element;
}

/** @param {Move} move */
export function equation(move) {
  const { from, terms, candidate, vectors, numbers } = move;
  const clipped = chain(move)[terms.length].some((x, j) => Math.abs(x - candidate[j]) > 1e-9 * (1 + Math.abs(x)));
  const total = row(
    `<mo form="infix">=</mo><mtext>candidate${clipped ? ", clipped to the box" : ""}</mtext>`,
    candidate,
  );
  total.className = "total";
  /** @type {Record<string, string>} */
  const names = {
    lambda: "λ",
    fPeer: "f(peer)",
    fBest: "f(best)",
    fP: "f(p)",
    fQ: "f(q)",
    mean: "M",
    best: "X(best)",
    r: "r",
    num: "Num",
    den: "Den",
  };
  const values = [
    ...["r", "num", "den", "best", "mean"]
      .filter((name) => name in vectors)
      .map((name) => `${names[name]} = ${pair(vectors[name])}`),
    ...Object.entries(numbers).map(([name, value]) => `${names[name] ?? name} = ${brief(value, 3)}`),
  ];
  const unbroken = values.map((text) => text.replaceAll(" ", "\u00a0")).join(" · ");
  return [
    row(X("i"), from),
    ...terms.map(({ name, vector }, k) => row(PLUS + formulas(move)[name], vector, `term-${k + 1}`)),
    total,
    ...(move.phase === "qilr" ? [definition("Num", squared), definition("Den", X)] : []),
    make("p", {}, unbroken),
  ];
}

/** @param {Move} move */
export function sentence(move) {
  const { phase, learner, terms, accepted, fitness, previousFitness, numbers } = move;
  const peer = peerIsBetter(move) ? "toward a better classmate" : "away from a classmate who is no better";
  const action = {
    teacher: `Teacher phase: learner ${learner + 1} steps along the gap from ${numbers.TF === 2 ? "twice " : ""}the mean to the teacher${terms.length > 1 ? ", plus CDG's four gaps" : ""}`,
    learner: `Learner phase: learner ${learner + 1} steps ${peer}${terms.length > 1 ? ", plus EGCI's two gaps" : ""}`,
    qilr: missing(move).length
      ? `QILR: Den is too small to give a vertex, so learner ${learner + 1} takes the teacher's ${missing(move).join(" and ")}`
      : `QILR: learner ${learner + 1} jumps to the vertex of each coordinate's parabola`,
  }[phase];
  let digits = 4;
  while (digits < 15 && fitness !== previousFitness && figure(fitness, digits) === figure(previousFitness, digits))
    digits++;
  const [after, before] = [figure(fitness, digits), figure(previousFitness, digits)];
  return `${action}; ${accepted ? `${after} beats ${before}, so the candidate is kept` : `${after} does not beat ${before}, so the candidate is dropped`}.`;
}
