// The server's side of the page. Coordinates are the drawing's, in points, but with y growing downward.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {Point & {w: number, h: number}} Box A centre and a size.
 * @typedef {Box & {id: string, name: string, pinned: boolean}} GraphNode
 * @typedef {Point & {node: number}} Place
 * @typedef {"relax" | "best-effort" | "evolve"} Way
 */

/**
 * @typedef {object} GraphEdge
 * @property {number} tail A node's index, or -1 at a frame.
 * @property {number} head
 * @property {number[]} points The x and y of each corner in turn.
 * @property {boolean} kept The file's own route still holds.
 */

/**
 * @typedef {object} View
 * @property {number} revision Grows with every change of the session.
 * @property {number} numbering Changes whenever the indices of nodes and edges may.
 * @property {string} name
 * @property {string[]} graphs
 * @property {number} graph
 * @property {{text: string, line: number, column: number, excerpt: string} | null} fault Why the file on disk is not shown.
 * @property {{svg: string, viewBox: string, transform: string}} picture The transform leads from the drawing into the view box.
 * @property {GraphNode[]} nodes
 * @property {GraphEdge[]} edges
 * @property {"extended" | "approximate" | "impossible" | "undecided"} verdict
 * @property {number} crossings
 * @property {number} backward
 * @property {{reasons: string[], canRelax: boolean} | null} conflict
 * @property {string[]} warnings
 * @property {boolean} plain
 * @property {boolean} lenient
 * @property {boolean} unsaved
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} takesPins The pins alone can be saved.
 */

/**
 * "drag" and "preview" only show what "pin" and "take" would do. For "save", on means only the pins.
 * @typedef {{action: "view" | "undo" | "redo"}
 *   | {action: "drag" | "pin", places: Place[]}
 *   | {action: "release", nodes: number[], edges: number[]}
 *   | {action: "preview" | "take", way: Way}
 *   | {action: "lenient" | "plain" | "save", on: boolean}
 *   | {action: "graph", graph: number}} Request
 */

/**
 * Sends a request. The answer is null if a newer one took its place, and a refusal is thrown.
 * @param {Request} request
 * @param {number} numbering That of the view to which the request refers.
 * @returns {Promise<View | null>}
 */
export async function send(request, numbering) {
  const response = await fetch("request", { method: "POST", body: JSON.stringify({ ...request, numbering }) });
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.status === 204 ? null : response.json();
}

/**
 * Follows the session, which the file on disk and other tabs change too.
 * @param {(revision: number) => void} onRevision
 * @param {() => void} onLost
 */
export function listen(onRevision, onLost) {
  const events = new EventSource("events");
  events.onmessage = (event) => onRevision(Number(event.data));
  events.onerror = onLost;
}
