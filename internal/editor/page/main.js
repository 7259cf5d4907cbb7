// Joins the page's controls to the editor.
import { listen } from "./api.js";
import { button, canvas, input } from "./dom.js";
import * as editor from "./editor.js";
import { listenToKeys } from "./keys.js";
import * as panels from "./panels.js";
import { listenToPointer } from "./pointer.js";
import * as scene from "./scene.js";
import * as viewport from "./viewport.js";

const clicks = {
  undo: () => editor.act({ action: "undo" }),
  redo: () => editor.act({ action: "redo" }),
  pin: () => editor.pin(editor.selectedPlaces()),
  free: editor.free,
  reroute: editor.reroute,
  overlay: () => editor.act({ action: "plain", on: false }),
  plain: () => editor.act({ action: "plain", on: true }),
  download: editor.download,
  save: () => editor.save(false),
  "save-pins": () => editor.save(true),
  "zoom-in": () => viewport.zoom(1.25),
  "zoom-out": () => viewport.zoom(0.8),
  fit: () => viewport.fit(scene.bounds),
  apply: editor.takeWay,
  back: () => editor.preview(null),
};
for (const [id, action] of Object.entries(clicks)) button(id).addEventListener("click", () => action());

for (const way of panels.ways) input(`way-${way}`).addEventListener("change", () => editor.preview(way));
input("lenient").addEventListener("change", () => editor.act({ action: "lenient", on: input("lenient").checked }));
panels.graphs.addEventListener("change", () => editor.act({ action: "graph", graph: panels.graphs.selectedIndex }));

listenToPointer();
listenToKeys();
canvas.focus();
listen(
  (revision) => {
    panels.showOffline(false);
    editor.catchUp(revision);
  },
  () => panels.showOffline(true),
);
