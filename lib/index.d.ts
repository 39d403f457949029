/** The file `cstlbo/cstlbo.wasm`, wherever you serve it or however you have read it. */
export type Source = string | URL | Response | BufferSource | WebAssembly.Module;

/** Loads the WebAssembly, from `source` or else from the package. Await it once before anything else. */
export default function init(source?: Source | Promise<Source>): Promise<void>;

/** In a browser, downloads the constants that a CEC function needs. Node reads them by itself. */
export function prepare(settings: Settings): Promise<void>;

export type Point = [x: number, y: number];

export type GeneralAlgorithm =
  | "cstlbo"
  | "tlbo"
  | `tlbo-${"cdg" | "egci" | "qilr" | "cdg-egci" | "cdg-qilr" | "egci-qilr"}`
  | "pso"
  | "gwo"
  | "vppso"
  | "sboa"
  | "sslo"
  | "gja"
  | "lshade"
  | "cmaes"
  | "random"
  | "climb"
  | "de"
  | "ga"
  | "jaya"
  | "rule";

/** How to search. `null` and `undefined` mean the default. */
export interface SearchSettings<Algorithm = GeneralAlgorithm> {
  /** Default `cstlbo`. */
  algorithm?: Algorithm;
  /**
   * An optimiser of your own in a few lines, such as `"try x + r*(best - x)"`; see docs/rules.md. It implies the
   * algorithm `rule`, and is refused beside any other.
   */
  rule?: string | null;
  /** A whole number below 2³². By default a fresh one, which the result reports. */
  seed?: number;
  /** 5 to 1,000; default 30. */
  population?: number;
  /** 0 to 1,000,000; default 1,000. */
  iterations?: number;
  /** An exact budget, which replaces `iterations`. */
  evaluations?: number | null;
  /** The weight of EGCI's cooperation term, 0 to 10; default 1. */
  lambda?: number;
}

export interface Settings extends SearchSettings<GeneralAlgorithm | "anneal" | "basin"> {
  /** Default `wsn`. */
  problem?:
    "wsn" | `cec2017-f${number}` | `cec2022-f${number}` | "bowl" | "valley" | "ripples" | "one-sensor" | "formula";
  /** What the problem `formula` minimises, such as `"x^2 + 3*sin(y)"`. */
  formula?: string | null;
  /** Its box: `[low, high]` for every coordinate, or a pair for each. Default `[-10, 10]`. */
  bounds?: readonly number[] | readonly (readonly number[])[] | string | null;
  /** Default 10 for a CEC function, and a formula's highest variable. */
  dimension?: number | null;
  /** 1 to 2,000; default 40. */
  sensors?: number;
  /** Default 5, or a suggestion when the field is fitted to `start`. */
  radius?: number;
  /** The field's width; default 50, or fitted to `start`. */
  side?: number;
  /** The field's height; by default its width. */
  height?: number | null;
  /** The distance between grid points; by default chosen to suit the field. */
  spacing?: number | null;
  /** Of coverage, movement and redundancy; scaled to sum to 1. Default `[0.5, 0.25, 0.25]`. */
  weights?: readonly number[] | string;
  /** Report the layout with starts and destinations matched optimally. */
  rematch?: boolean;
  /** How the seed places the starts; default `random`. */
  scatter?: "random" | "clustered" | "corner";
  /** Your own start positions. */
  start?: readonly (readonly number[])[] | null;
  /** A name for each start position. */
  ids?: readonly string[] | null;
  /** The field's lower left corner, in the start positions' coordinates. */
  origin?: readonly number[] | null;
  /** The start positions are longitude and latitude; lengths are then in metres. */
  degrees?: boolean;
  /** What lengths are called in read-outs, such as "m". */
  unit?: string | null;
  /** A GeoJSON FeatureCollection of zones, sensors and gateways, parsed. */
  site?: object | null;
  /** Repair the rings of the site that cross themselves, and simplify a site that has too many vertices. */
  mend?: boolean | null;
  /** How ground is measured. Default `grid`; `area` with `site`, `add`, `reach`, `link`, `enclosed`, `clearance` or `basin`. */
  model?: "grid" | "area" | null;
  /** New sensors, which have no start and cost no movement; default 0. */
  add?: number;
  /** The longest move of any sensor that has none of its own. */
  reach?: number | null;
  /** The radio range. Every sensor must reach a gateway, or with none, every other sensor. */
  link?: number | null;
  /** Whether the field's own edges are walls, which block sensing. Default false, unless the site's `defaults` say so. */
  enclosed?: boolean | null;
  /** The least distance from a planned sensor to any wall. It is always at least a millionth of the field's diagonal. */
  clearance?: number | null;
  /** Each start position's own radius, fixed and reach, for the area model. */
  traits?: readonly (readonly (number | boolean | string | null)[])[] | null;
}

