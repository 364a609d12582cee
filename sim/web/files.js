/* The files that the user has given: what each is, and where the command finds it. */

/** Deep enough for a vector's "../../boards/a.yaml". */
const WORK_FOLDER = "a/b/c/d";
const LARGEST_YAML = 16 << 20;

/** @type {Map<string, {data: Blob, kind: string}>} the kind is a command's name, or "board" or "part" */
const givenFiles = new Map();

/** UTF-16 with its mark, UTF-8, or else what Chinese Windows saves. @param {Blob} data @returns {Promise<string>} */
async function textOf(data) {
  const bytes = new Uint8Array(await data.slice(0, LARGEST_YAML).arrayBuffer());
  const wide = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]];
  for (const encoding of [wide ?? "utf-8", "gb18030"]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      continue;
    }
  }
  return new TextDecoder("windows-1252").decode(bytes);
}

/** @param {string} name @param {Blob} data @returns {Promise<string>} */
async function kindOf(name, data) {
  if (/\.(hex|ihx|elf|axf|ino|pde|py)$/i.test(name)) return "fw";
  if (/\.bin$/i.test(name)) return (await data.slice(0, 8).text()) === "<SALEAE>" ? "check" : "fw";
  if (!/\.ya?ml$/i.test(name)) return "check";
  const text = (await textOf(data)).replace(/#.*/g, "");
  if (/\bsteps["']?\s*:/i.test(text)) return "run";
  if (/\blike["']?\s*:/i.test(text)) return "part";
  return /\b(digits|segments|leds|keys|key_isolation|pullup|capacitance|supply|clk|stb)["']?\s*:/i.test(text) ? "board" : "run";
}

/** @param {string} name @param {Blob} data */
async function addFile(name, data) {
  const kind = await kindOf(name, data);
  givenFiles.set(name, { data, kind });
}

/** @param {string} kind @returns {string[]} */
function namesOfKind(kind) {
  return [...givenFiles.keys()].filter((name) => givenFiles.get(name).kind === kind);
}

/** @param {string} path @returns {string} as seen from the work folder, with no dots in it */
function resolvePath(path) {
  const steps = WORK_FOLDER.split("/");
  for (const step of path.split(/[\\/]/)) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/**
 * A browser tells no folders, so a file also stands wherever the vector names one of its name.
 * @param {string} vector
 * @returns {[string, Blob][]}
 */
function filesToMount(vector) {
  const places = new Map([...givenFiles].map(([name, { data }]) => [`${WORK_FOLDER}/${name}`, data]));
  for (const [path] of vector.matchAll(/[^\s"',:[\]{}]+/g)) {
    const file = givenFiles.get(path.split(/[\\/]/).pop());
    if (file) places.set(resolvePath(path), file.data);
  }
  return [...places];
}

/** @param {string} name @param {Blob | string} content */
function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
