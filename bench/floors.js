// Makes up floors for the benchmark of walls.

const ROOM_WIDTH = 5;
const ROOM_DEPTH = 6;
const DOOR_WIDTH = 1;
/** Doors are at one of these distances from a room's corner, so that no line of sight runs through the whole floor. */
const DOOR_OFFSETS = [1, 3];

/** @param {string} role @param {string} type @param {unknown} coordinates */
export const feature = (role, type, coordinates) => ({
  type: "Feature",
  properties: { role },
  geometry: { type, coordinates },
});

/** @param {number} left @param {number} bottom @param {number} right @param {number} top */
export const rectangle = (left, bottom, right, top) => [
  [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
];

/** An enclosed floor, on which each room has a door to the next one up. @param {number} columns @param {number} rows */
export function floorOf(columns, rows) {
  const walls = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const x = ROOM_WIDTH * column;
      const y = ROOM_DEPTH * row;
      const door = x + DOOR_OFFSETS[row % DOOR_OFFSETS.length];
      if (column > 0) walls.push([[x, y], [x, y + ROOM_DEPTH]]); // prettier-ignore
      if (row > 0) walls.push([[x, y], [door, y]], [[door + DOOR_WIDTH, y], [x + ROOM_WIDTH, y]]); // prettier-ignore
    }
  }
  const outline = feature("field", "Polygon", rectangle(0, 0, ROOM_WIDTH * columns, ROOM_DEPTH * rows));
  return {
    type: "FeatureCollection",
    units: "m",
    defaults: { enclosed: true },
    features: [outline, feature("wall", "MultiLineString", walls)],
  };
}
