// Puts the page, its scripts, its styles and the WebAssembly module that is named into
// dist/index.html. `build` runs this.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";

import { buildSync } from "esbuild";

/** The kinds of file that examples are in. */
const TEXTS = [".pas", ".l", ".f", ".f90", ".textbook", ".txt"];

/** With gzip, which browsers can undo themselves, the page would be a quarter larger. */
const BROTLI = { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 23 };

const packages = new Set();

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 */
function bundle(entry, define = {}) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2023",
    loader: { ".wasm": "base64", ...Object.fromEntries(TEXTS.map((extension) => [extension, "text"])) },
    define: { "import.meta.url": "location.href", ...define },
  });
  for (const input of Object.keys(metafile.inputs)) packages.add(input.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0]);
  // Within a script, this would change how HTML finds its end.
  return outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
}

/** The licences of the packages that are in the page, each text once. */
function licences() {
  /** @type {Map<string, string[]>} */
  const users = new Map();
  for (const folder of [...packages].filter(Boolean).sort()) {
    const text = readFileSync(`${folder}/${readdirSync(folder).findLast((name) => /^licen[cs]e/i.test(name))}`, "utf8");
    users.set(text, [...(users.get(text) ?? []), folder.replace("node_modules/", "")]);
  }
  return [...users].map(([text, names]) => `${names.join(", ")}\n\n${text}`).join("\n");
}

const script = bundle("web/main.ts", { WORKER_SCRIPT: JSON.stringify(bundle("web/worker.ts")) });
/** @type {Record<string, string>} */
const parts = {
  script,
  digest: createHash("sha256").update(script).digest("base64"),
  style: bundle("web/style.css"),
  module: brotliCompressSync(readFileSync(process.argv[2]), { params: BROTLI }).toString("base64"),
  licences: licences(),
};
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", readFileSync("web/index.html", "utf8").replace(/\{(\w+)\}/g, (_, name) => parts[name]));
console.log(`wrote ${process.cwd()}/dist/index.html`);
