// The buttons, the keys and the legend of the viewer.

import { button, element } from "./dom.js";

/**
 * @typedef {object} Player
 * @property {number} position
 * @property {number} last
 * @property {(position: number) => void} show
 * @property {(isOnward: boolean) => number} nearToken The frame that gives out the next or the last token.
 */

/** Milliseconds between steps. */
const SPEEDS = { slow: 1200, steady: 450, fast: 120, race: 25 };

/** A sample's class and text, and what it means. */
const LEGEND = [
  ["lexeme", "x1", "The lexeme: the bytes from lexeme_begin up to forward."],
  ["read", "<", "The byte that this move reads."],
  ["sentinel", "eof", "The sentinel that ends each half. There forward causes a reload."],
  ["state lit", "7", "The present state."],
  ["state visited", "6", "A state that this search has passed."],
  ["state accepting", "8", "An accepting state that has been reached."],
  ["state erring", "9", "No edge leads on, or what is accepted is an error."],
  ["star", "*", "Each star gives back one read, since it is no part of the token."],
  ["key", "← →", "A step back or on."],
  ["key", "↑ ↓", "A token back or on. So does a click on a token."],
  ["key", "Space", "Play or pause. Home and End go to the ends."],
];

export class Controls {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {number | undefined} */
    this.timer = undefined;
    /** @type {Record<string, () => void>} */
    this.keys = {
      Home: () => this.jump(0),
      ArrowUp: () => this.jump(player.nearToken(false)),
      ArrowLeft: () => this.jump(player.position - 1),
      " ": () => this.togglePlay(),
      ArrowRight: () => this.jump(player.position + 1),
      ArrowDown: () => this.jump(player.nearToken(true)),
      End: () => this.jump(Infinity),
    };
    /** @type {(key: string, label: string, path: string) => HTMLElement} */
    const pictured = (key, label, path) => button(icon(path), this.keys[key], { title: label, "aria-label": label });
    this.play = button("Play", this.keys[" "], { class: "play primary", title: "Play or pause (Space)" });
    this.speed = element("select", { class: "speed", "aria-label": "Speed" },
      ...Object.entries(SPEEDS).map(([name, delay]) => new Option(name, String(delay), false, name === "steady")));
    this.slider = element("input", { class: "slider", type: "range", min: "0", value: "0", "aria-label": "Step" });
    this.slider.addEventListener("input", () => this.jump(this.slider.valueAsNumber));
    this.count = element("span", "count");
    this.root = element("div", { class: "controls", role: "group", "aria-label": "Steps" },
      pictured("Home", "To the start", "M2 2h2v12H2zM14 2v12L5 8z"),
      pictured("ArrowUp", "A token back", "M8 3v10L1 8zM15 3v10L8 8z"),
      button("Back", this.keys.ArrowLeft, { title: "A step back (←)" }),
      this.play,
      button("Step", this.keys.ArrowRight, { title: "A step on (→)" }),
      pictured("ArrowDown", "A token on", "M1 3v10l7-5zM8 3v10l7-5z"),
      pictured("End", "To the end", "M12 2h2v12h-2zM2 2v12l9-6z"),
      this.speed, this.slider, this.count, legend());
    this.listen();
  }

  /** The keys work wherever the focus is, except in text that can be edited. */
  listen() {
    // Space presses a button or opens a chooser only for someone who came to it by Tab.
    let hasTabbed = false;
    document.addEventListener("pointerdown", () => (hasTabbed = false));
    document.addEventListener("keydown", (event) => {
      const { key, target } = event;
      hasTabbed ||= key === "Tab";
      if (!Object.hasOwn(this.keys, key) || event.altKey || event.ctrlKey || event.metaKey) return;
      if (!this.root.offsetParent || !(target instanceof HTMLElement) || target.closest(".cm-editor, dialog")) return;
      if (key === " " && hasTabbed && target.matches("button, select, summary")) return;
      event.preventDefault();
      this.keys[key]();
    });
    // Firefox presses a button when Space is released.
    document.addEventListener("keyup", (event) => {
      if (event.key === " " && !hasTabbed && this.root.offsetParent) event.preventDefault();
    });
  }

  update() {
    const { position, last } = this.player;
    this.slider.max = String(last);
    this.slider.value = String(position);
    this.count.textContent = `step ${position} of ${last}`;
    if (position === last) this.pause();
  }

  /** @param {number} position */
  jump(position) {
    this.pause();
    this.player.show(position);
  }

  pause() {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    this.play.textContent = "Play";
  }

  togglePlay() {
    if (this.timer !== undefined) {
      this.pause();
      return;
    }
    const tick = (/** @type {number} */ position) => {
      this.timer = window.setTimeout(() => tick(this.player.position + 1), Number(this.speed.value));
      this.player.show(position);
    };
    this.play.textContent = "Pause";
    tick(this.player.position === this.player.last ? 0 : this.player.position + 1);
  }
}

/** @param {string} path */
function icon(path) {
  const [svg, shape] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 16 16");
  shape.setAttribute("d", path);
  svg.append(shape);
  return svg;
}

function legend() {
  const rows = LEGEND.flatMap(([className, sample, meaning]) => [
    element("dt", "", element("span", `sample ${className}`, sample)),
    element("dd", "", meaning),
  ]);
  return element("details", "legend", element("summary", "", "Legend"), element("dl", "card", ...rows));
}
