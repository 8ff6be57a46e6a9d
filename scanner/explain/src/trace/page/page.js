// Plays two traces of one input side by side. The user's text only ever becomes `textContent`.
"use strict";

/**
 * @typedef {object} Deed What a move does, wherever in the text it is made.
 * @property {string} sort
 * @property {string} words
 * @property {number | null} mode Given at the start of a search.
 * @property {string | null} diagram
 * @property {boolean} accepts
 * @property {number | null} picture
 * @property {number} from An index into `states`, as `to` is.
 * @property {number} to
 *
 * @typedef {[deed: number, begin: number, forward: number, readAt: number, reads: number,
 *   halves: number, statement?: number, statementBegin?: number, statementForward?: number]} Packed
 * @typedef {{ engine: string, handCoded: boolean, moves: Packed[] }} Track
 * @typedef {{ kind: string, class: string, text: string, start: number, end: number }} Token
 * @typedef {[start: number, end: number]} Span
 * @typedef {{ begin: number, forward: number, readAt: number }} Pointers
 *
 * @typedef {object} Data
 * @property {string} name
 * @property {string | null} cut
 * @property {number[]} bytes
 * @property {[offset: number, shown: string][]} characters
 * @property {Token[]} tokens
 * @property {[string, string]} opening The engines on the left and on the right.
 * @property {Track[]} tracks
 * @property {Deed[]} deeds
 * @property {string[][]} states Lists of the labels of nodes.
 * @property {[Span, Span][]} halves
 * @property {number[][]} statements
 * @property {string[][]} diagrams The names of each mode's diagrams.
 * @property {{ title: string, svg: string }[]} pictures
 *
 * @typedef {{ moves: [number, number], tokens: number }} Frame
 *   The move of each side, -1 before its first, and how many tokens have been given out.
 */

const LOG_LINES = 4;
const MOST_CELLS = 16;
/** A picture shrinks this far to fit. One that is still too large is shown larger, and scrolls. */
const LEAST_SCALE = 0.44;
const SCROLLING_SCALE = 0.7;
const GREATEST_SCALE = 1.35;

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function select(parent, selector, type) {
  const found = parent.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} id */
const byId = (id) => select(document, `#${id}`, HTMLElement);

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * The names whose values are true, as a `class` attribute.
 * @param {Record<string, boolean>} flags
 */
const classes = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");

/**
 * Scrolls `box` alone, and only if `inner` is near or past its edge.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} inner
 */
function reveal(box, inner) {
  if (!inner) return;
  const [outer, rect] = [box.getBoundingClientRect(), inner.getBoundingClientRect()];
  if (rect.left < outer.left + 30 || rect.right > outer.right - 30) {
    box.scrollLeft += (rect.left + rect.right - outer.left - outer.right) / 2;
  }
  if (rect.top < outer.top || rect.bottom > outer.bottom) {
    box.scrollTop += (rect.top + rect.bottom - outer.top - outer.bottom) / 2;
  }
}

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");

/**
 * The cells for some bytes and the sentinel after them.
 * @param {number[]} bytes
 * @param {Span} span
 * @param {Pointers} pointers
 * @param {boolean} isLast Whether a pointer just past the span stands on its sentinel.
 */
function cells(bytes, [start, end], { begin, forward, readAt }, isLast) {
  const half = element("div", "half");
  // A half that has grown may hold much that is long past.
  const from = end - start > MOST_CELLS ? Math.max(start, Math.min(begin - 2, end - MOST_CELLS)) : start;
  if (from > start) half.append(element("span", "cell small", "…"));
  for (let at = from; at <= end; at++) {
    const text = at === end ? "eof" : showByte(bytes[at]);
    const counts = at < end || isLast;
    const flags = {
      cell: true,
      small: text.length > 1,
      sentinel: at === end,
      lexeme: at < end && begin <= at && at < forward,
      begin: counts && at === begin,
      forward: counts && at === forward,
      read: counts && at === readAt,
      late: 2 * at > from + end,
    };
    half.append(element("span", classes(flags), text));
  }
  return half;
}

/** @param {number} byte */
function showByte(byte) {
  if (byte > 0x20 && byte < 0x7f) return String.fromCharCode(byte);
  /** @type {Record<number, string>} */
  const names = { 9: "\\t", 10: "\\n", 13: "\\r", 32: "\xa0" };
  return names[byte] ?? byte.toString(16).toUpperCase().padStart(2, "0");
}

