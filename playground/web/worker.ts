// Runs the WebAssembly module, a job at a time. `src/browser.rs` is the other end.

import type { Reply } from "./jobs";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  work(): void;
}

enum Channel { Answer, Refusal, Output, Panic }

/** So many writes go to the page at once. After that, one message for each of these intervals. */
const BURST = 500;
const INTERVAL = 20;

/** A program's output, sent as it comes, but not so often that the page would freeze. */
class Output {
  private readonly decoder = new TextDecoder();
  private readonly began = performance.now();
  private sent = 0;
  private held = "";

  write(bytes: Uint8Array) {
    this.held += this.decoder.decode(bytes, { stream: true });
    if (this.sent < BURST + (performance.now() - this.began) / INTERVAL) this.flush();
  }

  flush() {
    if (this.held) reply({ output: this.held });
    this.held = "";
    this.sent++;
  }
}

let exports: Exports;
let output: Output;
let panic: string | undefined;

const reply = (message: Reply) => self.postMessage(message);

function receive(channel: Channel, address: number, length: number) {
  const bytes = new Uint8Array(exports.memory.buffer, address, length);
  if (channel === Channel.Output) return output.write(bytes);
  output.flush();
  const text = new TextDecoder().decode(bytes);
  if (channel === Channel.Panic) panic = text;
  else reply(channel === Channel.Answer ? { answer: text } : { refusal: text });
}

function work(module: WebAssembly.Module | undefined, job: string) {
  const milliseconds = () => performance.timeOrigin + performance.now();
  if (module) exports = new WebAssembly.Instance(module, { page: { receive, milliseconds } }).exports as unknown as Exports;
  const bytes = new TextEncoder().encode(job);
  const address = exports.reserve(bytes.length);
  new Uint8Array(exports.memory.buffer).set(bytes, address);
  exports.work();
}

/** Rust aborts with no message only when it is refused memory. */
function causeOf(error: unknown): string {
  if (panic) return `This met a fault in retract itself: ${panic}`;
  if (/call stack|recursion|out of bounds/i.test(String(error))) return "This nests too deeply for the browser's stack.";
  if (/unreachable|memory/i.test(String(error))) return "This needs more memory than the page has, which is at most 1 GiB.";
  return `The browser could not run this: ${error}`;
}

self.onmessage = ({ data }: MessageEvent<{ module?: WebAssembly.Module; job: string }>) => {
  output = new Output();
  try {
    work(data.module, data.job);
  } catch (error) {
    output.flush();
    reply({ crash: causeOf(error) });
  }
};
