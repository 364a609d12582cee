/* The vector's text, with its problems marked at their lines. */

/** @typedef {{line: number, tone: string, message: string}} Problem */

const MOST_PROBLEMS = 8;

function numberLines() {
  const count = byId("source").value.split("\n").length;
  byId("line-numbers").textContent = Array.from({ length: count }, (_, index) => index + 1).join("\n");
}

function followScrolling() {
  const shift = `translateY(${-byId("source").scrollTop}px)`;
  byId("line-numbers").style.transform = shift;
  byId("marks").style.transform = shift;
}

/** @param {number} line from 1 */
function goToLine(line) {
  const source = byId("source");
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start);
  source.scrollTop = (line - 4) * parseFloat(getComputedStyle(source).lineHeight);
}

/** @param {Problem[]} problems */
function markProblems(problems) {
  byId("marks").replaceChildren();
  byId("problems").replaceChildren();
  byId("source").setAttribute("aria-invalid", problems.some(({ tone }) => tone === "error"));
  for (const { line, tone, message } of problems.slice(0, MOST_PROBLEMS)) {
    add(byId("marks"), "div", "", tone).style.setProperty("--line-number", line);
    add(byId("problems"), "button", `Line ${line}: ${message}`, tone).onclick = () => goToLine(line);
  }
}

/** @returns {Problem[]} of the run that is shown */
function problemsOfRun() {
  const failures = run.failures.map(({ line, message }) => ({ line, tone: "error", message }));
  const findings = run.findings.map(({ rule, severity, message }) =>
    ({ line: run.finding_lines[rule], tone: severity, message: `${rule}: ${message}` }));
  return [...failures, ...findings].filter(({ line }) => line).sort((a, b) => a.line - b.line);
}

/** @param {string} name of the vector @param {string} errors as the command prints them @returns {Problem[]} */
function problemsOfRefusal(name, errors) {
  const start = `error: ${name}:`;
  const found = errors.startsWith(start) && errors.slice(start.length).match(/^(\d+): (.*)/s);
  return found ? [{ line: Number(found[1]), tone: "error", message: found[2].trim().replace("\n ", ";") }] : [];
}

/** @param {string} text */
function openEditor(text) {
  byId("source").value = text;
  numberLines();
  markProblems([]);
}

byId("source").addEventListener("input", numberLines);
byId("source").addEventListener("scroll", followScrolling);
