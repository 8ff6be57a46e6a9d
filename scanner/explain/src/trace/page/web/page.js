// Starts the page that `retract trace --html` writes, and keeps its place in the address.

import { element, setAddress } from "./dom.js";
import { FixedSource } from "./source.js";
import { Viewer } from "./viewer.js";

function main() {
  /** @type {import("./data.js").Data} */
  const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
  const source = new FixedSource(data, (token) => viewer.toToken(token));
  /** @type {Viewer} */
  const viewer = new Viewer(source, (place) => setAddress(`#${new URLSearchParams(place)}`));
  document.title = `${data.name} – retract trace`;
  viewer.controls.root.prepend(element("h1", "", "retract trace ", element("span", "", data.name)));
  document.querySelector("main")?.append(viewer.root);

  const open = () => {
    const hash = location.hash.slice(1);
    // A number alone is a step.
    viewer.load(data, { step: hash, ...Object.fromEntries(new URLSearchParams(hash)) });
  };
  window.addEventListener("hashchange", open);
  open();
}

main();
