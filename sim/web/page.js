/* The page as a whole: from the files and the settings to a command line, and to its report. */

const TYPING_PAUSE_MS = 300;
const SLOW_MS = 250;
/** By the command's actions, in the order in which their files are offered. */
const SETTINGS_OF = {
  run: ["part", "board", "supply"],
  fw: ["part", "board", "supply", "stb", "clk", "dio"],
  check: ["part", "board", "supply", "stb", "clk", "dio", "filter"],
};
/** Firmware in these files does not say what it is for. */
const NEEDS_MCU = /\.(hex|ihx|bin)$/i;

const settings = byId("settings").elements;
/** @type {?Engine} */
let engine = null;
/** @type {{part: string[], board: string[]}} */
let knownNames = { part: [], board: [] };
/** @type {?{name: string, action: string, mayLearn: boolean}} the file that is run */
let subject = null;
/** @type {?Outcome} */
let shown = null;
let jobsStarted = 0;
let typingTimer = 0;

/** @param {string} text @returns {string[]} its words, which quotes may hold together */
function splitWords(text) {
  return (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** @param {string[]} words @returns {string} */
function commandLine(words) {
  const quoted = words.map((word) => (/^[\w.,/@:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return ["tm16sim", ...quoted].join(" ");
}

/** @param {string[]} names of settings @returns {string[]} */
function optionWords(names) {
  return names.flatMap((name) => (settings[name].value.trim() ? [`--${name}`, settings[name].value.trim()] : []));
}

/** @returns {string[]} */
function settingsInUse() {
  const needsMcu = subject.action === "fw" && NEEDS_MCU.test(subject.name);
  return [...SETTINGS_OF[subject.action], ...(needsMcu ? ["mcu"] : [])];
}

/** @returns {string} so that it is not taken for an option */
function subjectPath() {
  return subject.name.startsWith("-") ? `./${subject.name}` : subject.name;
}

/** @param {string} text @param {boolean} isBusy */
function showStatus(text, isBusy) {
  byId("status").textContent = text;
  byId("report").setAttribute("aria-busy", isBusy);
  byId("again").hidden = true;
  byId("bar").removeAttribute("value");
  byId("progress").classList.remove("slow");
}

/** @param {string} doing @param {string[]} words @param {boolean} wantsHtml @returns {Promise<?Outcome>} */
async function work(doing, words, wantsHtml) {
  const job = ++jobsStarted;
  const onProgress = (share) => (byId("bar").value = share);
  const files = filesToMount(subject.action === "run" ? byId("source").value : "");
  showStatus(`${doing} ${subject.name}…`, true);
  const timer = setTimeout(() => {
    byId("progress").classList.add("slow");
    if (wantsHtml) byId("report").classList.add("stale");
  }, SLOW_MS);
  const outcome = await engine.run(words, files, { folder: WORK_FOLDER, wantsHtml, onProgress });
  clearTimeout(timer);
  if (job !== jobsStarted) return null;
  showStatus(outcome ? "" : "Cancelled.", false);
  byId("again").hidden = Boolean(outcome);
  return outcome;
}

/** @param {?Outcome} outcome whose report is on the page */
function offerToSave(outcome) {
  shown = outcome;
  byId("save-html").disabled = byId("save-json").disabled = !outcome;
}

/** @param {string} errors */
function showRefusal(errors) {
  const problems = subject.action === "run" ? problemsOfRefusal(subjectPath(), errors) : [];
  markProblems(problems);
  Object.assign(byId("refusal"), { textContent: errors.trim(), hidden: problems.length > 0 });
  byId("report").classList.add(problems.length ? "stale" : "empty");
  byId("status").textContent = problems.length ? `There is an error at line ${problems[0].line}.` : "";
  byId("clear-taps").hidden = !taps.length;
  document.title = "tm16sim";
}

/** @param {Outcome} outcome */
function showOutcome(outcome) {
  byId("refusal").hidden = true;
  byId("report").classList.remove("empty", "stale");
  showReport(new DOMParser().parseFromString(outcome.html, "text/html"));
  offerToSave(outcome);
}

/** Follows the report, whose chooser can show another run. */
function followRun() {
  const { text, on } = run.state;
  const display = on ? `The display shows "${text.trimEnd()}".` : "The display is off.";
  byId("status").textContent = `${run.pass ? "PASS" : "FAIL"}. ${display}`;
  markProblems(subject.action === "run" ? problemsOfRun() : []);
  showKeypad(refresh);
  byId("signals").replaceChildren(...Object.values(run.signals ?? {}).map((name) => new Option(name)));
  for (const pin of ["stb", "clk", "dio"]) settings[pin].placeholder = run.signals?.[pin] ?? "";
  const isCorrecting = subject.action === "check" && settings.board.value === LEARNED_NAME && Boolean(byId("board-text").textContent);
  byId("corrections").hidden = !isCorrecting;
  byId("report").classList.toggle("correcting", isCorrecting);
  if (isCorrecting && !board) startCorrecting();
}

async function refresh() {
  clearTimeout(typingTimer);
  if (!subject) return;
  const words = [subject.action, subjectPath(), ...optionWords(settingsInUse()), ...splitWords(settings.more.value),
    ...taps.flatMap((key) => ["--tap", key])];
  byId("command").textContent = commandLine(words);
  offerToSave(null);
  const outcome = await work("Running", ["--json", ...words], true);
  if (!outcome) return;
  if (!outcome.html) {
    showRefusal(outcome.errors || outcome.output);
    return;
  }
  showOutcome(outcome);
  const isUnknown = subject.mayLearn && run.led_changes && !settings.board.value;
  subject.mayLearn = false;
  if (isUnknown) await learn();
}

function refreshSoon() {
  clearTimeout(typingTimer);
  byId("report").setAttribute("aria-busy", true);
  typingTimer = setTimeout(refresh, TYPING_PAUSE_MS);
}

/** @param {string} kind "part" or "board" @param {string} [chosen] */
function listChoices(kind, chosen = settings[kind].value) {
  const usual = subject?.action === "run" ? "The vector's" : "Default";
  const names = [...namesOfKind(kind), ...knownNames[kind]];
  settings[kind].replaceChildren(new Option(usual, ""), ...names.map((name) => new Option(name, name)));
  settings[kind].value = chosen;
}

/** @param {string} text */
function useLearnedBoard(text) {
  givenFiles.set(LEARNED_NAME, { data: new Blob([text]), kind: "board" });
  byId("board-text").textContent = text;
  listChoices("board", LEARNED_NAME);
  refresh();
}

/** @returns {string[]} those of the further options that say how to read a capture */
function readingOptions() {
  const ofReading = /^--(dout|invert|host-only|sample-rate|time-unit|threshold|from|to)\b/;
  let isWanted = false;
  return splitWords(settings.more.value).filter((word) => {
    if (word.startsWith("--")) isWanted = ofReading.test(word);
    return isWanted;
  });
}

async function learn() {
  const seen = byId("shows").value;
  const options = [...optionWords(["part", "stb", "clk", "dio", "filter"]), ...readingOptions()];
  const outcome = await work("Learning from", ["learn", subjectPath(), ...options, ...(seen ? [`--shows=end=${seen}`] : [])], false);
  if (!outcome) return;
  byId("lesson-result").textContent = outcome.errors.trim();
  if (outcome.status !== 0) return;
  const part = outcome.output.match(/for --part (\S+)\./)[1];
  if (!settings.part.value && knownNames.part.includes(part)) settings.part.value = part;
  board = null;
  useLearnedBoard(outcome.output);
}

/** @param {string} name @param {string} action */
async function changeSubject(name, action) {
  subject = { name, action, mayLearn: action === "check" };
  taps = [];
  board = null;
  byId("settings").reset();
  byId("lesson").reset();
  byId("lesson-result").textContent = byId("board-text").textContent = "";
  for (const control of settings) {
    control.parentElement.hidden = control.name !== "more" && !settingsInUse().includes(control.name);
  }
  for (const pin of ["stb", "clk", "dio"]) settings[pin].placeholder = "";
  byId("editor").hidden = action !== "run";
  byId("learner").hidden = action !== "check";
  byId("keypad").hidden = action === "check";
  byId("report").className = action === "run" ? "empty editing" : "empty";
  openEditor(action === "run" ? await textOf(givenFiles.get(name).data) : "");
}

/** A part or a board that came with the files is chosen, unless the vector names it.
 * @param {string[]} names @param {boolean} isNewSubject
 */
function chooseAmong(names, isNewSubject) {
  for (const kind of ["part", "board"]) {
    const given = names.findLast((name) => givenFiles.get(name).kind === kind);
    const isNamed = given && subject?.action === "run" && byId("source").value.includes(given);
    const otherwise = isNewSubject ? "" : settings[kind].value;
    listChoices(kind, isNamed ? "" : (given ?? otherwise));
  }
}

/** @param {string} name @param {string[]} names of the files that it came with */
async function runOneOf(name, names) {
  byId("report").setAttribute("aria-busy", true);
  await changeSubject(name, givenFiles.get(name).kind);
  chooseAmong(names, true);
  await refresh();
}

/** A vector leads, since it may name the rest. @param {{name: string, data: Blob}[]} files */
async function openFiles(files) {
  byId("report").setAttribute("aria-busy", true);
  for (const { name, data } of files) await addFile(name, data);
  const names = files.map(({ name }) => name);
  const subjects = Object.keys(SETTINGS_OF).flatMap((action) => names.filter((name) => givenFiles.get(name).kind === action));
  if (!subjects.length) {
    chooseAmong(names, false);
    await refresh();
    return;
  }
  byId("subjects").replaceChildren(...subjects.map((name) => new Option(name, name)));
  byId("subjects").onchange = ({ target }) => runOneOf(target.value, names);
  byId("subject-choice").hidden = subjects.length === 1;
  await runOneOf(subjects[0], names);
}

/** @param {FileList} list */
async function openGiven(list) {
  const files = [...list].map((data) => ({ name: data.name, data }));
  await started;
  try {
    await openFiles(files);
  } catch (cause) {
    showStatus("", false);
    showRefusal(`error: the browser cannot read that: ${cause.message}\n  help: choose the file again`);
  }
}

/** @param {HTMLElement} button */
async function openExample({ dataset }) {
  await openFiles([{ name: dataset.name, data: await unpack(dataset.example) }]);
}

/** @param {string} listing @returns {Promise<string[]>} */
async function askForNames(listing) {
  const { output, errors } = await engine.run([listing, "--json"]);
  if (!output) throw new Error(errors);
  return JSON.parse(output)[listing].map(({ name }) => name);
}

async function start() {
  byId("display").before(byId("editor"));
  byId("panels").after(byId("keypad"));
  byId("bus").before(byId("learner"));
  showStatus("Starting…", true);
  engine = await Engine.start();
  knownNames = { part: await askForNames("parts"), board: await askForNames("boards") };
  await openExample(byId("examples").querySelector("button"));
}

onBoardText = useLearnedBoard;
document.addEventListener("run", followRun);
byId("file").onchange = async ({ target }) => {
  byId("report").setAttribute("aria-busy", true);
  await openGiven(target.files);
  target.value = "";
};
byId("examples").onclick = ({ target }) => target.dataset.example && started.then(() => openExample(target));
byId("settings").oninput = ({ target }) => {
  if (target.tagName === "SELECT") taps = [];
  refreshSoon();
};
byId("settings").onchange = ({ target }) => target.tagName === "SELECT" && refreshSoon();
byId("settings").onsubmit = (event) => event.preventDefault();
byId("source").addEventListener("input", () => {
  givenFiles.get(subject.name).data = new Blob([byId("source").value]);
  taps = [];
  refreshSoon();
});
byId("clear-taps").onclick = () => {
  taps = [];
  refresh();
};
byId("lesson").onsubmit = (event) => {
  event.preventDefault();
  learn();
};
byId("cancel").onclick = () => engine.cancel();
byId("again").onclick = refresh;
byId("save-vector").onclick = () => saveFile(subject.name, givenFiles.get(subject.name).data);
byId("save-board").onclick = () => saveFile(LEARNED_NAME, byId("board-text").textContent);
byId("save-html").onclick = () => saveFile("report.html", shown.html);
byId("save-json").onclick = () => saveFile("report.json", shown.output);
byId("save-licences").onclick = async () => saveFile("licences.txt", await unpack("licences"));
document.ondragover = (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  openGiven(event.dataTransfer.files);
};

const started = start().catch((cause) => {
  showStatus(`This browser cannot run the page (${cause.message}). Use a newer one, or the tm16sim command.`, false);
});
