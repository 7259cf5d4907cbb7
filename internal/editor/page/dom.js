// Text reaches the document only as text nodes, never as markup.

/**
 * Returns the page's element with that id.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {string} id */
export const html = (id) => element(id, HTMLElement);
/** @param {string} id */
export const button = (id) => element(id, HTMLButtonElement);
/** @param {string} id */
export const input = (id) => element(id, HTMLInputElement);
/** @param {string} id */
export const layer = (id) => element(id, SVGGElement);

export const canvas = element("canvas", SVGSVGElement);

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/**
 * @param {import("./api.js").Box} box
 * @param {number} margin
 */
export function rectangle({ x, y, w, h }, margin = 0) {
  return shape("rect", { x: x - w / 2 - margin, y: y - h / 2 - margin, width: w + 2 * margin, height: h + 2 * margin, rx: margin });
}

/**
 * Makes the children of an element, one of the given tag for each text.
 * @param {Element} parent
 * @param {string} tag
 * @param {string[]} texts
 */
export function list(parent, tag, texts) {
  const same = parent.children.length === texts.length && texts.every((text, i) => parent.children[i].textContent === text);
  // Otherwise a screen reader would read it all again.
  if (!same) fill(parent, texts.map((textContent) => Object.assign(document.createElement(tag), { textContent })));
}

/**
 * Replaces the children of an element, however many there are.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function fill(parent, children) {
  const all = document.createDocumentFragment();
  for (const child of children) all.append(child);
  parent.replaceChildren(all);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
