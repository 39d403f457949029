// Writes one move as an equation in MathML, with its numbers and the meaning of each symbol.
/** @import {Move} from "../shared/types.js" */
import { make } from "../shared/dom.js";
import { brief, figure } from "../shared/format.js";
import { PLACES, typedTerms } from "./rule-move.js";
import { COLOURS, axesWithoutVertex, chain, isPartial, peerIsBetter } from "./terms.js";

/** @param {string} base @param {string} index */
const sub = (base, index) => `<msub><mi>${base}</mi><mi>${index}</mi></msub>`;
/** @param {string} index */
const X = (index) => sub("X", index);
/** @param {string} index */
const squared = (index) => `<msubsup><mi>X</mi><mi>${index}</mi><mn>2</mn></msubsup>`;
/** @param {string} a @param {string} b */
const gap = (a, b) => `<mo stretchy="false">(</mo>${a}<mo>−</mo>${b}<mo stretchy="false">)</mo>`;
const PLUS = '<mo form="infix">+</mo>';
const DOT = "<mo>·</mo>";
const RANDOM = "<mi>r</mi><mo>∘</mo>";
/** @param {string} k @param {string} a @param {string} b */
const guidance = (k, a, b) => `${RANDOM}<mi>SF</mi>${DOT}${sub("LF", k)}${DOT}${gap(a, b)}`;
const HALF_LAMBDA = `<mn>½</mn><mi>λ</mi>${DOT}`;
const VERTEX = `<mfrac><mi>Num</mi><mrow><mn>2</mn>${DOT}<mi>Den</mi></mrow></mfrac>`;

/** The markup of where QILR goes: to the vertex, and to the teacher in a coordinate that has none. @param {Move} move */
function qilrTarget(move) {
  const without = axesWithoutVertex(move).length;
  if (without === 0) return VERTEX;
  return without === 1 ? `${VERTEX}<mtext>\u00a0or\u00a0</mtext>${X("best")}` : X("best");
}

/**
 * Each term's markup, by the name that the optimiser gives it. The paper's classmates r1 and r2 are A and B here,
 * so that they cannot be taken for the random number r.
 * @param {Move} move @returns {Record<string, string>}
 */
const formulas = (move) => ({
  teacher: RANDOM + gap(X("best"), `<mi>TF</mi>${DOT}<mi>M</mi>`),
  cdg1: guidance("1", X("best"), X("i")),
  cdg2: guidance("2", X("better"), X("worst")),
  cdg3: guidance("3", "<mi>M</mi>", X("A")),
  cdg4: guidance("4", X("B"), X("i")),
  step: RANDOM + (peerIsBetter(move) ? gap(X("peer"), X("i")) : gap(X("i"), X("peer"))),
  egci1: HALF_LAMBDA + gap(X("best"), X("A")),
  egci2: HALF_LAMBDA + gap(X("B"), X("worst")),
  qilr: gap(qilrTarget(move), X("i")),
});

/** QILR's Num, from the squares, or its Den. Each part is a formula of its own, so that the line can break. @param {(index: string) => string} power */
function definition(power) {
  /** @param {string} a @param {string} b @param {string} whose */
  const part = (a, b, whose) => `<math>${gap(power(a), power(b))}${sub("f", whose)}</math>`;
  return [part("p", "q", "best"), part("q", "i", "p"), part("i", "p", "q")].join(" + ");
}

/** @param {number[]} vector */
const pair = (vector) => `(${vector.map((x) => figure(x, 3)).join(", ")})`;

/** Whether the candidate was held at the bounds, and so is not where the terms lead. @param {Move} move */
function isClipped(move) {
  const tip = chain(move)[move.terms.length];
  return tip.some((x, j) => Math.abs(x - move.candidate[j]) > 1e-9 * (1 + Math.abs(x)));
}

/** @param {string} markup only ever this file's own */
const math = (markup) => make("div", { innerHTML: `<math>${markup}</math>` }).children[0];

