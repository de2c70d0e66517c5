// Asks the compiler, which works in a worker of its own, so that the page never waits for it.

/**
 * @typedef {{language: string, text: string, offset?: number, level?: number, skipped?: string[], input?: string,
 *   graphsOf?: string, about: "review" | "completions" | "hover" | "formatted" | "explore" | "run" | "passes"}} Question
 * @typedef {{question: Question, resolve: (answer: any) => void}} Errand
 */

const compiled = fetch("mcc.wasm")
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

export class Compiler {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Errand[]} The first is being worked on. */
  #errands = [];

  /**
   * @param {(reason: string) => void} onFailure
   * @param {(text: string) => void} [onOutput]
   */
  constructor(onFailure, onOutput) {
    this.onFailure = onFailure;
    this.onOutput = onOutput;
  }

  /**
   * The answer is undefined if a newer question of the same kind came before its turn, or if the work was stopped.
   * @param {Question} question
   * @returns {Promise<any>}
   */
  async ask(question) {
    const module = await compiled.catch(() => this.onFailure("The compiler could not be loaded."));
    if (!module) return undefined;
    return new Promise((resolve) => {
      const outdated = this.#errands.findIndex((it, n) => n > 0 && it.question.about === question.about);
      if (outdated > 0) this.#errands.splice(outdated, 1)[0]?.resolve(undefined);
      this.#worker ??= this.#start(module);
      if (this.#errands.push({ question, resolve }) === 1) this.#worker.postMessage(question);
    });
  }

  get isBusy() {
    return this.#errands.length > 0;
  }

  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { resolve } of this.#errands.splice(0)) resolve(undefined);
  }

  /** @param {WebAssembly.Module} module */
  #start(module) {
    const worker = new Worker("worker.js", { type: "module" });
    const fail = (/** @type {string} */ reason) => {
      this.stop();
      this.onFailure(`The compiler stopped: it ran out of memory, or has a bug. ${reason}`);
    };
    worker.addEventListener("error", ({ message }) => fail(message ?? ""));
    worker.addEventListener("message", ({ data }) => {
      if (worker !== this.#worker) return;
      if ("output" in data) return this.onOutput?.(data.output);
      if ("failure" in data) return fail(data.failure);
      this.#errands.shift()?.resolve(data.answer);
      if (this.#errands[0]) worker.postMessage(this.#errands[0].question);
    });
    worker.postMessage({ module });
    return worker;
  }
}