/** The panel of one engine. */
class Side {
  /**
   * @param {HTMLElement} root
   * @param {string} engine
   */
  constructor(root, engine) {
    root.append(select(document, "#side", HTMLTemplateElement).content.cloneNode(true));
    this.root = root;
    this.chooser = select(root, ".engine", HTMLSelectElement);
    this.chooser.append(...data.tracks.map((track) => new Option(track.engine)));
    this.chooser.value = engine;
    /** @type {number | null} */
    this.shownPicture = null;
  }

  get track() {
    return data.tracks[this.chooser.selectedIndex];
  }

  /** @param {string} selector */
  part(selector) {
    return select(this.root, selector, HTMLElement);
  }

  /** @param {number} index */
  deed(index) {
    return data.deeds[this.track.moves[index][0]];
  }

  /**
   * @param {number} index
   * @param {boolean} isWaiting
   * @param {number} mostReads
   */
  show(index, isWaiting, mostReads) {
    const reads = index < 0 ? 0 : this.track.moves[index][4];
    this.root.classList.toggle("waiting", isWaiting);
    this.part(".family").textContent = this.track.handCoded ? "Hand-coded" : "Generated";
    this.part(".reads").textContent = String(reads);
    this.part(".bar span").style.width = `${(100 * reads) / Math.max(mostReads, 1)}%`;
    const search = this.search(index);
    this.showTapes(index);
    this.showDiagrams(search);
    this.showLog(index);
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

  /** @param {number} index */
  showTapes(index) {
    /** @type {Packed} */
    const move = this.track.moves[index] ?? [-1, 0, 0, 0, 0, -1];
    const [deed, begin, forward, at, , halves, statement, ownBegin = 0, ownForward = 0] = move;
    const sort = data.deeds[deed]?.sort;
    const readAt = sort === "step" || sort === "fail" ? at : -1;
    const spans = data.halves[halves] ?? [[0, 0], [0, 0]];
    const newer = spans[1][0] > spans[0][0] ? 1 : 0;
    const pointers = { begin, forward, readAt: statement === undefined ? readAt : -1 };
    const drawn = spans.map((span, half) => cells(data.bytes, span, pointers, half === newer));
    drawn[newer].classList.toggle("reloaded", sort === "reload");
    const [reader, own] = [this.part(".halves"), this.part(".statement")];
    reader.replaceChildren(...drawn);
    own.hidden = data.statements.length === 0;
    own.style.visibility = statement === undefined ? "hidden" : "";
    own.replaceChildren(element("small", "", "statement"));
    const text = statement === undefined ? [] : data.statements[statement];
    const within = { begin: ownBegin, forward: ownForward, readAt };
    own.append(cells(text, [0, text.length], within, statement !== undefined));
    for (const tape of [reader, own]) reveal(tape, tape.querySelector(".forward"));
  }

  /**
   * How each diagram has fared in this search; for an automaton, what its picture shows.
   * @param {Deed[]} search
   */
  showDiagrams(search) {
    const [box, last] = [this.part(".diagrams"), search.at(-1)];
    if (!this.track.handCoded) {
      box.textContent = data.pictures[last?.picture ?? -1]?.title ?? "";
      return;
    }
    const fates = new Map((data.diagrams[search[0]?.mode ?? -1] ?? []).map((name) => [name, ""]));
    const listed = new Set(fates.keys());
    for (const { diagram, sort, accepts } of search) {
      if (diagram) fates.set(diagram, sort === "fail" ? "failed" : accepts ? "accepted" : "live");
    }
    // Of the many diagrams for reserved words, only those that matter now are named.
    const chips = [...fates]
      .filter(([name, fate]) => listed.has(name) || fate !== "failed" || name === last?.diagram)
      .map(([name, fate]) => element("span", name === last?.diagram ? `${fate} current` : fate, name));
    box.replaceChildren(...chips);
  }

  /** @param {number} index */
  showLog(index) {
    const lines = index < 0 ? [element("li", "", "Press → to step, or Space to play.")] : [];
    for (let at = Math.max(0, index - LOG_LINES + 1); at <= index; at++) {
      const { sort, diagram, words } = this.deed(at);
      lines.push(element("li", sort, diagram ? `${diagram} ${words}` : words));
    }
    this.part(".log").replaceChildren(...lines);
  }

  /**
   * @param {Deed[]} search
   * @param {number} index
   */
  showPicture(search, index) {
    const box = this.part(".picture");
    // Before the first search, the picture in which it will start.
    const first = this.track.moves.findIndex((_, at) => this.deed(at).sort === "start");
    const picture = first < 0 ? null : this.deed(Math.max(index, first)).picture;
    if (picture !== this.shownPicture) box.innerHTML = picture === null ? "" : data.pictures[picture].svg;
    this.shownPicture = picture;
    const svg = box.querySelector("svg");
    if (!svg) return;
    const { width, height } = svg.viewBox.baseVal;
    const fit = Math.min((box.offsetWidth - 2) / width, (box.offsetHeight - 2) / height);
    const scale = fit < LEAST_SCALE ? SCROLLING_SCALE : Math.min(fit, GREATEST_SCALE);
    svg.style.width = `${width * scale}px`;
    svg.style.height = `${height * scale}px`;
    light(svg, search.filter((earlier) => earlier.picture === picture));
    reveal(box, [...svg.querySelectorAll(".lit, .failed")].at(-1)?.querySelector("circle"));
  }
}

/**
 * Lights the states and edges of the last deed, and tints the states of those before.
 * @param {SVGSVGElement} svg
 * @param {Deed[]} deeds
 */
function light(svg, deeds) {
  const last = deeds.at(-1);
  const [from, to] = [last?.from, last?.to].map((index) => new Set(data.states[index ?? -1]));
  const visited = new Set(deeds.flatMap((deed) => data.states[deed.from]));
  const nodes = [...svg.querySelectorAll("[data-node]")];
  const labels = nodes.map((node) => node.querySelector("text")?.textContent ?? "");
  nodes.forEach((node, index) => {
    const flags = {
      lit: to.has(labels[index]),
      failed: last?.sort === "fail" && from.has(labels[index]),
      visited: visited.has(labels[index]),
      accepting: node.querySelectorAll("circle").length > 1,
    };
    node.setAttribute("class", classes(flags));
  });
  for (const edge of svg.querySelectorAll("[data-edge]")) {
    const [tail, head] = (edge.getAttribute("data-edge") ?? "").split(" ").map((end) => labels[Number(end)]);
    const sources = edge.textContent === "ε" ? to : from;
    edge.classList.toggle("taken", sources.has(tail) && to.has(head));
  }
}

/**
 * Both sides search for the same tokens in the same order. Each makes one move a frame, and the
 * quicker waits at the end of a search.
 * @param {Track[]} tracks
 * @returns {Frame[]}
 */
function timeline([left, right]) {
  /** @type {Frame[]} */
  const frames = [{ moves: [-1, -1], tokens: 0 }];
  for (;;) {
    const { moves, tokens } = frames[frames.length - 1];
    /** @type {(string | undefined)[]} */
    const next = [left, right].map((track, side) => data.deeds[track.moves[moves[side] + 1]?.[0]]?.sort);
    const isBusy = next.map((sort) => sort !== undefined && sort !== "start" && sort !== "token");
    if (!isBusy.includes(true) && next.includes(undefined)) return frames;
    const advance = isBusy.includes(true) ? isBusy.map(Number) : [1, 1];
    const isToken = !isBusy.includes(true) && next[0] === "token";
    frames.push({ moves: [moves[0] + advance[0], moves[1] + advance[1]], tokens: tokens + Number(isToken) });
  }
}

/** The whole page: the source, the tokens, the two sides and the controls. */
class Player {
  constructor() {
    this.sides = ["left", "right"].map((id, side) => new Side(byId(id), data.opening[side]));
    this.frames = timeline(this.sides.map((side) => side.track));
    this.position = 0;
    /** @type {number | undefined} */
    this.timer = undefined;
    this.slider = select(document, "#slider", HTMLInputElement);
    /** The index of the token that each byte is in, or -1. */
    this.owners = data.bytes.map(() => -1);
    data.tokens.forEach((token, index) => this.owners.fill(index, token.start, token.end));
    this.characters = data.characters.map(([offset, shown]) => {
      const span = byId("source").appendChild(element("span", "", shown));
      span.onclick = () => this.toToken(this.owners[offset] + 1);
      return span;
    });
    this.chips = data.tokens.map((token, index) => {
      const text = token.class === "whitespace" ? "␣" : token.text || "\xa0";
      const chip = byId("tokens").appendChild(element("button", "", text, element("small", "", token.kind)));
      chip.title = `${token.kind}, bytes ${token.start} to ${token.end}`;
      chip.onclick = () => this.toToken(index + 1);
      return chip;
    });
  }

