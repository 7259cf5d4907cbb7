// What the page knows, and what can be done to it.
/** @import {Place, Point, Request, View, Way} from "./api.js" */
import { send } from "./api.js";
import * as panels from "./panels.js";
import * as scene from "./scene.js";
import * as viewport from "./viewport.js";

export const state = {
  /** @type {View | null} */
  view: null,
  /** @type {Set<number>} The selected nodes. */
  nodes: new Set(),
  /** @type {number | null} The selected edge. */
  edge: null,
  /** @type {Way | null} The way out that is being previewed. */
  way: null,
  /** Is a drag going on? Its drafts then own the picture. */
  dragging: false,
};

let pending = 0;
let heard = -1;
let edits = 0;
/** @type {Map<number, Point>} Where the latest edit puts nodes, until it is answered. */
const underWay = new Map();

/**
 * Sends a request, and tells the user if it is refused.
 * @param {Request} request
 */
async function ask(request) {
  panels.showBusy(++pending > 0);
  try {
    return await send(request, state.view?.numbering ?? 0);
  } catch (error) {
    // A draft that is refused is no news, and a lost server has its own notice.
    if (request.action !== "drag" && error instanceof Error && !(error instanceof TypeError)) panels.toast(error.message, true);
    return null;
  }
}

function settle() {
  panels.showBusy(--pending > 0);
}

/**
 * Changes the session, and shows the result. It reports whether that was done.
 * @param {Request} request
 */
export async function act(request) {
  const turn = ++edits;
  const view = await ask(request);
  if (turn === edits) underWay.clear();
  if (view && view.revision >= (state.view?.revision ?? 0)) await show(view);
  else if (turn === edits && state.view && !state.dragging) await show(state.view);
  settle();
  if (view || request.action !== "view") catchUp();
  return view !== null;
}

/**
 * Fetches the view if the session has changed behind the page's back.
 * @param {number} revision
 */
export function catchUp(revision = heard) {
  heard = revision;
  if (pending === 0 && !state.dragging && heard > (state.view?.revision ?? -1)) act({ action: "view" });
}

/** @param {View} view */
async function show(view) {
  const before = state.view;
  if (before && before.numbering !== view.numbering) {
    const ids = new Set([...state.nodes].map((i) => before.nodes[i].id));
    state.nodes = new Set(view.nodes.flatMap((node, i) => (ids.has(node.id) && before.graph === view.graph ? [i] : [])));
    state.edge = null;
  }
  const wasInSight = viewport.shows(scene.bounds);
  state.view = view;
  state.way = null;
  panels.showView(view);
  scene.lay(view);
  select(state.nodes, state.edge);
  const painted = scene.paint(view);
  if (!before || before.graph !== view.graph || (wasInSight && !viewport.shows(scene.bounds) && !state.dragging)) viewport.fit(scene.bounds);
  await painted;
}

/**
 * @param {Iterable<number>} nodes
 * @param {number | null} edge
 */
export function select(nodes, edge = null) {
  state.nodes = new Set(nodes);
  state.edge = edge;
  scene.mark("nodes", "selected", state.nodes);
  scene.mark("edges", "selected", new Set(edge === null ? [] : [edge]));
  scene.mark("nodes", "found", new Set(matches()));
  if (state.view) panels.showSelection(state.view, state.nodes, edge);
}

/** The nodes whose label or id holds the text of the search. */
export function matches() {
  const sought = panels.search.value.trim().toLowerCase();
  const nodes = sought ? (state.view?.nodes ?? []) : [];
  return nodes.flatMap((node, i) => (`${node.name}\n${node.id}`.toLowerCase().includes(sought) ? [i] : []));
}

/**
 * Where the selected nodes are, or are about to be.
 * @returns {Place[]}
 */
export function selectedPlaces() {
  const nodes = state.view?.nodes ?? [];
  return [...state.nodes].map((node) => {
    const { x, y } = underWay.get(node) ?? nodes[node];
    return { node, x, y };
  });
}

/** The nodes that give the selection rows and columns to snap to. */
export const bystanders = () => state.view?.nodes.filter((_, i) => !state.nodes.has(i)) ?? [];

/**
 * @param {Place[]} places
 * @param {Point} by
 */
export function shifted(places, by) {
  const tidy = (/** @type {number} */ value) => Math.round(value * 1e6) / 1e6;
  return places.map(({ node, x, y }) => ({ node, x: tidy(x + by.x), y: tidy(y + by.y) }));
}

/** @param {Place[]} places */
export async function pin(places) {
  for (const place of places) underWay.set(place.node, place);
  if (places.length > 0) await act({ action: "pin", places });
}

export function free() {
  if (state.nodes.size > 0) act({ action: "release", nodes: [...state.nodes], edges: [] });
}

export function reroute() {
  const chosen = (state.view?.edges ?? []).flatMap(({ tail, head }, i) => (i === state.edge || state.nodes.has(tail) || state.nodes.has(head) ? [i] : []));
  if (chosen.length > 0) act({ action: "release", nodes: [], edges: chosen });
}

/** @type {Place[] | null} */
let nextDraft = null;
let drafting = false;

/**
 * Redraws around a drag. One draft is under way at a time, and only the newest waits.
 * @param {Place[]} places
 */
export async function draft(places) {
  nextDraft = places;
  if (drafting) return;
  drafting = true;
  while (nextDraft && state.dragging) {
    const turn = edits;
    const asked = ask({ action: "drag", places: nextDraft });
    nextDraft = null;
    const view = await asked;
    if (view && state.dragging && turn === edits) {
      scene.lay(view);
      await scene.paint(view);
    }
    settle();
  }
  drafting = false;
  catchUp();
}

/**
 * Shows where a way out of the conflict leads, or for null what there is now.
 * @param {Way | null} way
 */
export async function preview(way) {
  const now = state.view;
  if (!now) return;
  if (!way) return show(now);
  state.way = way;
  const view = await ask({ action: "preview", way });
  if (state.way === way && state.view === now) {
    if (view) {
      panels.showPreview(way, now, view);
      scene.lay(view);
      const painted = scene.paint(view);
      if (!viewport.shows(scene.bounds)) viewport.fit(scene.bounds);
      await painted;
    } else {
      await show(now);
    }
  }
  settle();
  catchUp();
}

export function takeWay() {
  if (state.way) act({ action: "take", way: state.way });
}

/** @param {boolean} onlyPins */
export async function save(onlyPins) {
  if (await act({ action: "save", on: onlyPins })) panels.toast(`Saved the ${onlyPins ? "pins" : "drawing"} in ${state.view?.name}.`);
}

export function download() {
  if (!state.view) return;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([state.view.picture.svg], { type: "image/svg+xml" }));
  link.download = `${state.view.name.replace(/\.[^.]*(\.gz)?$/, "")}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
