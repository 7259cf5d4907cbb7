// Pan and zoom.
/** @import {Box, Point} from "./api.js" */
import { canvas, layer } from "./dom.js";

const origin = { x: 0, y: 0 };
let scale = 1;

function apply() {
  layer("world").setAttribute("transform", `translate(${origin.x} ${origin.y}) scale(${scale})`);
}

/**
 * The length in the drawing of some pixels on screen.
 * @param {number} pixels
 */
export const lengthOf = (pixels) => pixels / scale;

/** @param {MouseEvent} event */
export function pointOf(event) {
  const { left, top } = canvas.getBoundingClientRect();
  return { x: (event.clientX - left - origin.x) / scale, y: (event.clientY - top - origin.y) / scale };
}

/** @returns {Box} */
export function visible() {
  const { width, height } = canvas.getBoundingClientRect();
  return { x: (width / 2 - origin.x) / scale, y: (height / 2 - origin.y) / scale, w: width / scale, h: height / scale };
}

/**
 * @param {number} dx In pixels.
 * @param {number} dy
 */
export function pan(dx, dy) {
  origin.x += dx;
  origin.y += dy;
  apply();
}

/**
 * @param {number} factor
 * @param {Point} around The point that stays where it is on screen.
 */
export function zoom(factor, around = visible()) {
  const before = scale;
  scale = Math.min(16, Math.max(Math.min(before, 0.02), before * factor));
  pan(around.x * (before - scale), around.y * (before - scale));
}

/** @param {Point} point */
function centre(point) {
  const now = visible();
  pan((now.x - point.x) * scale, (now.y - point.y) * scale);
}

/** @param {Box} box */
export function fit(box) {
  const { width, height } = canvas.getBoundingClientRect();
  const usable = 0.88;
  const largest = 1.5;
  scale = Math.min(largest, (usable * width) / box.w, (usable * height) / box.h) || 1;
  centre(box);
}

/** @param {Box} box */
export function shows(box) {
  const now = visible();
  return 2 * Math.abs(box.x - now.x) + box.w <= now.w && 2 * Math.abs(box.y - now.y) + box.h <= now.h;
}

/**
 * Brings a box into sight, at a size at which its text can be read.
 * @param {Box} box
 */
export function reveal(box) {
  const legible = 0.6;
  if (scale >= legible && shows(box)) return;
  scale = Math.max(scale, legible);
  centre(box);
}
