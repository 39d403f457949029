// Works out where a site lies on a sheet.
//
// There are three kinds of coordinates. A site's own are lengths or degrees. Flat ones are lengths from an origin on the site,
// with y up. A sheet's are pixels, with y down.
/** @import {Feature, Sheet, Site} from "./types.js" */
import { metresPerDegree } from "../../pkg/cstlbo.js";
import { brief } from "./format.js";
import { bounds } from "./points.js";

/**
 * @typedef {object} Projection How a site's coordinates become flat ones.
 * @property {number[]} origin in the site's coordinates
 * @property {boolean} isDegrees
 * @property {number[]} stretch the flat length of one unit of x, and of y
 */

/** What is in view, in flat coordinates. @typedef {Projection & {centre: number[], size: number[]}} Framing */
/** @typedef {ReturnType<typeof placing>} Placing */

/** Zones do not widen the view, since they may reach far past the field. */
const FRAMED_ROLES = ["field", "sensor", "gateway"];
const EMPTY_VIEW_WIDTH = 100;
const EMPTY_VIEW_HEIGHT = 70;
/** A view's longer side is at most this many times its shorter one. */
const LONGEST_ASPECT = 20;
/** At a pole, a degree of longitude has no length. */
const HIGHEST_LATITUDE = 89;
const LEAST_SCALE = 1e-12;

/** @param {Feature} feature */
export function pointsOf({ geometry }) {
  if (geometry.type === "Point") return [geometry.coordinates];
  return geometry.type === "LineString" ? geometry.coordinates : geometry.coordinates.flat();
}

/** @param {Site} site @param {string} role */
export const withRole = (site, role) => site.features.filter(({ properties }) => properties.role === role);

/** The unit of a site's lengths. @param {Site} site */
export const unitOfSite = ({ units }) => (units === "degrees" ? "m" : units);

/** A length with its unit. @param {number} value @param {Site} site */
export const lengthOn = (value, site, digits = 3) => `${brief(value, digits)} ${unitOfSite(site)}`;

/** The same longitude, between −180 and 180. @param {number} longitude */
const wrapped = (longitude) => longitude - 360 * Math.round(longitude / 360);

/** @param {Projection} projection @param {number[]} point in the site's coordinates */
export function toFlat({ origin, isDegrees, stretch }, [x, y]) {
  const east = x - origin[0];
  const north = y - origin[1];
  return [stretch[0] * (isDegrees ? wrapped(east) : east), stretch[1] * north];
}

/** @param {Projection} projection @param {number[]} point in flat coordinates */
export function fromFlat({ origin, isDegrees, stretch }, [east, north]) {
  const x = origin[0] + east / stretch[0];
  const y = origin[1] + north / stretch[1];
  return [isDegrees ? wrapped(x) : x, y];
}

/** Degrees are made flat at the points' mean latitude. @param {Site} site @param {number[][]} points @returns {Projection} */
function projectionFor(site, points) {
  const origin = points[0] ?? [0, 0];
  if (site.units !== "degrees") return { origin, isDegrees: false, stretch: [1, 1] };
  const meanLatitude = points.reduce((sum, [, y]) => sum + y / points.length, 0);
  const latitude = Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, meanLatitude));
  return { origin, isDegrees: true, stretch: [...metresPerDegree(latitude)] };
}

/** A view of a whole site. @param {Site} site @param {number[][]} [others] more points to show @returns {Framing} */
export function framing(site, others = []) {
  const framed = site.features.filter(({ properties }) => FRAMED_ROLES.includes(properties.role));
  const features = framed.length ? framed : site.features;
  const points = [...features.flatMap(pointsOf), ...others];
  const projection = projectionFor(site, points);
  if (!points.length) {
    const size = [EMPTY_VIEW_WIDTH, EMPTY_VIEW_HEIGHT];
    return { ...projection, centre: size.map((side) => side / 2), size };
  }
  const [low, high] = bounds(points.map((point) => toFlat(projection, point)));
  const width = high[0] - low[0];
  const height = high[1] - low[1];
  const shortestSide = (Math.max(width, height) || EMPTY_VIEW_WIDTH) / LONGEST_ASPECT;
  return {
    ...projection,
    centre: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2],
    size: [Math.max(width, shortestSide), Math.max(height, shortestSide)],
  };
}

/** Fits a view to a sheet, and converts points between the two. @param {Sheet} sheet @param {Framing} view */
export function placing({ width, height, em }, view) {
  const { centre, size } = view;
  // There is a margin all round, and the foot of the sheet is left to the scale bar.
  const usableWidth = width - 2 * em;
  const usableHeight = height - 3.5 * em;
  const middle = [width / 2, (height - em) / 2];
  const scale = Math.max(LEAST_SCALE, Math.min(usableWidth / size[0], usableHeight / size[1]));
  return {
    /** Pixels per unit of length. */
    scale,
    stretch: view.stretch,
    /** @param {number[]} point in the site's coordinates */
    onSheet(point) {
      const [x, y] = toFlat(view, point);
      return [middle[0] + scale * (x - centre[0]), middle[1] - scale * (y - centre[1])];
    },
    /** @param {number[]} place on the sheet */
    onSite: ([x, y]) => fromFlat(view, [centre[0] + (x - middle[0]) / scale, centre[1] - (y - middle[1]) / scale]),
  };
}
