// The keyboard, and the search.
/** @import {Point} from "./api.js" */
import { button, canvas, html, input, plural } from "./dom.js";
import * as editor from "./editor.js";
import { search, ways } from "./panels.js";
import { cancelPress } from "./pointer.js";
import { toNextLine } from "./snap.js";
import * as viewport from "./viewport.js";

const { state } = editor;

/** The node that the keys reached last, and whether it stays selected when they go on. */
const cursor = { node: -1, kept: false };

/**
 * The item after or before another, going round; the first or last if that is not among them.
 * @param {number[]} items
 * @param {number | null} current
 * @param {boolean} back
 */
function neighbour(items, current, back) {
  const at = current === null ? -1 : items.indexOf(current);
  return items.at(back ? Math.max(at, 0) - 1 : (at + 1) % items.length);
}

function syncCursor() {
  if (state.nodes.size > 0 && !state.nodes.has(cursor.node)) Object.assign(cursor, { node: [...state.nodes].at(-1), kept: false });
}

/**
 * @param {number | undefined} node
 * @param {boolean} alone
 */
function goTo(node, alone) {
  if (node === undefined || !state.view) return;
  const others = alone ? [] : [...state.nodes].filter((other) => other !== cursor.node || cursor.kept);
  Object.assign(cursor, { node, kept: others.includes(node) });
  editor.select([...others, node]);
  viewport.reveal(state.view.nodes[node]);
}

/** @param {boolean} back */
function nextNode(back) {
  const nodes = state.view?.nodes ?? [];
  const inReadingOrder = [...nodes.keys()].sort((a, b) => nodes[a].y - nodes[b].y || nodes[a].x - nodes[b].x);
  syncCursor();
  goTo(neighbour(inReadingOrder, cursor.node, back), false);
}

/** @param {boolean} back */
function nextEdge(back) {
  syncCursor();
  const edges = state.view?.edges ?? [];
  const own = [...edges.keys()].filter((i) => cursor.node < 0 || edges[i].tail === cursor.node || edges[i].head === cursor.node);
  const edge = neighbour(own, state.edge, back);
  if (edge !== undefined) editor.select([], edge);
}

/**
 * @param {Point} step
 * @param {boolean} far
 */
function move(step, far) {
  const places = state.way ? [] : editor.selectedPlaces();
  if (places.length === 0) return viewport.pan(-60 * step.x, -60 * step.y);
  const distance = far ? toNextLine(places[0], editor.bystanders(), step) : 9;
  editor.pin(editor.shifted(places, { x: distance * step.x, y: distance * step.y }));
}

function escapeStep() {
  if (cancelPress()) return;
  if (state.way) editor.preview(null);
  else editor.select([]);
}

/** @param {string} id */
const press = (id) => () => button(id).hidden || button(id).click();

/** @type {Record<string, (shift: boolean) => unknown>} The keys that go with Ctrl or Cmd. */
const commands = {
  z: (shift) => press(shift ? "redo" : "undo")(),
  y: press("redo"),
  s: (shift) => editor.save(shift),
  a: () => editor.select(state.view?.nodes.keys() ?? []),
};

/** @type {Record<string, (shift: boolean) => unknown>} The keys that work wherever no text is typed. */
const letters = {
  n: nextNode,
  e: nextEdge,
  p: press("pin"),
  f: press("free"),
  r: press("reroute"),
  d: press("download"),
  o: () => press(state.view?.plain ? "overlay" : "plain")(),
  "+": press("zoom-in"),
  "=": press("zoom-in"),
  "-": press("zoom-out"),
  0: press("fit"),
  "/": () => search.select(),
  "?": () => html("help").togglePopover(),
  ...Object.fromEntries(ways.map((way, i) => [i + 1, () => state.view?.conflict && input(`way-${way}`).click()])),
};

/** @type {Record<string, (shift: boolean) => unknown>} The keys that a focused control has a use for. */
const canvasKeys = {
  arrowleft: (shift) => move({ x: -1, y: 0 }, shift),
  arrowright: (shift) => move({ x: 1, y: 0 }, shift),
  arrowup: (shift) => move({ x: 0, y: -1 }, shift),
  arrowdown: (shift) => move({ x: 0, y: 1 }, shift),
  enter: editor.takeWay,
  " "() {
    syncCursor();
    cursor.kept = !cursor.kept;
  },
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key.toLowerCase();
  const withCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  const onControl = event.target !== canvas && event.target !== document.body;
  if (key === "escape" && !document.querySelector(":popover-open")) {
    if (event.target === search) canvas.focus();
    else escapeStep();
    return;
  }
  if (state.dragging || (event.target === search && !(withCommand && key === "s"))) return;
  const action = withCommand ? commands[key] : (letters[key] ?? (onControl ? undefined : canvasKeys[key]));
  if (!action || (event.altKey && !event.ctrlKey)) return;
  event.preventDefault();
  if (!withCommand && key !== "/") canvas.focus();
  action(event.shiftKey);
}

function onSearch() {
  const found = editor.matches();
  html("found").textContent = search.value.trim() && plural(found.length, "node");
  editor.select(state.nodes, state.edge);
  if (found.length > 0 && state.view) viewport.reveal(state.view.nodes[found[0]]);
}

export function listenToKeys() {
  document.addEventListener("keydown", onKey);
  search.addEventListener("input", onSearch);
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    const found = editor.matches();
    if (event.shiftKey) editor.select(found);
    else goTo(neighbour(found, cursor.node, false), true);
    if (found.length === 1 || event.shiftKey) canvas.focus();
  });
}
