// The state of a workspace, and the controls that are bound to it.

import { button, element } from "viewer/dom.js";

import { Editor, type EditorOptions } from "./editor";

/** All that a workspace shows follows from these strings, which are also its address. */
export type State = Record<string, string>;

/** What a change calls for: keeping the user's text, asking again, or only a new address. */
export type Change = "text" | "choice" | "place";

export class Form {
  state: State = {};
  onChange: (change: Change) => void = () => {};
  /** The keys of what the user writes. The first is the main text. */
  readonly texts: string[] = [];
  readonly defaults: State = {};
  private readonly loaders: (() => void)[] = [];

  /** Shows a state from anywhere. What it lacks, or has wrong, takes its default. */
  load(state: State) {
    const entries = Object.entries(this.defaults).map(([key, value]) => [key, (state[key] ?? value).replace(/\r\n?/g, "\n")]);
    this.state = Object.fromEntries(entries);
    for (const load of this.loaders) load();
  }

  set(values: State, change: Change) {
    Object.assign(this.state, values);
    this.onChange(change);
  }

  /** Declares a key that has no control of its own. */
  declare(key: string, { isText = false } = {}) {
    this.defaults[key] = "";
    if (isText) this.texts.push(key);
  }

  editor(key: string, options: EditorOptions & { opensAtLineEnd?: boolean }): Editor {
    const editor = new Editor(options, (text) => this.set({ [key]: text }, "text"));
    this.declare(key, { isText: true });
    this.loaders.push(() => {
      if (options.isOneLine) this.state[key] = this.state[key].replaceAll("\n", "");
      editor.load(this.state[key], options.opensAtLineEnd ? this.state[key].split("\n")[0].length : 0);
    });
    return editor;
  }

  /** A short text that is a setting. */
  field(key: string, label: string, placeholder: string): HTMLElement {
    const input = element("input", { name: key, placeholder, autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
    input.addEventListener("input", () => this.set({ [key]: input.value }, "choice"));
    this.declare(key);
    this.loaders.push(() => (input.value = this.state[key]));
    return element("label", "chooser", element("span", "", label), input);
  }

  /** `choices` are values with their names. The first is the default. */
  chooser(key: string, label: string, choices: [value: string, name: string][]): HTMLElement {
    const select = element("select", { name: key }, ...choices.map(([value, name]) => new Option(name, value)));
    select.addEventListener("change", () => this.set({ [key]: select.value }, "choice"));
    this.choose(key, choices, () => (select.value = this.state[key]));
    return element("label", "chooser", element("span", "", label), select);
  }

  /** The same as a row of buttons. */
  tabs(key: string, label: string, choices: [value: string, name: string][]): HTMLElement {
    const show = () => tabs.forEach((tab) => tab.setAttribute("aria-pressed", String(tab.value === this.state[key])));
    const pick = (value: string) => {
      this.set({ [key]: value }, "choice");
      show();
    };
    const tabs = choices.map(([value, name]) => button(name, () => pick(value), { name: key, value }));
    this.choose(key, choices, show);
    return element("span", { class: "tabs", role: "group", "aria-label": label }, ...tabs);
  }

  private choose(key: string, choices: [string, string][], show: () => void) {
    this.defaults[key] = choices[0][0];
    this.loaders.push(() => {
      if (!choices.some(([value]) => value === this.state[key])) this.state[key] = this.defaults[key];
      show();
    });
  }
}
