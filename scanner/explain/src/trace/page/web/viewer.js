// Plays one or two traces of a text side by side. It is the whole of the page that `retract trace
// --html` writes, and the playground's third workspace.

import { Controls } from "./controls.js";
import { lexemeOf, milestones, timeline } from "./data.js";
import { button, classes, element, restyle, reveal, scrolling } from "./dom.js";
import { Side } from "./side.js";

/** @import { Data, Frame, Span } from "./data.js" */

/**
 * @typedef {{ left: string, right: string, step: string }} Place All that an address must hold.
 *
 * @typedef {object} Source Shows the text that is scanned.
 * @property {HTMLElement} root
 * @property {(lexeme: Span, tokens: number) => void} mark Also colours the tokens that have been given out.
 */

const SIDES = ["left", "right"];
/** The choice that leaves the whole width to the left side. */
const NO_ENGINE = "none";

export class Viewer {
  /**
   * @param {Source} source
   * @param {(place: Place) => void} onMove
   */
  constructor(source, onMove) {
    this.source = source;
    this.onMove = onMove;
    /** @type {Data | undefined} */
    this.data = undefined;
    /** @type {Side[]} */
    this.sides = [];
    /** @type {Frame[]} */
    this.frames = [{ moves: [], tokens: 0 }];
    /** @type {HTMLElement[]} */
    this.chips = [];
    this.position = 0;
    this.last = 0;
    this.controls = new Controls(this);
    this.choosers = SIDES.map((side) => element("select", { class: "engine", "aria-label": `Engine, ${side}` }));
    this.choosers.forEach((chooser, side) => chooser.addEventListener("change", () => this.changeEngine(side)));
    this.cut = element("p", { class: "cut", role: "alert", hidden: "" });
    this.tokens = element("div", scrolling("tokens", "Tokens"));
    this.engines = element("div", "engines");
    const tokens = element("section", "card", element("div", "heading", element("h2", "", "Tokens")), this.tokens);
    this.root = element("div", "viewer", this.controls.root, this.cut, element("div", "texts", source.root, tokens), this.engines);
  }

  /**
   * @param {Data} data
   * @param {Partial<Place>} place What it lacks, or what the data lacks, is as the page opens.
   */
  load(data, place) {
    this.data = data;
    this.cut.textContent = data.cut;
    this.cut.hidden = data.cut === null;
    [place.left, place.right].forEach((chosen = "", side) => {
      const names = [...data.tracks.map((track) => track.engine), ...(side > 0 ? [NO_ENGINE] : [])];
      this.choosers[side].replaceChildren(...names.map((name) => new Option(name)));
      this.choosers[side].value = names.includes(chosen) ? chosen : data.opening[side];
    });
    this.chips = data.tokens.map((token, index) => {
      const title = token.problem ?? `${token.kind}, bytes ${token.start} to ${token.end}`;
      const text = token.class === "whitespace" ? "␣" : token.text || "\xa0";
      const chip = button(text, () => this.toToken(index), { title, tabindex: "-1" });
      // A ring of focus would stay on it, as if it were still the present token.
      chip.addEventListener("click", () => chip.blur());
      chip.append(element("small", "", token.kind));
      return chip;
    });
    this.tokens.replaceChildren(...this.chips);
    this.arrange(data);
    this.controls.jump(Number.parseInt(place.step ?? "", 10) || 0);
  }

  /**
   * Makes a side for each engine that is chosen.
   * @param {Data} data
   */
  arrange(data) {
    const focused = this.choosers.find((chooser) => chooser === document.activeElement);
    const tracks = this.choosers.flatMap((chooser) => data.tracks.filter((track) => track.engine === chooser.value));
    this.sides = tracks.map((track, side) => new Side(data, track, SIDES[side], this.choosers[side]));
    if (tracks.length === 1) this.choosers[0].after(element("span", "beside", "beside ", this.choosers[1]));
    this.engines.replaceChildren(...this.sides.map((side) => side.root));
    this.frames = timeline(data, tracks);
    this.last = this.frames.length - 1;
    focused?.focus();
  }

  /**
   * Stays in the same search. The other side keeps its move, and `forward` is kept as nearly as can be.
   * @param {number} changed
   */
  changeEngine(changed) {
    const { data, position } = this;
    if (!data) return;
    const [{ moves }, wasLast, kept] = [this.frames[position], position === this.last, 1 - changed];
    const watched = Math.min(changed, this.sides.length - 1);
    const { track } = this.sides[watched];
    const milestone = milestones(data, track)[moves[watched]] ?? 0;
    const [, forward] = lexemeOf(track, moves[watched]);
    const sortOf = (/** @type {Side} */ side, /** @type {number} */ move) => data.deeds[side.track.moves[move]?.[0]]?.sort;
    const sort = sortOf(this.sides[watched], moves[watched]);

    this.arrange(data);
    const now = Math.min(changed, this.sides.length - 1);
    const reached = milestones(data, this.sides[now].track);
    const distance = (/** @type {Frame} */ frame) => [
      Math.abs((reached[frame.moves[now]] ?? 0) - milestone),
      Math.abs(frame.moves[kept] - moves[kept]) || 0,
      Math.abs(lexemeOf(this.sides[now].track, frame.moves[now])[1] - forward),
      Number(sortOf(this.sides[now], frame.moves[now]) !== sort),
    ];
    const nearest = this.frames.map(distance).reduce((best, own, index, all) => {
      const difference = own.map((part, rank) => part - all[best][rank]).find((part) => part !== 0) ?? 0;
      return difference < 0 ? index : best;
    }, 0);
    this.controls.jump(wasLast ? Infinity : nearest);
  }

  /** @param {number} position */
  show(position) {
    if (!this.data) return;
    this.position = Math.max(0, Math.min(position, this.last));
    const [{ moves, tokens }, before] = [this.frames[this.position], this.frames[this.position - 1]];
    const givesToken = before !== undefined && before.tokens < tokens;
    this.data.tokens.forEach((token, index) => {
      const flags = { [token.class]: true, ahead: index >= tokens, current: givesToken && index === tokens - 1 };
      restyle(this.chips[index], classes(flags));
    });
    const mostReads = Math.max(...this.sides.map((side) => side.track.moves.at(-1)?.[4] ?? 0));
    const isWaiting = this.sides.map((_, index) => before?.moves[index] === moves[index]);
    this.sides.forEach((side, index) => side.show(moves[index], isWaiting[index], mostReads));
    const moving = Math.max(isWaiting.indexOf(false), 0);
    this.source.mark(lexemeOf(this.sides[moving].track, moves[moving]), tokens);
    reveal(this.tokens, this.chips[givesToken ? tokens - 1 : tokens], 0);
    this.controls.update();
    this.onMove({ left: this.choosers[0].value, right: this.choosers[1].value, step: String(this.position) });
  }

  /**
   * The frame that gives out the token with this index.
   * @param {number} index
   */
  frameOf(index) {
    const found = this.frames.findIndex((frame) => frame.tokens > index);
    return found < 0 ? this.last : found;
  }

  /** @param {number} index */
  toToken(index) {
    this.controls.jump(this.frameOf(index));
  }

  /** @param {boolean} isOnward */
  nearToken(isOnward) {
    const before = this.frames[this.position - 1] ?? this.frames[0];
    return this.frameOf(isOnward ? this.frames[this.position].tokens : before.tokens - 1);
  }
}
