// Unpacks the WebAssembly module, which `bundle.js` has put in the page.

import initialise, { decompress } from "brotli-dec-wasm/web";
import * as decoder from "brotli-dec-wasm/web/bg.wasm";

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export async function compile(): Promise<WebAssembly.Module> {
  // The bundler gives the decoder's file as base64, whatever its package declares.
  await initialise({ module_or_path: fromBase64((decoder as unknown as { default: string }).default) });
  const packed = fromBase64(document.getElementById("module")?.textContent ?? "");
  return WebAssembly.compile(decompress(packed) as Uint8Array<ArrayBuffer>);
}
