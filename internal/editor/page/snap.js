// Rows and columns are the lines through the centres of nodes.
/** @import {Point} from "./api.js" */

/**
 * Draws a point to the nearest row and column within reach, but never right onto a node.
 * @param {Point} point
 * @param {Point[]} others
 * @param {number} reach
 * @returns {Point & {row: boolean, column: boolean}}
 */
export function snap(point, others, reach) {
  /** @param {"x" | "y"} axis */
  const nearest = (axis) => {
    const away = (/** @type {Point} */ other) => Math.abs(other[axis] - point[axis]);
    const near = others.filter((other) => away(other) <= reach);
    return near.sort((a, b) => away(a) - away(b)).at(0)?.[axis];
  };
  const y = nearest("y");
  let x = nearest("x");
  if (others.some((other) => other.x === x && other.y === y)) x = undefined;
  return { x: x ?? Math.round(point.x), y: y ?? Math.round(point.y), row: y !== undefined, column: x !== undefined };
}

/**
 * The distance to the next row or column in one direction that has room, or else a stride beyond all.
 * @param {Point} point
 * @param {Point[]} others
 * @param {Point} step A unit vector along an axis.
 */
export function toNextLine(point, others, step) {
  const stride = 72;
  const along = (/** @type {Point} */ other) => (other.x - point.x) * step.x + (other.y - point.y) * step.y;
  const taken = new Set(others.filter((other) => (step.x === 0 ? other.x === point.x : other.y === point.y)).map(along));
  const distances = others.map(along).filter((distance) => !taken.has(distance));
  const nearest = distances.reduce((least, distance) => (distance > 1 ? Math.min(least, distance) : least), Infinity);
  return nearest === Infinity ? [...taken].reduce((most, distance) => Math.max(most, distance), 0) + stride : nearest;
}