  /** @param {number} position */
  show(position) {
    const last = this.frames.length - 1;
    this.position = Math.max(0, Math.min(position, last));
    const { moves, tokens } = this.frames[this.position];
    const mostReads = Math.max(...this.sides.map((side) => side.track.moves.at(-1)?.[4] ?? 0));
    const before = this.frames[this.position - 1]?.moves;
    this.sides.forEach((side, index) => side.show(moves[index], before?.[index] === moves[index], mostReads));
    const [, begin, forward] = this.sides[0].track.moves[moves[0]] ?? [0, 0, 0];
    this.showText(begin, forward, tokens);
    this.slider.max = String(last);
    this.slider.value = String(this.position);
    byId("count").textContent = `step ${this.position} of ${last}`;
    if (this.position === last) this.pause();
  }

  /**
   * @param {number} begin
   * @param {number} forward
   * @param {number} tokens
   */
  showText(begin, forward, tokens) {
    /** @type {(node: HTMLElement, className: string) => void} */
    const restyle = (node, className) => {
      if (node.className !== className) node.className = className;
    };
    data.characters.forEach(([offset, shown], index) => {
      const owner = this.owners[offset];
      const isDone = owner >= 0 && owner < tokens;
      const flags = {
        done: isDone,
        [data.tokens[owner]?.class ?? "none"]: isDone,
        lexeme: begin <= offset && offset < forward,
        forward: offset === forward,
        "line-end": shown === "\n",
      };
      restyle(this.characters[index], classes(flags));
    });
    this.chips.forEach((chip, index) => {
      const isAhead = index >= tokens;
      restyle(chip, classes({ [data.tokens[index].class]: true, ahead: isAhead, current: index === tokens - 1 }));
    });
    reveal(byId("source"), byId("source").querySelector(".forward, .lexeme"));
    reveal(byId("tokens"), this.chips[Math.max(tokens - 1, 0)]);
  }

