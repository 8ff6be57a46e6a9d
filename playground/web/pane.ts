// The cards of a workspace: a pane for a picture, a table or a text, and a list of diagnostics.

import { button, download, element, scrolling } from "viewer/dom.js";
import type { Span } from "viewer/data.js";
import { Figure } from "viewer/figure.js";

import type { Editor } from "./editor";
import type { Diagnostic, View } from "./jobs";

/** A card with a title, some controls beside it, and a body. */
export function card(className: string, title: string, controls: Node[], ...body: Node[]): HTMLElement {
  const heading = element("div", "heading", element("h2", "", title), ...controls);
  return element("section", `card ${className}`, heading, ...body);
}

export class Pane {
  readonly root: HTMLElement;
  readonly figure: Figure;
  /** The name of the file that a text is saved as. */
  file = "";
  /** Called when a line is clicked that stands for a span of the source. */
  onPick?: (span: Span) => void;
  private readonly sheet: HTMLElement;
  private readonly save: HTMLElement;
  private view?: View | null;
  /** The SVG of the last draft. While drafts are the same, the finished picture stays. */
  private draft?: string;

  /** `own` is the workspace's own content, which is shown when there is no view. */
  constructor(className: string, title: string, controls: Node[], private readonly own?: HTMLElement) {
    this.figure = new Figure(`${title}: the picture`);
    this.sheet = element("div", scrolling("sheet", title));
    this.save = button("Download", () => download(this.file, this.view?.text ?? ""));
    const enlarge = button("⤢", () => toggle(), { class: "enlarge", "aria-label": `Enlarge: ${title}`, title: "Enlarge", "aria-pressed": "false" });
    const toggle = (force?: boolean) => enlarge.setAttribute("aria-pressed", String(this.root.classList.toggle("enlarged", force)));
    document.addEventListener("keydown", (event) => event.key === "Escape" && toggle(false));
    const tools = element("span", "tools", this.figure.tools, this.save, enlarge);
    this.root = card(`pane ${className}`, title, [...controls, tools], this.figure.box, this.sheet, ...(own ? [own] : []));
    this.show(null);
  }

  show(view: View | null | undefined) {
    // With no view at all the text has an error, and the last good one stays, marked as stale.
    this.root.classList.toggle("stale", view === undefined);
    this.sheet.inert = this.figure.box.inert = view === undefined;
    if (view === undefined) return;
    const { drawing } = view ?? {};
    this.figure.box.hidden = !drawing;
    this.sheet.hidden = !view || Boolean(drawing);
    this.save.hidden = view?.text === undefined;
    if (this.own) this.own.hidden = Boolean(view);
    const isDraft = drawing !== undefined && drawing.tikz === undefined;
    if (!isDraft || drawing.svg !== this.draft) this.figure.show(drawing);
    if (isDraft || !drawing) this.draft = drawing?.svg;
    if (view && !drawing && JSON.stringify(view) !== JSON.stringify(this.view)) this.write(view);
    this.view = view;
  }

  /** Forgets what belongs to another document. */
  clear() {
    this.show(this.own ? null : { excuse: "" });
  }

  private write({ html, text, spans, excuse = "" }: View) {
    // The libraries escape all text in their HTML.
    if (html !== undefined) this.sheet.innerHTML = html;
    else if (text === undefined) this.sheet.replaceChildren(element("p", "hint", excuse));
    else if (!spans) this.sheet.replaceChildren(element("pre", "", text));
    else {
      const listing = element("pre", "linked");
      text.split(/(?<=\n)/).forEach((line, index) => {
        const span = spans[index];
        listing.appendChild(element("span", "", line)).addEventListener("click", () => span && this.onPick?.(span));
      });
      this.sheet.replaceChildren(listing);
    }
  }
}

/** The diagnostics of an editor's text: underlined there, and listed here. */
export class Problems {
  readonly root: HTMLElement;

  constructor(private readonly editor: Editor, label: string, private readonly file?: string) {
    this.root = element("ul", { class: "problems", "aria-label": label, hidden: "" });
  }

  show(diagnostics: Diagnostic[]) {
    const isOwn = (found: Diagnostic) => found.start !== undefined && (this.file ?? found.file) === found.file;
    this.editor.underline(diagnostics.filter(isOwn));
    const item = (found: Diagnostic) => {
      const pick = () => isOwn(found) && this.editor.select(found.start ?? 0, found.end ?? 0);
      return element("li", "", button(describe(found, isOwn(found)), pick));
    };
    this.root.replaceChildren(...diagnostics.map(item));
    this.root.hidden = diagnostics.length === 0;
  }
}

/** A diagnostic in words, with its places and its advice. */
export function describe({ severity, file, line, column, message, label, related, help }: Diagnostic, isOwn = true): HTMLElement {
  const place = line === undefined ? "" : `${isOwn ? "" : `${file}:`}${line}:${column} `;
  const notes = [label, ...related.map((other) => `line ${other.line}: ${other.label}`), ...help].filter(Boolean);
  return element("span", `diagnostic ${severity}`, element("b", "", `${place}${severity}:`), ` ${message}`,
    ...notes.map((note) => element("small", "", note ?? "")));
}
