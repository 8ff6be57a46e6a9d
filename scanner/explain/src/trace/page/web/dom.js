// Makes elements. The user's text only ever becomes a text node or the value of an attribute.

/**
 * An element with these attributes, or with this class.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, string>} attributes
 * @param {...(string | Node)} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  const named = typeof attributes === "string" ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(named)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string | Node} label
 * @param {() => void} act
 * @param {Record<string, string>} attributes
 */
export function button(label, act, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", act);
  return made;
}

/**
 * The attributes of a box that scrolls, which the keyboard must be able to reach.
 * @param {string} className
 * @param {string} label
 */
export const scrolling = (className, label) => ({ class: className, role: "group", "aria-label": label, tabindex: "0" });

/**
 * The names whose values are true, as a `class` attribute.
 * @param {Record<string, boolean>} flags
 */
export const classes = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");

/**
 * Leaves the element alone if it has this class already, which spares the browser its styling.
 * @param {HTMLElement} node
 * @param {string} className
 */
export function restyle(node, className) {
  if (node.className !== className) node.className = className;
}

/**
 * Scrolls `box` alone, and only if `inner` is past its edge, or within `margin` of its sides.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} inner
 */
export function reveal(box, inner, margin = 30) {
  if (!inner) return;
  const [outer, rect] = [box.getBoundingClientRect(), inner.getBoundingClientRect()];
  if (rect.left < outer.left + margin || rect.right > outer.right - margin) {
    box.scrollLeft += (rect.left + rect.right - outer.left - outer.right) / 2;
  }
  if (rect.top < outer.top || rect.bottom > outer.top + box.clientHeight) {
    box.scrollTop += (rect.top + rect.bottom - outer.top - outer.bottom) / 2;
  }
}

/**
 * Has the browser save a text as a file.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY = 350;
/** @type {number | undefined} */
let addressTimer;

/**
 * Puts `hash` in the address once nothing has changed for a moment, with no new entry in the history.
 * @param {string} hash
 */
export function setAddress(hash) {
  window.clearTimeout(addressTimer);
  const before = location.hash;
  addressTimer = window.setTimeout(() => {
    // If the user has gone to another address meanwhile, that one stands.
    if (location.hash === before) history.replaceState(null, "", hash);
  }, ADDRESS_DELAY);
}
