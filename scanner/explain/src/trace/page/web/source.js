// The source on the trace's page, where it cannot be edited.

import { classes, element, restyle, reveal, scrolling } from "./dom.js";

/** @import { Data, Span } from "./data.js" */

export class FixedSource {
  /**
   * @param {Data} data
   * @param {(token: number) => void} onPick
   */
  constructor(data, onPick) {
    this.data = data;
    /** The index of the token that each byte is in, or -1. */
    this.owners = data.bytes.map(() => -1);
    data.tokens.forEach((token, index) => this.owners.fill(index, token.start, token.end));
    this.text = element("pre", scrolling("source", "Source"));
    this.characters = data.characters.map(([offset, shown]) => {
      const span = this.text.appendChild(element("span", "", shown));
      span.addEventListener("click", () => onPick(this.owners[offset]));
      return span;
    });
    this.root = element("section", "card", element("div", "heading", element("h2", "", "Source")), this.text);
  }

  /**
   * @param {Span} lexeme
   * @param {number} tokens
   */
  mark([begin, forward], tokens) {
    this.data.characters.forEach(([offset, shown], index) => {
      const owner = this.owners[offset];
      const flags = {
        [this.data.tokens[owner]?.class]: owner >= 0 && owner < tokens,
        lexeme: begin <= offset && offset < forward,
        forward: offset === forward,
        "line-end": shown === "\n",
      };
      restyle(this.characters[index], classes(flags));
    });
    reveal(this.text, this.text.querySelector(".forward") ?? this.text.lastElementChild);
  }
}
