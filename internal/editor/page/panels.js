// Everything around the drawing: buttons, notices and the status line.
/** @import {View, Way} from "./api.js" */
import { button, element, html, input, list, plural } from "./dom.js";

export const search = input("search");
export const graphs = element("graph", HTMLSelectElement);

/** @type {Way[]} */
export const ways = ["relax", "best-effort", "evolve"];

/** @param {View} view */
function flawsOf({ verdict, crossings, backward }) {
  if (verdict === "extended") return "no crossings";
  if (verdict === "impossible") return "in conflict";
  if (verdict === "undecided") return "undecided";
  return [crossings > 0 && plural(crossings, "crossing"), backward > 0 && plural(backward, "backward edge")].filter(Boolean).join(" and ");
}

/** @param {View} view */
export function showView(view) {
  const { conflict, fault } = view;
  document.title = `${view.unsaved ? "• " : ""}${view.name}`;
  html("name").textContent = view.name;
  html("unsaved").hidden = !view.unsaved;
  list(graphs, "option", view.graphs);
  graphs.selectedIndex = view.graph;
  graphs.hidden = view.graphs.length < 2;

  button("undo").disabled = !view.canUndo;
  button("redo").disabled = !view.canRedo;
  button("overlay").ariaPressed = String(!view.plain);
  button("plain").ariaPressed = String(view.plain);
  button("download").disabled = false;
  button("save").disabled = conflict !== null || fault !== null;
  button("save-pins").disabled = fault !== null;
  button("save-pins").hidden = !view.takesPins;
  input("lenient").checked = view.lenient;

  const pinned = view.nodes.filter((node) => node.pinned).length;
  html("verdict").textContent = `${pinned} of ${plural(view.nodes.length, "node")} pinned, ${flawsOf(view)}`;
  html("verdict").className = view.verdict;
  html("show-warnings").hidden = view.warnings.length === 0;
  html("show-warnings").textContent = plural(view.warnings.length, "warning");
  list(html("warnings"), "li", view.warnings);

  html("fault").hidden = !fault;
  html("stage").classList.toggle("stale", fault !== null);
  html("fault-text").textContent = fault && (fault.line > 0 ? `Line ${fault.line}, column ${fault.column}: ${fault.text}` : `${view.name}: ${fault.text}`);
  html("fault-excerpt").textContent = fault?.excerpt ?? "";
  showConflict(view);
}

/** @param {View} view */
function showConflict({ conflict, verdict }) {
  html("conflict").hidden = !conflict;
  html("previewing").hidden = true;
  const cause = conflict?.canRelax ? "No clean drawing keeps these pins" : "This graph has no clean drawing";
  html("conflict-title").textContent = verdict === "undecided" ? "No clean drawing was found in time" : cause;
  list(html("reasons"), "p", conflict?.reasons ?? []);
  for (const way of ways) input(`way-${way}`).checked = false;
  input("way-relax").disabled = !conflict?.canRelax;
  button("apply").disabled = button("back").disabled = true;
}

/**
 * @param {Way} way
 * @param {View} now
 * @param {View} then
 */
export function showPreview(way, now, then) {
  const pins = now.nodes.flatMap((node, i) => (node.pinned ? [{ ...node, next: then.nodes[i] }] : []));
  const freed = pins.filter(({ next }) => !next.pinned);
  const moved = pins.filter(({ x, y, next }) => next.pinned && (next.x !== x || next.y !== y));
  const rerouted = now.edges.filter((edge, i) => edge.kept && !then.edges[i].kept).length;
  const named = (/** @type {{name: string}[]} */ nodes) => (nodes.length === 1 ? `“${nodes[0].name}”` : plural(nodes.length, "pin"));
  const changes = [freed.length > 0 && `frees ${named(freed)}`, moved.length > 0 && `moves ${named(moved)}`, rerouted > 0 && `reroutes ${plural(rerouted, "edge")}`];
  html("previewing").textContent = `Preview: ${changes.filter(Boolean).join(", ") || "keeps every pin"}; ${flawsOf(then)}`;
  html("previewing").hidden = false;
  input(`way-${way}`).checked = true;
  button("apply").disabled = button("back").disabled = false;
}

/**
 * @param {View} view
 * @param {Set<number>} nodes
 * @param {number | null} edge
 */
export function showSelection(view, nodes, edge) {
  const chosen = [...nodes].map((i) => view.nodes[i]);
  button("pin").disabled = chosen.every((node) => node.pinned);
  button("free").disabled = chosen.length === 0;
  button("reroute").disabled = chosen.length === 0 && edge === null;
  let text = "Drag a node to pin it.";
  if (edge !== null) {
    const { tail, head } = view.edges[edge];
    text = `Edge from ${view.nodes[tail]?.name ?? "a frame"} to ${view.nodes[head]?.name ?? "a frame"}`;
  } else if (chosen.length === 1) {
    text = `${chosen[0].name}: ${chosen[0].pinned ? "pinned" : "free"}`;
  } else if (chosen.length > 1) {
    text = `${chosen.length} nodes selected, ${chosen.filter((node) => node.pinned).length} of them pinned`;
  }
  html("selected").textContent = text;
}

/** @param {boolean} busy */
export function showBusy(busy) {
  document.body.classList.toggle("busy", busy);
}

/** @param {boolean} lost */
export function showOffline(lost) {
  html("offline").hidden = !lost;
  for (const id of ["tools", "conflict", "status"]) html(id).inert = lost;
}

let toastTimer = 0;

/**
 * @param {string} text
 * @param {boolean} bad
 */
export function toast(text, bad = false) {
  const box = html("toast");
  box.hidden = false;
  box.textContent = text;
  box.classList.toggle("bad", bad);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (box.hidden = true), bad ? 10_000 : 2500);
}
