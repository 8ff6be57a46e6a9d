// The user's own texts, in the browser's storage. An edit to an example or to a link starts a new
// draft, so that opening something never overwrites what was written before.

import type { State } from "./form";

export interface Draft {
  id: string;
  workspace: string;
  state: State;
  time: number;
}

const PREFIX = "retract:draft:";

/** One of the browser's stores. What that refuses to hold is kept for as long as the page is open. */
export class Store {
  private readonly spare = new Map<string, string>();

  constructor(private readonly name: "localStorage" | "sessionStorage") {}

  keys(): string[] {
    return [...new Set([...this.spare.keys(), ...(this.attempt((store) => Object.keys(store)) ?? [])])];
  }

  read<T>(key: string): T | undefined {
    const spare = this.spare.get(key);
    return spare ? JSON.parse(spare) : this.attempt((store) => JSON.parse(store.getItem(key) ?? "") ?? undefined);
  }

  /** Says whether the value will outlast the page. */
  write(key: string, value: unknown): boolean {
    const json = JSON.stringify(value);
    const isKept = this.attempt((store) => (store.setItem(key, json), true)) ?? false;
    if (isKept) this.spare.delete(key);
    else this.spare.set(key, json);
    return isKept;
  }

  remove(key: string) {
    this.spare.delete(key);
    this.attempt((store) => store.removeItem(key));
  }

  private attempt<T>(act: (store: Storage) => T): T | undefined {
    try {
      return act(window[this.name]);
    } catch {
      return undefined;
    }
  }
}

const store = new Store("localStorage");

/** The drafts of a workspace, the newest first. */
export function draftsOf(workspace: string): Draft[] {
  const drafts = store.keys().filter((key) => key.startsWith(PREFIX)).flatMap((key) => store.read<Draft>(key) ?? []);
  return drafts.filter((draft) => draft.workspace === workspace).sort((a, b) => b.time - a.time);
}

/** Saves over `old`, unless another tab has changed that. Gives the draft, and whether it will last. */
export function save(workspace: string, state: State, old: Draft | undefined): [Draft, boolean] {
  const isOurs = old && store.read<Draft>(PREFIX + old.id)?.time === old.time;
  const id = isOurs ? old.id : crypto.getRandomValues(new Uint32Array(2)).join("-");
  const draft = { id, workspace, state: { ...state }, time: Math.max(Date.now(), (old?.time ?? 0) + 1) };
  return [draft, store.write(PREFIX + id, draft)];
}

export function discard(draft: Draft) {
  store.remove(PREFIX + draft.id);
}
