// The panel of one engine: its buffers, its picture, what it has just done and why, and how it got there.

import { classes, element, reveal, scrolling } from "./dom.js";
import { Figure } from "./figure.js";
import { Tapes } from "./tape.js";

/** @import { Data, Deed, Track } from "./data.js" */

export class Side {
  /**
   * @param {Data} data
   * @param {Track} track
   * @param {string} name `left` or `right`.
   * @param {HTMLSelectElement} chooser
   */
  constructor(data, track, name, chooser) {
    this.data = data;
    this.track = track;
    this.tapes = new Tapes(name);
    this.figure = new Figure(`The picture, ${name}`);
    this.reads = element("b", "reads");
    this.bar = element("span", "");
    this.diagrams = element("div", scrolling("diagrams", `The diagrams, ${name}`));
    this.now = element("div", { ...scrolling("now", `This move, ${name}`), "aria-live": "polite" });
    this.log = element("ol", { class: "log", "aria-label": `The moves for this token, ${name}`, tabindex: "0" });
    const tally = element("span", "tally", element("span", "bar", this.bar), "bytes read", this.reads);
    this.root = element("section", { class: `card side ${name}`, "aria-label": `The engine on the ${name}` },
      element("div", "heading", element("h2", "family", track.handCoded ? "Hand-coded" : "Generated"), chooser, tally),
      this.tapes.halves, this.tapes.statement,
      element("div", "caption", this.diagrams, this.figure.tools), this.figure.box,
      element("div", "story", this.now, this.log));
  }

  /** @param {number} index */
  deed(index) {
    return this.data.deeds[this.track.moves[index][0]];
  }

  /**
   * @param {number} index
   * @param {boolean} isWaiting
   * @param {number} mostReads
   */
  show(index, isWaiting, mostReads) {
    const reads = this.track.moves[index]?.[4] ?? 0;
    this.reads.textContent = String(reads);
    this.bar.style.width = `${(100 * reads) / Math.max(mostReads, 1)}%`;
    const search = this.search(index);
    this.tapes.show(this.data, this.track.moves[index]);
    this.showDiagrams(search);
    this.showMove(search.at(-1), isWaiting);
    this.showLog(search, index);
    this.showPicture(search, index);
  }

  /**
   * The deeds from the start of the search for this token up to the move at `index`.
   * @param {number} index
   */
  search(index) {
    const deeds = [];
    for (let at = index; at >= 0; at--) {
      const deed = this.deed(at);
      if (deed.sort === "token" && at < index) break;
      deeds.push(deed);
      if (deed.sort === "start") break;
    }
    return deeds.reverse();
  }

  /**
   * How each diagram has fared in this search; for an automaton, what its picture shows.
   * @param {Deed[]} search
   */
  showDiagrams(search) {
    const last = search.at(-1);
    if (!this.track.handCoded || search[0]?.sort !== "start") {
      this.diagrams.textContent = this.data.pictures[last?.picture ?? -1]?.title ?? "";
      return;
    }
    const fates = new Map(this.data.diagrams[search[0].mode ?? 0].map((name) => [name, ""]));
    const listed = new Set(fates.keys());
    for (const { diagram, sort, accepts, isError } of search) {
      if (diagram) fates.set(diagram, sort === "fail" ? "failed" : isError ? "erring" : accepts ? "accepted" : "live");
    }
    const current = search.findLast((deed) => deed.diagram)?.diagram;
    // Of the many diagrams for reserved words, only those that matter now are named.
    const chips = [...fates]
      .filter(([name, fate]) => listed.has(name) || fate !== "failed" || name === current)
      .map(([name, fate]) => element("span", name === current ? `${fate} current` : fate, name));
    this.diagrams.replaceChildren(...chips);
    reveal(this.diagrams, this.diagrams.querySelector(".current"), 0);
  }

  /**
   * @param {Deed | undefined} deed
   * @param {boolean} isWaiting
   */
  showMove(deed, isWaiting) {
    if (!deed) {
      this.now.replaceChildren(element("p", "why", "Press → to step, or Space to play."));
      return;
    }
    const states = this.data.states[deed.to];
    const lines = states.length > 1 && deed.words.includes("…") ? [`{${states.join(", ")}}`] : deed.lookUp;
    this.now.replaceChildren(
      element("p", classes({ move: true, [deed.sort]: true, erring: deed.isError }), wordsOf(deed)),
      ...lines.map((line) => element("p", "look-up-line", line)),
      element("p", "why", deed.why));
    this.now.classList.toggle("waiting", isWaiting);
  }

  /**
   * @param {Deed[]} search
   * @param {number} index
   */
  showLog(search, index) {
    // Moves have the numbers that they have in the command's table.
    const first = index + 2 - search.length;
    if (this.log.start !== first) this.log.replaceChildren();
    this.log.start = first;
    while (this.log.children.length > search.length) this.log.lastChild?.remove();
    for (const deed of search.slice(this.log.children.length)) this.log.append(element("li", "", wordsOf(deed)));
    this.log.scrollTop = this.log.scrollHeight;
  }

  /**
   * @param {Deed[]} search
   * @param {number} index
   */
  showPicture(search, index) {
    // Before the first search, the picture in which it will start.
    const first = this.track.moves.findIndex((_, at) => this.deed(at).sort === "start");
    const picture = first < 0 ? null : this.deed(Math.max(index, first)).picture;
    this.figure.show(this.data.pictures[picture ?? -1], first < 0 ? "" : "There is no picture for this move.");
    const deeds = search.filter((deed) => deed.picture === picture);
    const last = deeds.at(-1);
    const [from = [], to = []] = [last?.from, last?.to].map((states) => this.data.states[states ?? -1]);
    const visited = [...new Set(deeds.map((deed) => deed.from))].flatMap((states) => this.data.states[states]);
    this.figure.light({ from, to, visited, fails: last?.sort === "fail", isError: last?.isError });
  }
}

/** @param {Deed} deed */
const wordsOf = ({ diagram, words }) => (diagram ? `${diagram} ${words}` : words);
