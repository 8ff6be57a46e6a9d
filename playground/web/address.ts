// The address holds the state of the open workspace, as in `#expression?regex=a*b&words=aab`.

import { setAddress } from "viewer/dom.js";

import { Store } from "./drafts";
import type { State } from "./form";

export interface Address {
  workspace: string;
  /** A workspace's name alone opens it as it was left. */
  state?: State;
}

/** The address lags a moment behind. So the tab notes what belongs there, in case it is reloaded. */
const session = new Store("sessionStorage");
const PENDING = "retract:pending";

export function hashOf(workspace: string, state: State, defaults: State): string {
  const entries = Object.entries(state).filter(([key, value], index) => index === 0 || value !== defaults[key]);
  return `#${workspace}?${new URLSearchParams(entries)}`;
}

export function writeAddress(hash: string) {
  session.write(PENDING, { stale: location.hash, hash });
  setAddress(hash, () => session.remove(PENDING));
}

export function readAddress(): Address {
  const pending = session.read<{ stale: string; hash: string }>(PENDING);
  const hash = pending?.stale === location.hash ? pending.hash : location.hash;
  const [, workspace = "", query] = hash.match(/^#([^?]*)(?:\?(.*))?$/s) ?? [];
  return { workspace, state: query ? Object.fromEntries(new URLSearchParams(query)) : undefined };
}