  /**
   * Stops playing and goes to a frame.
   * @param {number} position
   */
  jump(position) {
    this.pause();
    this.show(position);
  }

  /**
   * Goes to the frame in which the token with this number, from 1, is given out.
   * @param {number} number
   */
  toToken(number) {
    const found = this.frames.findIndex((frame) => frame.tokens >= number);
    this.jump(found < 0 ? Infinity : found);
  }

  /** @param {boolean} isOnward */
  stepToken(isOnward) {
    const before = this.frames[this.position - 1] ?? this.frames[0];
    this.toToken(isOnward ? this.frames[this.position].tokens + 1 : before.tokens);
  }

  /** Follows a change of engine, from the last token that was given out. */
  rebuild() {
    const { tokens } = this.frames[this.position];
    this.frames = timeline(this.sides.map((side) => side.track));
    this.toToken(tokens);
  }

  pause() {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    byId("play").textContent = "Play";
  }

  togglePlay() {
    if (this.timer !== undefined) {
      this.pause();
      return;
    }
    const tick = () => {
      this.timer = window.setTimeout(tick, Number(select(document, "#speed", HTMLSelectElement).value));
      this.show(this.position + 1);
    };
    if (this.position === this.frames.length - 1) this.position = -1;
    byId("play").textContent = "Pause";
    tick();
  }
}

function main() {
  const player = new Player();
  /** @type {[button: string, key: string, act: () => void][]} */
  const controls = [
    ["first", "Home", () => player.jump(0)],
    ["token-back", "ArrowUp", () => player.stepToken(false)],
    ["back", "ArrowLeft", () => player.jump(player.position - 1)],
    ["play", " ", () => player.togglePlay()],
    ["next", "ArrowRight", () => player.jump(player.position + 1)],
    ["token-next", "ArrowDown", () => player.stepToken(true)],
    ["last", "End", () => player.jump(Infinity)],
  ];
  for (const [button, , act] of controls) byId(button).onclick = act;
  document.onkeydown = (event) => {
    const control = controls.find(([, key]) => key === event.key);
    const isChoosing = event.target instanceof HTMLSelectElement && !/Left|Right/.test(event.key);
    if (!control || isChoosing || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    control[2]();
  };
  player.slider.oninput = () => player.jump(player.slider.valueAsNumber);
  for (const side of player.sides) side.chooser.onchange = () => player.rebuild();
  window.onresize = () => player.show(player.position);

  document.title = `${data.name} – retract trace`;
  byId("name").textContent = data.name;
  byId("cut").textContent = data.cut;
  byId("cut").hidden = data.cut === null;
  // A link that ends in `#12` opens at that step.
  window.onhashchange = () => player.jump(Number.parseInt(location.hash.slice(1), 10) || 0);
  window.dispatchEvent(new HashChangeEvent("hashchange"));
}

main();
