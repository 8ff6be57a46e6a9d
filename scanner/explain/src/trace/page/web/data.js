// The types of what `Tracer::page_data` writes, and the order in which the moves are played.

/**
 * @typedef {object} Deed What a move does, wherever in the text it is made.
 * @property {string} sort
 * @property {string} words
 * @property {string} why
 * @property {string[]} lookUp The cells of a table that it reads.
 * @property {number | null} mode Given at the start of a search.
 * @property {string | null} diagram
 * @property {boolean} accepts
 * @property {boolean} isError Whether what it accepts or gives out is an error token.
 * @property {number | null} picture
 * @property {number} from An index into `states`, as `to` is.
 * @property {number} to
 */

/**
 * @typedef {[deed: number, begin: number, forward: number, readAt: number, reads: number, halves: number,
 *   statement?: number, statementBegin?: number, statementForward?: number,
 *   originBegin?: number, originForward?: number]} Packed
 * @typedef {{ engine: string, handCoded: boolean, moves: Packed[] }} Track
 * @typedef {{ kind: string, class: string, text: string, start: number, end: number,
 *   problem: string | null }} Token
 * @typedef {[start: number, end: number]} Span
 * @typedef {{ title: string, svg: string, tikz?: string | null }} Drawing
 *   A draft lacks `tikz`. It is null if the picture is too large for TeX.
 */

/**
 * @typedef {object} Data
 * @property {string} name
 * @property {string | null} cut A warning that this is not all of the input.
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
 * @property {Drawing[]} pictures
 */

/**
 * @typedef {object} Frame
 * @property {number[]} moves The move of each side, or -1 before its first.
 * @property {number} tokens How many have been given out.
 */

/**
 * The sides search for the same tokens in the same order. Each makes one move a frame, and the
 * quicker waits at the end of a search.
 * @param {Data} data
 * @param {Track[]} tracks
 * @returns {Frame[]}
 */
export function timeline(data, tracks) {
  const frames = [{ moves: tracks.map(() => -1), tokens: 0 }];
  for (;;) {
    const { moves, tokens } = frames[frames.length - 1];
    /** @type {(string | undefined)[]} */
    const next = tracks.map((track, side) => data.deeds[track.moves[moves[side] + 1]?.[0]]?.sort);
    const isBusy = next.map((sort) => sort !== undefined && sort !== "start" && sort !== "token");
    const isInStep = !isBusy.includes(true);
    if (isInStep && next.includes(undefined)) return frames;
    frames.push({
      moves: moves.map((move, side) => move + Number(isInStep || isBusy[side])),
      tokens: tokens + Number(isInStep && next[0] === "token"),
    });
  }
}

/**
 * Where in the source the lexeme lies after a move, even if the engine reads a statement.
 * @param {Track} track
 * @param {number} index
 * @returns {Span}
 */
export function lexemeOf(track, index) {
  const move = track.moves[index];
  return move ? [move[9] ?? move[1], move[10] ?? move[2]] : [0, 0];
}

/**
 * How many searches have started and tokens been given out, after each move. All engines agree on
 * these counts, so they name a place in the scan.
 * @param {Data} data
 * @param {Track} track
 */
export function milestones(data, track) {
  let count = 0;
  return track.moves.map(([deed]) => (count += Number(["start", "token"].includes(data.deeds[deed].sort))));
}
