// Selecting, dragging and panning with a mouse, pen or finger.
/** @import {Place} from "./api.js" */
import { canvas, fill, layer, rectangle, shape } from "./dom.js";
import * as editor from "./editor.js";
import { snap } from "./snap.js";
import * as viewport from "./viewport.js";

const { state } = editor;

/**
 * What a press becomes: a click if it is let go in place, and otherwise moves and a drop.
 * @typedef {{click?: () => void, move?: (event: PointerEvent) => void, drop?: () => Promise<void> | void}} Gesture
 */

/** @type {{gesture: Gesture, start: PointerEvent, moved: boolean} | null} */
let press = null;

/**
 * @param {PointerEvent} start
 * @param {number} grabbed
 * @returns {Gesture}
 */
function dragNodes(start, grabbed) {
  if (!state.nodes.has(grabbed)) editor.select([grabbed]);
  const { nodes = [], numbering } = state.view ?? {};
  const [from, origins, others] = [viewport.pointOf(start), editor.selectedPlaces(), editor.bystanders()];
  const origin = origins.find(({ node }) => node === grabbed) ?? from;
  /** @type {Place[]} */
  let places = origins;
  return {
    click: () => editor.select([grabbed]),
    move(event) {
      state.dragging = true;
      const at = viewport.pointOf(event);
      const to = snap({ x: origin.x + at.x - from.x, y: origin.y + at.y - from.y }, event.altKey ? [] : others, viewport.lengthOf(8));
      places = editor.shifted(origins, { x: to.x - origin.x, y: to.y - origin.y });
      const { x, y, w, h } = viewport.visible();
      fill(layer("gesture"), [
        ...(to.row ? [shape("line", { x1: x - w, x2: x + w, y1: to.y, y2: to.y })] : []),
        ...(to.column ? [shape("line", { x1: to.x, x2: to.x, y1: y - h, y2: y + h })] : []),
        ...places.map((place) => rectangle({ ...nodes[place.node], ...place }, 3)),
      ]);
      editor.draft(places);
    },
    drop: () => (state.view?.numbering === numbering ? editor.pin(places) : editor.preview(null)),
  };
}

/**
 * @param {PointerEvent} start
 * @param {number | null} node The node that was pressed.
 * @returns {Gesture}
 */
function addToSelection(start, node) {
  const [from, before] = [viewport.pointOf(start), [...state.nodes]];
  return {
    click() {
      if (node !== null) editor.select(before.includes(node) ? before.filter((other) => other !== node) : [...before, node]);
    },
    move(event) {
      const to = viewport.pointOf(event);
      const box = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, w: Math.abs(to.x - from.x), h: Math.abs(to.y - from.y) };
      fill(layer("gesture"), [rectangle(box)]);
      const touched = (state.view?.nodes ?? []).flatMap(({ x, y, w, h }, i) => (2 * Math.abs(x - box.x) < w + box.w && 2 * Math.abs(y - box.y) < h + box.h ? [i] : []));
      editor.select([...before, ...touched]);
    },
  };
}

/**
 * @param {PointerEvent} start
 * @param {number | null} edge The edge that was pressed.
 * @returns {Gesture}
 */
function panning(start, edge) {
  let last = start;
  return {
    click: () => editor.select([], edge),
    move(event) {
      viewport.pan(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    },
  };
}

/** @param {PointerEvent} event */
function gestureOf(event) {
  const { node, edge } = event.target instanceof SVGElement ? event.target.dataset : /** @type {DOMStringMap} */ ({});
  const index = (/** @type {string | undefined} */ text) => (text === undefined ? null : Number(text));
  // A preview can be looked at, but not changed.
  if (event.button === 1 || state.way) return panning(event, null);
  if (event.shiftKey) return addToSelection(event, index(node));
  return node === undefined ? panning(event, index(edge)) : dragNodes(event, Number(node));
}

/** @param {boolean} completed */
async function endPress(completed) {
  if (!press) return;
  const { gesture, moved } = press;
  const wasDragging = state.dragging;
  press = null;
  state.dragging = false;
  canvas.classList.remove("gripped");
  if (completed) await (moved ? gesture.drop?.() : gesture.click?.());
  else if (wasDragging) await editor.preview(null);
  if (!press) layer("gesture").replaceChildren();
  editor.catchUp();
}

/** Gives up the drag that is going on, and reports whether there was one. */
export function cancelPress() {
  const pressed = press !== null;
  endPress(false);
  return pressed;
}

export function listenToPointer() {
  canvas.addEventListener("pointerdown", (event) => {
    if (press || event.button > 1) return;
    press = { gesture: gestureOf(event), start: event, moved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const tremor = 4;
    if (press?.start.pointerId !== event.pointerId) return;
    press.moved ||= Math.hypot(event.clientX - press.start.clientX, event.clientY - press.start.clientY) > tremor;
    canvas.classList.toggle("gripped", press.moved);
    if (press.moved) press.gesture.move?.(event);
  });
  canvas.addEventListener("pointerup", (event) => press?.start.pointerId === event.pointerId && endPress(true));
  canvas.addEventListener("pointercancel", cancelPress);
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
    const turn = Math.max(-120, Math.min(120, pixels * (event.ctrlKey ? 6 : 1)));
    viewport.zoom(2 ** (-turn / 400), viewport.pointOf(event));
  }, { passive: false });
}
