/* Runs the command, once for each message, on files that stay where they are. Emscripten's script,
 * with createCommand, comes before this. */

const PROGRESS_MS = 100;
const REPORT = "/out/report.html";

/** @type {?Promise<WebAssembly.Module>} */
let compiled = null;

/** @returns {Promise<object>} a fresh instance, so that no run sees what another left */
async function newCommand() {
  const module = await compiled;
  const instantiateWasm = (imports, done) => {
    WebAssembly.instantiate(module, imports).then((instance) => done(instance), giveUp);
    return {};
  };
  return createCommand({ instantiateWasm, locateFile: (name) => name });
}

/** @param {unknown} cause */
function giveUp(cause) {
  postMessage({ crash: String(cause) });
}

/** @param {object} WORKERFS */
function reportReading(WORKERFS) {
  const read = WORKERFS.stream_ops.read;
  let told = performance.now();
  WORKERFS.stream_ops.read = (stream, buffer, offset, length, position) => {
    if (performance.now() - told > PROGRESS_MS) {
      told = performance.now();
      postMessage({ share: position / (stream.node.size || 1) });
    }
    return read(stream, buffer, offset, length, position);
  };
}

/** @param {object} FS @param {number} descriptor @param {string} path */
function redirect(FS, descriptor, path) {
  FS.close(FS.getStream(descriptor));
  FS.open(path, "w");
}

/** @param {{words: string[], files: [string, Blob][], folder: string, wantsHtml: boolean}} job */
async function perform({ words, files, folder, wantsHtml }) {
  const { FS, WORKERFS, callMain } = await newCommand();
  const text = (path) => (FS.analyzePath(path).exists ? new TextDecoder().decode(FS.readFile(path)) : "");
  FS.mkdir("/in");
  FS.mkdir("/out");
  FS.mount(WORKERFS, { blobs: files.map(([name, data]) => ({ name, data })) }, "/in");
  FS.chdir(`/in/${folder}`);
  reportReading(WORKERFS);
  redirect(FS, 1, "/out/stdout");
  redirect(FS, 2, "/out/stderr");
  const status = callMain(wantsHtml ? ["--html", REPORT, ...words] : words);
  postMessage({ status, output: text("/out/stdout"), errors: text("/out/stderr"), html: text(REPORT) });
}

onmessage = ({ data }) => {
  if (data.wasm) compiled = WebAssembly.compile(data.wasm);
  else perform(data).catch(giveUp);
};
