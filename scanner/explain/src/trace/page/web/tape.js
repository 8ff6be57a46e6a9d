// The reader's two halves, and the statement that a layer has put together, as rows of cells.

import { classes, element, reveal, scrolling } from "./dom.js";

/** @import { Data, Packed, Span } from "./data.js" */

/** Of a longer row, only the cells around `forward` are shown. */
const MOST_CELLS = 96;
/** A half that has grown beyond this leaves out what lies before the lexeme. */
const USUAL_CELLS = 16;

export class Tapes {
  /** @param {string} side */
  constructor(side) {
    this.halves = element("div", scrolling("tape halves", `The two halves, ${side}`));
    this.statement = element("div", scrolling("tape statement", `The statement that the engine reads, ${side}`));
  }

  /**
   * @param {Data} data
   * @param {Packed | undefined} move
   */
  show(data, move) {
    const [deed, begin, forward, at, , halves, statement, ownBegin = 0, ownForward = 0] = move ?? [-1, 0, 0, 0, 0, -1];
    const sort = data.deeds[deed]?.sort;
    const readAt = sort === "step" || sort === "fail" ? at : -1;
    this.halves.hidden = statement !== undefined;
    this.statement.hidden = statement === undefined;
    if (statement === undefined) {
      const spans = data.halves[halves] ?? [[0, 0], [0, 0]];
      const newer = spans[1][0] > spans[0][0] ? 1 : 0;
      const rows = spans.map((span, half) => cells(data.bytes, span, { begin, forward, readAt }, half === newer));
      rows[newer].classList.toggle("reloaded", sort === "reload");
      this.halves.replaceChildren(...rows);
    } else {
      const text = data.statements[statement];
      const row = cells(text, [0, text.length], { begin: ownBegin, forward: ownForward, readAt }, true);
      this.statement.replaceChildren(element("small", "", "statement"), row);
    }
    for (const tape of [this.halves, this.statement]) reveal(tape, tape.querySelector(".forward"));
  }
}

/**
 * The cells for some bytes and the sentinel after them.
 * @param {number[]} bytes
 * @param {Span} span
 * @param {{ begin: number, forward: number, readAt: number }} pointers
 * @param {boolean} isLast Whether a pointer just past the span stands on its sentinel.
 */
function cells(bytes, [start, end], { begin, forward, readAt }, isLast) {
  const needed = Math.min(begin - 2, end - USUAL_CELLS);
  const from = Math.max(start, needed, Math.min(forward - MOST_CELLS / 2, end - MOST_CELLS));
  const to = Math.min(end, from + MOST_CELLS);
  const half = element("div", "half");
  if (from > start) half.append(element("span", "cell small", "…"));
  for (let at = from; at <= to; at++) {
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
      late: at - from > 5 && to - at < 6,
    };
    half.append(element("span", classes(flags), text));
  }
  if (to < end) half.append(element("span", "cell small", "…"));
  return half;
}

/** @param {number} byte */
function showByte(byte) {
  if (byte > 0x20 && byte < 0x7f) return String.fromCharCode(byte);
  /** @type {Record<number, string>} */
  const names = { 9: "\\t", 10: "\\n", 13: "\\r", 32: "\xa0" };
  return names[byte] ?? byte.toString(16).toUpperCase().padStart(2, "0");
}
