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
const LATEST = "retract:address";

export function hashOf(workspace: string, state: State, defaults: State): string {
  const entries = Object.entries(state).filter(([key, value], index) => index === 0 || value !== defaults[key]);
  return `#${workspace}?${new URLSearchParams(entries)}`;
}

export function writeAddress(hash: string) {
  session.write(LATEST, hash);
  setAddress(hash);
}

export function readAddress(hash = location.hash): Address {
  const [, workspace = "", query] = hash.match(/^#([^?]*)(?:\?(.*))?$/s) ?? [];
  return { workspace, state: query ? Object.fromEntries(new URLSearchParams(query)) : undefined };
}

/** Where the page opens. */
export function firstAddress(): Address {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return readAddress(navigation?.type === "reload" ? session.read<string>(LATEST) : undefined);
}
