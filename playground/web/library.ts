// The document that is open in a workspace, and the menu of the others: the user's drafts, and examples.

import { button, element } from "viewer/dom.js";

import { type Draft, discard, draftsOf, save } from "./drafts";
import type { Change, State } from "./form";
import type { Workspace } from "./workspace";

/** The most characters of a text that name it in the menu. */
const NAME_LENGTH = 30;

export class Library {
  readonly root: HTMLElement;
  private readonly menu = element("select", { name: "open" });
  private readonly remove = button("Delete", () => this.discard(), { title: "Delete this text of yours" });
  private draft?: Draft;
  private example?: string;
  /** What the menu was last built for. */
  private listed = "";

  constructor(private readonly workspace: Workspace, private readonly onOpen: () => void) {
    this.root = element("span", "library", element("label", "chooser", element("span", "", "Open"), this.menu), this.remove);
    this.menu.addEventListener("change", () => this.pick(this.menu.value));
    window.addEventListener("storage", () => this.list());
  }

  /** Opens a state, or with none the newest draft or the first example. */
  open(state?: State, chosen?: Draft) {
    const { form, name, examples } = this.workspace;
    const drafts = draftsOf(name);
    form.load(state ?? drafts[0]?.state ?? Object.values(examples)[0]);
    const isOpen = (other: State) => form.texts.every((key) => (other[key] ?? "") === form.state[key]);
    this.example = Object.keys(examples).find((title) => isOpen(examples[title]));
    this.draft = chosen ?? (this.example ? undefined : drafts.find((draft) => isOpen(draft.state)));
    this.workspace.clear();
    this.list();
    this.onOpen();
  }

  /** Keeps a change, if the text is the user's. Says whether the browser took it. */
  keep(change: Change): boolean {
    if (change !== "text" && (change === "place" || !this.draft)) return true;
    const [draft, isKept] = save(this.workspace.name, this.workspace.form.state, this.draft);
    this.draft = draft;
    this.list();
    return isKept;
  }

  private pick(value: string) {
    const draft = draftsOf(this.workspace.name).find(({ id }) => id === value);
    if (value) this.open(draft?.state ?? this.workspace.examples[value], draft);
  }

  private discard() {
    if (!this.draft || !window.confirm(`Delete "${this.nameOf(this.draft)}"?`)) return;
    discard(this.draft);
    this.open();
  }

  private list() {
    const drafts = draftsOf(this.workspace.name).map((draft) => new Option(this.nameOf(draft), draft.id));
    const examples = Object.keys(this.workspace.examples).map((title) => new Option(title));
    const value = this.draft?.id ?? this.example ?? "";
    const listed = JSON.stringify([value, drafts.map((option) => option.text)]);
    if (listed === this.listed) return;
    this.listed = listed;
    this.menu.replaceChildren(
      ...(value ? [] : [new Option("From a link", "")]),
      ...(drafts.length > 0 ? [element("optgroup", { label: "Your texts" }, ...drafts)] : []),
      element("optgroup", { label: "Examples" }, ...examples));
    this.menu.value = value;
    this.remove.hidden = !this.draft;
  }

  private nameOf({ state, time }: Draft): string {
    const line = (state[this.workspace.form.texts[0]] ?? "").trim().split("\n")[0];
    const when = new Date(time).toLocaleString(undefined, { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });
    return `${line.slice(0, NAME_LENGTH) || "(empty)"} · ${when}`;
  }
}
