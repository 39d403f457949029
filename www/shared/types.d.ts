// What the pages pass about. The types of what comes from Rust are generated from its structs.
import type * as Rust from "../../pkg/cstlbo.js";

export type { Cell, Drag, Given, Layout, Moment, Move, Note, Report, Setup, Survey } from "../../pkg/cstlbo.js";
export type Point = [number, number];

/** Settings with every default filled in. */
export type Resolved = Rust.Resolved;

/** A run at one iteration. */
export interface Frame extends Rust.Snapshot {
  /** Whether this is the iteration that was asked for, or the end. */
  arrived: boolean;
  /** Samples as far as the run has ever been; history.js reads them. */
  history: Float64Array;
  /** The population, with a layout for each of its `members`, if the problem has layouts. */
  population?: Rust.ClassView & { layouts: Float64Array[] };
  /** The member that was asked for, if it exists. */
  member?: Rust.Member | null;
}

/** A finished run, with its curve thinned. */
export interface Solved {
  fitness: number;
  evaluations: number;
  seconds: number;
  layout: Rust.Layout | null;
  curve: { iteration: number[]; evaluations: number[]; best: number[] };
}

/** A site as `readSite` gives it: GeoJSON with one polygon, line or point a feature. */
export interface Site {
  type: "FeatureCollection";
  /** "degrees", or what lengths are called. */
  units: string;
  /** The coordinate system, as GIS tools name it. */
  crs?: object;
  defaults: {
    radius?: number | null;
    reach?: number | null;
    link?: number | null;
    /** Whether the field's own edges are walls too. */
    enclosed?: boolean;
    /** How far a planned sensor must stand from every wall. */
    clearance?: number | null;
  };
  features: Feature[];
}

export interface Feature {
  type: "Feature";
  properties: {
    role: string;
    id?: string;
    name?: unknown;
    weight?: number;
    radius?: number;
    reach?: number;
    fixed?: boolean;
  };
  /** Only a thin wall is a line. */
  geometry:
    | { type: "Polygon"; coordinates: number[][][] }
    | { type: "LineString"; coordinates: number[][] }
    | { type: "Point"; coordinates: number[] };
}

/** One mark of a picture, in CSS pixels: a path, or a text. */
export interface Shape {
  d?: string;
  text?: string;
  x?: number;
  y?: number;
  align?: "start" | "middle" | "end";
  bold?: boolean;
  /** A text's outline is drawn behind it, as a halo. */
  stroke?: string;
  fill?: string;
  width?: number;
  dash?: number[];
  alpha?: number;
  clip?: Box;
  /** Paths that the mark is cut to. */
  within?: string[];
  /** A picture, drawn in its box. */
  image?: { element: HTMLImageElement | HTMLCanvasElement; box: Box };
  /** Moves the mark and its clip. */
  shift?: number[];
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** What a picture is drawn for. */
export interface Sheet {
  width: number;
  height: number;
  /** The size of text. */
  em: number;
  /** The value of a colour in tokens.css, by its name there. */
  colour: (name: string) => string;
}

export type Scene = (sheet: Sheet) => Shape[];

/** One part of a saved picture. */
export interface Panel {
  scene: Scene;
  box: Box;
  description: string;
  caption?: string;
}
