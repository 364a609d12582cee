/* The command, in a worker. One job runs at a time. */

/** @typedef {{status: number, output: string, errors: string, html: string}} Outcome */

/** @param {string} name of something that the page holds in gzip and base 64 @returns {Promise<Blob>} */
function unpack(name) {
  const bytes = Uint8Array.from(atob(byId(`packed-${name}`).textContent), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

class Engine {
  /** @param {Blob} script @param {ArrayBuffer} wasm */
  constructor(script, wasm) {
    this.address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.wasm = wasm;
    this.worker = null;
    this.finish = null;
  }

  /** @returns {Promise<Engine>} */
  static async start() {
    const wasm = await unpack("wasm");
    return new Engine(await unpack("worker"), await wasm.arrayBuffer());
  }

  /** Ends the job that is running, if there is one. Its promise gives null. */
  cancel() {
    if (!this.finish) return;
    this.dropWorker();
    this.settle(null);
  }

  dropWorker() {
    this.worker.terminate();
    this.worker = null;
  }

  /** @param {?Outcome} outcome */
  settle(outcome) {
    const finish = this.finish;
    this.finish = null;
    finish?.(outcome);
  }

  /** @param {string} cause */
  crash(cause) {
    this.dropWorker();
    const errors = `error: the browser could not finish this run: ${cause}\n  help: use the tm16sim command`;
    this.settle({ status: 2, output: "", errors, html: "" });
  }

  /**
   * Cancels any earlier job.
   * @param {string[]} words the command's arguments
   * @param {[string, Blob][]} [files] by their paths
   * @param {{folder?: string, wantsHtml?: boolean, onProgress?: (share: number) => void}} [options]
   * @returns {Promise<?Outcome>}
   */
  run(words, files = [], { folder = "", wantsHtml = false, onProgress = () => {} } = {}) {
    this.cancel();
    if (!this.worker) {
      this.worker = new Worker(this.address);
      this.worker.postMessage({ wasm: this.wasm });
    }
    this.worker.onerror = (event) => this.crash(event.message);
    this.worker.onmessage = ({ data }) => {
      if ("share" in data) onProgress(data.share);
      else if ("crash" in data) this.crash(data.crash);
      else this.settle(data);
    };
    this.worker.postMessage({ words, files, folder, wantsHtml });
    return new Promise((resolve) => {
      this.finish = resolve;
    });
  }
}
