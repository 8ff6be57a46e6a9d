// The viewer of `retract trace --html`, with an editor for its source.

import type { Data, Span } from "viewer/data.js";
import { element } from "viewer/dom.js";
import { Viewer } from "viewer/viewer.js";

import type { Mark } from "../editor";
import { SCANS } from "../examples";
import { Form } from "../form";
import type { Job } from "../jobs";
import { card } from "../pane";
import type { Workspace } from "../workspace";

type Own = Extract<Job, { job: "scanner" }>;

export class Scanner implements Workspace<Own> {
  readonly name = "scanner";
  readonly examples = SCANS;
  readonly form = new Form();
  readonly root: HTMLElement;

  private readonly text = this.form.editor("text", { label: "Source", hasLineNumbers: true });
  private readonly viewer: Viewer;
  private data?: Data;
  /** The text that the data is for. */
  private traced?: string;

  constructor() {
    const { form } = this;
    for (const key of ["left", "right", "step"]) form.declare(key);
    const choosers = element("span", "tools",
      form.chooser("lang", "Language", [["textbook", "Textbook"], ["pas", "Pascal"], ["f", "Fortran, fixed"], ["f90", "Fortran, free"]]),
      form.chooser("keywords", "Keywords", [["phf", "hashed"], ["symbols", "symbols"], ["diagrams", "diagrams"]]),
      form.chooser("half", "Half", ["12", "2", "4", "8", "16"].map((size) => [size, size])));
    const source = { root: card("", "Source", [choosers], this.text.root), mark: this.mark.bind(this) };
    this.viewer = new Viewer(source, (place) => this.data && form.set(place, "place"));
    this.root = element("div", "workspace scanner", this.viewer.root);
  }

  job(): Own {
    const { text, lang, keywords, half } = this.form.state;
    return { job: "scanner", text, extension: lang, keywords, halfSize: Number(half) };
  }

  draws() {
    return false;
  }

  showViews() {}

  clear() {
    this.data = undefined;
    this.viewer.controls.pause();
    this.root.classList.add("stale");
  }

  show(data: Data) {
    [this.data, this.traced] = [data, this.form.state.text];
    this.root.classList.remove("stale");
    this.text.underline(data.tokens.flatMap(({ start, end, problem }) =>
      problem ? [{ start, end, severity: "error", message: problem, help: [] }] : []));
    this.viewer.load(data, this.form.state);
  }

  private mark([begin, forward]: Span, tokens: number) {
    if (!this.data || this.traced !== this.form.state.text) return;
    const given = this.data.tokens.slice(0, tokens).filter((token) => token.start < token.end && token.class !== "whitespace");
    this.text.mark("colours", given.map((token): Mark => [token.start, token.end, token.class]));
    const lexeme: Mark[] = begin < forward ? [[begin, forward, "lexeme"]] : [];
    this.text.mark("focus", [...lexeme, [forward, forward, "pointer"]]);
    this.text.reveal(forward);
  }
}
