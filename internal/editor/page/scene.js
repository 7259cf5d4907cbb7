// The drawing: the server's picture as an inert image, and over it the shapes that the pointer can take.
/** @import {Box, View} from "./api.js" */
import { fill, layer, rectangle, shape } from "./dom.js";

/** @type {Box} The extent of the picture that was shown last. */
export let bounds = { x: 0, y: 0, w: 1, h: 1 };

let latest = 0;

/**
 * Shows a view's picture once it has loaded, so that the old one never leaves a gap.
 * @param {View} view
 */
export async function paint({ picture, plain, conflict }) {
  const turn = ++latest;
  const [x, y, width, height] = picture.viewBox.split(/[ ,]+/).map(Number);
  const inward = shape("g", { transform: picture.transform }).transform.baseVal.consolidate()?.matrix;
  const outward = DOMMatrix.fromMatrix(inward).inverse();
  const [a, b] = [outward.transformPoint({ x, y }), outward.transformPoint({ x: x + width, y: y + height })];
  bounds = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, w: Math.abs(b.x - a.x), h: Math.abs(b.y - a.y) };

  const href = URL.createObjectURL(new Blob([picture.svg], { type: "image/svg+xml" }));
  const image = shape("image", { x, y, width, height, preserveAspectRatio: "none", transform: outward.toString() });
  await new Promise((done) => {
    image.onload = image.onerror = done;
    image.setAttribute("href", href);
  });
  const shown = layer("picture");
  URL.revokeObjectURL(turn === latest ? (shown.querySelector("image")?.getAttribute("href") ?? "") : href);
  if (turn === latest) fill(shown, plain && !conflict ? [rectangle(bounds, 12), image] : [image]);
}

/** @param {View} view */
export function lay({ nodes, edges, plain, conflict }) {
  fill(layer("nodes"), nodes.map((node, i) => {
    const box = rectangle(node, 3);
    Object.assign(box.dataset, { node: i, id: node.id });
    return box;
  }));
  fill(layer("edges"), edges.map((edge, i) => shape("polyline", { points: edge.points.join(" "), "data-edge": i })));
  // The picture of a conflict has pins of its own, and where all is pinned they would say nothing.
  const marked = plain || conflict || nodes.every((node) => node.pinned) ? [] : nodes.filter((node) => node.pinned);
  fill(layer("pins"), marked.map(({ x, y, w, h }) => shape("path", { d: `M${x + w / 2} ${y - h / 2}l5-7m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0` })));
}

/**
 * Gives a class to some nodes or edges, and takes it from the others.
 * @param {"nodes" | "edges"} kind
 * @param {string} name
 * @param {Set<number>} indices
 */
export function mark(kind, name, indices) {
  [...layer(kind).children].forEach((child, i) => {
    child.classList.toggle(name, indices.has(i));
  });
}