interface Progress {
  /** The best value found. */
  fitness: number;
  /** The optimiser's best value after the start and after each iteration. */
  curve: number[];
  iterations: number;
  evaluations: number;
}

/** As `cstlbo run --json` prints it. */
export interface Result extends Progress {
  /** All of them, resolved. Given to `new Run`, they make the same run. */
  settings: Required<Settings>;
  seconds: number;
  /** The best point, for every problem but `wsn`. */
  x?: number[];
  /** This and the rest are for `wsn`. Points are in the start positions' own coordinates. */
  start?: Point[];
  positions?: Point[];
  distances?: number[];
  coverage?: number;
  redundancy?: number;
  movement?: number;
  areaCoverage?: number;
  /** With `link`: whether every sensor is connected, and the indices in `positions` of those that are not. */
  connected?: boolean;
  cutOff?: number[];
}

/**
 * Covers a site with the fewest new sensors of `radius`, or, given `add` instead, with the least radius. The answer is
 * `settings.add` or `settings.radius`, and is the best found, not a proven least. It takes some seconds unless
 * `evaluations` says otherwise.
 * @param settings `target` is the share of the weighted area to cover; at 1, the default, no sliver is left.
 * @throws An `Error` with the reason, if the target cannot be met.
 */
export function cover(settings?: Settings & { target?: number }): Result;

/** One try by one learner. `candidate` is `from` plus the terms, clipped to the box. */
export interface Move {
  iteration: number;
  endsIteration: boolean;
  phase: "teacher" | "learner" | "qilr" | "rule";
  /** For a rule, the line that made the move, counted from 1. */
  line?: number;
  /** Counted from 0. */
  learner: number;
  from: number[];
  /** For a rule, these are the terms of the line's outermost sum, named as they were typed. */
  terms: { name: string; vector: number[] }[];
  candidate: number[];
  fitness: number;
  previousFitness: number;
  accepted: boolean;
  /** The other vectors in the equation, such as `best`, `mean` and `r`. */
  vectors: Record<string, number[]>;
  /** The scalars in the equation, such as `TF` and `SF`. */
  numbers: Record<string, number>;
}

/** A run of one of the built-in problems. The same settings and seed give the same bits everywhere. */
export class Run {
  /** @throws An `Error` that names the setting, if one is unknown or past a limit. */
  constructor(settings?: Settings);
  /** Whether the run has ended. */
  readonly done: boolean;
  /** Makes one iteration, or this many. `Infinity` runs to the end. */
  step(iterations?: number): void;
  /**
   * Describes the move that the run will make next; called again, the move after that, until `step`
   * is called. The run itself does not move. Gives `null` past the run's end. It works for the TLBO family,
   * for rules, and for the algorithms that rules define: `random`, `climb`, `de`, `ga` and `jaya`.
   */
  explain(): Move | null;
  /** The result so far. */
  result(): Result;
  /** Gives the run's memory back now, without waiting for the garbage collector. */
  free(): void;
}

export interface Minimum extends Progress {
  x: number[];
  seed: number;
  /** Why the search ended. */
  reason: "budget" | "target" | "callback";
  /** How many of the objective's values were NaN. */
  nans: number;
}

export interface SearchOptions extends SearchSettings {
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  /** A point in the box, to take the place of the first member. It changes no draw. */
  x0?: ArrayLike<number>;
  /** The search stops at the first value at or below this. */
  target?: number;
}

/** The best so far, after an iteration. */
export interface Iteration {
  iteration: number;
  x: number[];
  fitness: number;
  evaluations: number;
}

/**
 * Minimises `objective` over a box. Equal bounds fix a coordinate. A NaN counts as `Infinity`, and
 * whatever the objective throws ends the search and is thrown on.
 */
export function minimize(
  objective: (x: number[]) => number,
  options: SearchOptions & {
    /** Called after each iteration; returning `true` ends the search. */
    onIteration?: (at: Iteration) => unknown;
  },
): Minimum;

/** `minimize` by asking and telling, for an objective that is slow, remote or measured. It gives the same bits. */
export class Search {
  constructor(options: SearchOptions);
  readonly done: boolean;
  /** The point whose value is wanted. It stays the same until that is told. */
  ask(): number[];
  tell(value: number): void;
  /** The best of the values told so far. It has no reason until the search has ended. */
  result(): Omit<Minimum, "reason"> & { reason: Minimum["reason"] | null };
}

/** A built-in problem, for an algorithm of your own. For sensors, a point is every x and then every y. */
export class Problem {
  constructor(settings?: Settings);
  readonly lower: number[];
  readonly upper: number[];
  /** Sentences on what was assumed, such as how a formula was read where languages differ. */
  readonly notes: string[];
  /** The fitness at `x`, which is first clipped to the box, as our own algorithms' points are. */
  evaluate(x: ArrayLike<number>): number;
  readonly evaluations: number;
}
