// A worker that does one job at a time, and is replaced when a job is stopped or crashes.

import type { Answers, Job, Reply } from "./jobs";
import { compile } from "./module";

/** A job that a newer one has overtaken may go on for so many milliseconds, to spare the worker. */
const PATIENCE = 700;

const module = compile();
const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

/** An answer, or the sentence that says why there is none. */
export type Outcome<Answer> = { answer: Answer } | { failure: string };

interface Task {
  job: string;
  onOutput?: (text: string) => void;
  settle(outcome: Outcome<string> | undefined): void;
}

export class Engine {
  private worker?: Worker;
  private running?: Task;
  /** The only task whose outcome is still wanted. */
  private latest?: Task;
  private began = 0;
  private deadline?: number;

  /** Gives nothing if the job is overtaken or cancelled. A draft's pictures are quick and unfinished. */
  async ask<J extends Job>(job: J, draft = false, onOutput?: Task["onOutput"]): Promise<Outcome<Answers[J["job"]]> | undefined> {
    const json = JSON.stringify({ ...job, draft }, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
    this.cancel();
    const outcome = await new Promise<Outcome<string> | undefined>((settle) => {
      this.latest = { job: json, onOutput, settle };
      module.then((compiled) => this.advance(compiled), (error) => settle({ failure: `This browser cannot run the playground: ${error}` }));
    });
    return outcome && "answer" in outcome ? { answer: JSON.parse(outcome.answer) } : outcome;
  }

  /** Drops the outcome of the last job. */
  cancel() {
    this.latest?.settle(undefined);
    this.latest = undefined;
    window.clearTimeout(this.deadline);
    if (this.running) this.deadline = window.setTimeout(() => this.end(undefined, true), this.began + PATIENCE - performance.now());
  }

  /** Ends the work at once, with this sentence as its outcome. */
  stop(failure: string) {
    this.latest?.settle({ failure });
    this.latest = undefined;
    if (this.running) this.end(undefined, true);
  }

  private advance(compiled: WebAssembly.Module) {
    if (this.running || !this.latest) return;
    [this.running, this.began] = [this.latest, performance.now()];
    const message = { job: this.running.job, module: this.worker ? undefined : compiled };
    this.worker ??= this.spawn();
    this.worker.postMessage(message);
  }

  private spawn(): Worker {
    const worker = new Worker(script);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ("answer" in data) this.end(data, false);
      else if ("refusal" in data) this.end({ failure: data.refusal }, false);
      else if ("crash" in data) this.end({ failure: data.crash }, true);
      else if (this.running === this.latest) this.running?.onOutput?.(data.output);
    };
    worker.onerror = (event) => {
      if (worker === this.worker) this.end({ failure: `The browser stopped the work: ${event.message ?? "it gave no reason"}` }, true);
    };
    return worker;
  }

  private end(outcome: Outcome<string> | undefined, isWorkerSpent: boolean) {
    window.clearTimeout(this.deadline);
    if (isWorkerSpent) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    this.running?.settle(outcome);
    if (this.running === this.latest) this.latest = undefined;
    this.running = undefined;
    void module.then((compiled) => this.advance(compiled));
  }
}
