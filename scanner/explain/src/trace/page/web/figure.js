// A picture in a box: fitted as far as its text stays legible, lit state by state, and saved as a file.

import { button, classes, download, element, reveal, scrolling } from "./dom.js";

/** A picture shrinks until its smallest text has so many pixels. Beyond that it scrolls. */
const LEAST_TEXT = 11;
const GREATEST_SCALE = 1.35;

/**
 * @typedef {object} Lights States by their labels.
 * @property {string[]} from
 * @property {string[]} to
 * @property {string[]} visited
 * @property {boolean} [fails] Whether no edge leaves `from`.
 * @property {boolean} [isError] Whether what `to` accepts is an error.
 */

export class Figure {
  /** @param {string} label */
  constructor(label) {
    /** @type {import("./data.js").Drawing | undefined} */
    this.drawing = undefined;
    /** @type {"svg" | "tikz" | undefined} */
    this.wanted = undefined;
    this.isWhole = false;
    this.box = element("div", scrolling("picture", label));
    this.whole = button("Fit", () => this.toggleWhole(), { "aria-pressed": "false", title: "Show the whole picture" });
    this.tikz = button("TikZ", () => this.save("tikz"), { title: "Download as TikZ, for LaTeX" });
    this.tools = element("span", { class: "tools", hidden: "" }, this.whole,
      button("SVG", () => this.save("svg"), { title: "Download as SVG" }),
      this.tikz);
    new ResizeObserver(() => this.fit()).observe(this.box, { box: "border-box" });
    this.box.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && event.buttons === 1) this.box.scrollBy(-event.movementX, -event.movementY);
    });
  }

  /** @param {import("./data.js").Drawing | undefined} drawing */
  show(drawing, otherwise = "") {
    const isSame = drawing !== undefined && drawing.svg === this.drawing?.svg;
    this.drawing = drawing;
    this.tools.hidden = !drawing;
    this.tikz.hidden = drawing?.tikz === null;
    this.save(this.wanted);
    if (isSame) return;
    // The libraries escape every label.
    if (drawing) this.box.innerHTML = drawing.svg;
    else this.box.replaceChildren(element("p", "hint", otherwise));
    this.fit();
    if (!this.focus()) reveal(this.box, this.start());
  }

  /** Where a reader starts: at the first node of a graph, or at the root of a tree. */
  start() {
    const nodes = [...this.box.querySelectorAll("[data-node]")];
    if (this.box.querySelector("polygon")) return nodes[0];
    const top = (/** @type {Element} */ node) => Number(node.querySelector("text")?.getAttribute("y"));
    return nodes.reduce((highest, node) => (top(node) < top(highest) ? node : highest), nodes[0]);
  }

  /** The state that must stay in sight. */
  focus() {
    return [...this.box.querySelectorAll(".lit, .failed")].at(-1);
  }

  fit() {
    const svg = this.box.querySelector("svg");
    if (!svg) return;
    const { width, height } = svg.viewBox.baseVal;
    const sizes = new Set([...svg.querySelectorAll("text")].map((text) => Number(text.getAttribute("font-size"))));
    const least = LEAST_TEXT / Math.min(...sizes);
    const fitting = Math.min((this.box.offsetWidth - 2) / width, (this.box.offsetHeight - 2) / height, GREATEST_SCALE);
    const scale = this.isWhole ? fitting : Math.max(fitting, least);
    svg.style.width = `${width * scale}px`;
    svg.style.height = `${height * scale}px`;
    this.whole.hidden = fitting >= least;
    reveal(this.box, this.focus(), 60);
  }

  toggleWhole() {
    this.isWhole = !this.isWhole;
    this.whole.setAttribute("aria-pressed", String(this.isWhole));
    this.fit();
  }

  /** @param {Lights} lights */
  light({ fails = false, isError = false, ...states }) {
    const [from, to, visited] = [states.from, states.to, states.visited].map((list) => new Set(list));
    const nodes = [...this.box.querySelectorAll("[data-node]")];
    const labels = nodes.map((node) => node.querySelector("text")?.textContent ?? "");
    nodes.forEach((node, index) => {
      const flags = {
        lit: to.has(labels[index]),
        failed: fails && from.has(labels[index]),
        visited: visited.has(labels[index]),
        [isError ? "erring" : "accepting"]: node.querySelectorAll("circle").length > 1,
      };
      node.setAttribute("class", classes(flags));
    });
    for (const edge of this.box.querySelectorAll("[data-edge]")) {
      const [tail, head] = (edge.getAttribute("data-edge") ?? "").split(" ").map((end) => labels[Number(end)]);
      const sources = edge.textContent === "ε" ? to : from;
      edge.classList.toggle("taken", sources.has(tail) && to.has(head));
    }
    reveal(this.box, this.focus(), 60);
  }

  /**
   * Downloads the picture, or if that is a draft the finished one that follows it.
   * @param {"svg" | "tikz" | undefined} format
   */
  save(format) {
    const { drawing } = this;
    this.wanted = drawing && drawing.tikz === undefined ? format : undefined;
    const text = format && drawing?.[format];
    if (!drawing || this.wanted || !text) return;
    const words = drawing.title.toLowerCase().replace(/^the |'s\b/g, "").match(/[a-z0-9]+/g) ?? ["picture"];
    download(`${words.slice(0, 6).join("-")}.${format === "svg" ? "svg" : "tex"}`, text);
  }
}