/** A typed term after its sign, as text. @param {string} text */
const typed = (text) => make("code", {}, text.startsWith("-") ? `- ${text.slice(1)}` : `+ ${text}`);

/** @param {"div" | "button"} tag @param {Element} formula @param {number[]} vector */
const row = (tag, formula, vector) => make(tag, {}, formula, make("span", {}, pair(vector)));

/** @param {Move} move */
export function equation(move) {
  const terms = typedTerms(move).map(({ name, text, vector }) => {
    const element = row("button", text ? typed(text) : math(PLUS + formulas(move)[name]), vector);
    element.dataset.term = name;
    element.style.color = `var(--${COLOURS[name]})`;
    return element;
  });
  const start = row("div", move.phase === "rule" ? make("code", {}, "x") : math(X("i")), move.from);
  if (isPartial(move)) return [start, ...terms];
  const candidate = `<mo form="infix">=</mo><mtext>the try${isClipped(move) ? ", stopped at the edge" : ""}</mtext>`;
  const total = row("div", math(candidate), move.candidate);
  total.className = "total";
  return [start, ...terms, total];
}

/** The places that a rule's move names. @param {Move["vectors"]} vectors */
const places = (vectors) =>
  Object.entries(PLACES).flatMap(([name, meaning]) => {
    if (!(name in vectors)) return [];
    return [
      make("dt", {}, make("code", {}, name)),
      make("dd", {}, `${meaning}: `, make("span", {}, pair(vectors[name]))),
    ];
  });

/** Every symbol in the move's equation: its markup, its meaning and its value. @param {Move} move */
export function symbols({ phase, vectors, numbers }) {
  if (phase === "rule") return places(vectors);
  /** @param {string} name */
  const vector = (name) => vectors[name] && pair(vectors[name]);
  /** @param {string[]} names */
  const number = (...names) =>
    names[0] in numbers ? names.map((name) => brief(numbers[name], 3)).join(", ") : undefined;
  /** A symbol without a value is not part of this move, and is left out. @param {string} symbol @param {string} meaning @param {string | undefined} value */
  function entry(symbol, meaning, value) {
    if (value === undefined) return [];
    return [
      make("dt", { innerHTML: `<math>${symbol}</math>` }),
      make("dd", { innerHTML: meaning }, value && ": ", make("span", {}, value)),
    ];
  }
  return [
    entry(X("i"), "the learner's position", ""),
    entry("<mi>r</mi><mo>∘</mo>", "times a random number from 0 to 1, one for each coordinate", vector("r")),
    entry(X("best"), "the teacher, who was best when this iteration began", vector("best")),
    entry("<mi>M</mi>", "the class's mean position", vector("mean")),
    entry("<mi>TF</mi>", "the teaching factor, 1 or 2", number("TF")),
    entry(X("peer"), "a random classmate", vector("peer")),
    entry("<mi>SF</mi>", "the learner's fitness divided by the worst fitness", number("SF")),
    entry("<mi>LF</mi>", "each arrow's share of the four arrows' total length", number("LF1", "LF2", "LF3", "LF4")),
    entry(X("better"), "the second best learner when this iteration began", vector("better")),
    entry(X("worst"), "the worst learner when this iteration began", vector("worst")),
    entry(X("A"), "a random classmate", vector("r1")),
    entry(X("B"), "another random classmate", vector("r2")),
    entry("<mi>λ</mi>", "the weight of EGCI's arrows", number("lambda")),
    entry(`${X("p")}<mo>,</mo>${X("q")}`, "two random classmates", vectors.p && `${vector("p")}, ${vector("q")}`),
    entry("<mi>f</mi>", "the fitness of the teacher, p and q", number("fBest", "fP", "fQ")),
    entry("<mi>Num</mi>", definition(squared), phase === "qilr" ? vector("num") : undefined),
    entry("<mi>Den</mi>", definition(X), phase === "qilr" ? vector("den") : undefined),
  ].flat();
}
