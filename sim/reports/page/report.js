/* The page: one run at a time. Users' text reaches it only through textContent. */

/** @param {string} id @returns {HTMLElement} */
const byId = (id) => document.getElementById(id);

let runs = [];
let panels = [];
let run = null;
let panel = null;
let now = 0;
let playing = false;

const waveform = new Waveform(
  byId("waves"),
  (from, to) => {
    const grain = (to - from) / 100;
    byId("span").textContent = `${timeText(from, grain)} to ${timeText(to, grain)}`;
  },
  (time) => setTime(time),
);

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {string} [text]
 * @param {string} [className]
 * @returns {HTMLElement}
 */
function add(parent, tag, text = "", className = "") {
  const element = Object.assign(document.createElement(tag), { textContent: text, className });
  return parent.appendChild(element);
}

/** @param {number} time in ns */
function setTime(time) {
  now = Math.max(run.start_ns, Math.min(run.end_ns, time));
  const picture = run.pictures[lastAt(run.pictures, now)];
  const [, duty, opacity, text, lit, ghost, unknown, segments] = picture ?? [0, 0, 1, "", [], [], []];
  panel.style.setProperty("--glow", opacity);
  for (const led of panel.querySelectorAll("[data-grid]")) {
    const has = (words) => (words[led.dataset.grid - 1] >> (led.dataset.seg - 1)) & 1;
    const glows = [[ghost, "ghost"], [lit, "lit"], [unknown, "unknown"]];
    led.setAttribute("class", glows.find(([words]) => has(words))?.[1] ?? "dark");
    led.removeAttribute("style");
  }
  let look = duty ? `"${text}" at ${duty}/16` : "off";
  if (segments) look += `; segments ${segments}`;
  byId("moment").textContent = `${timeText(now, Math.abs(now) / 1e4 || 1)}: ${look}`;
  byId("slider").value = (10000 * (now - run.start_ns)) / (run.end_ns - run.start_ns || 1);
  showKeys();
  waveform.cursor = now;
  waveform.draw();
  document.dispatchEvent(new Event("moment"));
}

/** @param {{time: number, length: number}} spot */
function jumpTo(spot) {
  const period = run.timing["clk-period"]?.min_ns ?? 2000;
  const reach = Math.max(10 * period, 1.5 * spot.length);
  waveform.show(spot.time - reach, spot.time + reach);
  setTime(spot.time);
  byId("bus").scrollIntoView({ block: "nearest" });
}

/** @param {number} start @param {number} end */
function showSpan(start, end) {
  const margin = (end - start) / 10;
  waveform.show(start - margin, end + margin);
  setTime(end);
  byId("bus").scrollIntoView({ block: "nearest" });
}

/** @param {string} tone @param {string} title @param {string} text @returns {HTMLElement} */
function addCard(tone, title, text) {
  const card = add(byId("findings"), "div", "", `finding ${tone}`);
  add(card, "code", title);
  add(card, "span", ` ${text}`);
  return card;
}

function showFindings() {
  byId("findings").replaceChildren();
  const [leading, others] = [true, false].map((leads) =>
    run.notes.filter((note) => (note === run.cause) === leads));
  leading.forEach((note) => addCard("note", "note", note));
  for (const finding of run.findings) {
    const card = addCard(finding.severity, `${finding.severity}[${finding.rule}]`, finding.message);
    add(card, "p", finding.place, "quiet");
    add(card, "p", `Help: ${finding.help}`);
    const spots = run.spots.filter((spot) => spot.rule === finding.rule);
    card.classList.add("placed");
    card.onclick = () => jumpTo(spots[0] ?? { time: finding.first_ns, length: 0 });
    for (const spot of spots.slice(0, 10)) {
      const button = add(card, "button", timeText(spot.time));
      button.title = spot.message;
      button.onclick = (event) => {
        event.stopPropagation();
        jumpTo(spot);
      };
    }
  }
  for (const { line, message } of run.failures) {
    addCard("error", "failed", line ? `${run.file}:${line}: ${message}` : message);
  }
  others.forEach((note) => addCard("note", "note", note));
  if (!byId("findings").children.length) add(byId("findings"), "p", "None.");
}

function showMargins() {
  byId("margins").replaceChildren();
  for (const [rule, { min_ns: least, limit_ns: limit }] of Object.entries(run.timing)) {
    const severity = run.findings.find((finding) => finding.rule === rule)?.severity;
    const row = add(byId("margins"), "tr", "", severity ?? "good");
    const whole = Math.floor(least);
    const margin = `${least < limit ? "" : "+"}${timeText(whole - limit)}`;
    const cells = [rule, timeText(whole), limit ? timeText(limit) : "none", limit ? margin : ""];
    cells.forEach((text) => add(row, "td", text));
    const bar = add(add(add(row, "td"), "div", "", "bar"), "div");
    bar.style.width = `${limit ? Math.min(100, (50 * least) / limit) : 100}%`;
  }
}

function showLeftOut() {
  const kept = run.edges.filter((edge) => edge[1] >= 0).length + run.bytes.length;
  const raised = run.findings.reduce((sum, finding) => sum + finding.count, 0);
  const parts = [
    [kept, run.mark_count, "edges and bytes (the start, and those near findings)"],
    [run.spots.length, raised, "findings (the first of each rule)"],
    [run.pictures.length, run.picture_count, "pictures (evenly chosen)"],
    [run.keys_read.length, run.read_count, "key presses (the first)"],
  ].filter(([some, all]) => some < all).map(([some, all, what]) => `${some} of ${all} ${what}`);
  byId("left-out").textContent = parts.length
    ? `The rest is left out to keep this page quick: it draws ${parts.join(", ")}. ` +
      `The counts and margins cover the whole run${run.fits ? "; --from and --to choose another part" : ""}.`
    : "";
}

/** @param {number} index */
function showRun(index) {
  run = waveform.run = runs[index];
  panel = panels[index];
  run.spots.sort((a, b) => a.time - b.time);
  panels.forEach((each) => each.classList.toggle("chosen", each === panel));
  const verdict = run.pass ? "PASS" : "FAIL";
  Object.assign(byId("verdict"), { textContent: verdict, className: run.pass ? "good" : "error" });
  document.title = `${verdict} ${run.name}`;
  byId("name").textContent = run.name;
  const pins = Object.entries(run.signals ?? {}).map(([pin, name]) => `${pin.toUpperCase()}: ${name}`);
  const facts = [run.part, timeText(run.duration_ns), `${run.frame_count} frames`, ...pins];
  if (run.host?.mcu) facts.push(`${run.host.mcu} at ${run.host.cpu_hz / 1e6} MHz`);
  if (run.host) facts.push(run.host.timing);
  byId("facts").textContent = facts.join(" · ");
  byId("uart").hidden = !run.uart;
  byId("uart-text").textContent = run.uart ?? "";
  Object.assign(byId("cause"), { textContent: `Likeliest cause: ${run.cause}`, hidden: !run.cause });
  showFindings();
  showMargins();
  showLeftOut();
  showFrames();
  showLedChanges();
  showPower();
  showScan();
  document.dispatchEvent(new Event("run"));
  waveform.show(-Infinity, Infinity);
  setTime(run.end_ns);
}

/** Shows a report's runs, and its first failure among them. @param {Document} report */
function showReport(report) {
  runs = JSON.parse(report.getElementById("data").textContent);
  panels = [...report.getElementById("panels").children];
  byId("panels").replaceChildren(...panels);
  byId("runs").replaceChildren();
  runs.forEach((each) =>
    add(byId("runs"), "option", `${each.pass ? "PASS" : "FAIL"} ${each.name} on ${each.part}`));
  byId("total").textContent = `${runs.filter((each) => each.pass).length} of ${runs.length} runs passed`;
  byId("chooser").hidden = runs.length < 2;
  byId("runs").selectedIndex = Math.max(0, runs.findIndex((each) => !each.pass));
  showRun(byId("runs").selectedIndex);
}

/* Plays in real time, but takes at least 4 s and at most 30 s for the whole run. */
function togglePlay() {
  playing = !playing;
  byId("play").textContent = playing ? "Pause" : "Play";
  if (playing && now >= run.end_ns) setTime(run.start_ns);
  let before = performance.now();
  const frame = () => {
    if (!playing) return;
    const whole = run.end_ns - run.start_ns;
    const elapsed = performance.now() - before;
    before += elapsed;
    setTime(now + (whole * elapsed) / Math.max(4000, Math.min(30000, whole / 1e6)));
    if (now >= run.end_ns) togglePlay();
    else requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}

/** @param {number} step */
function stepPicture(step) {
  const picture = run.pictures[lastAt(run.pictures, now) + step];
  if (picture) setTime(picture[0]);
}

byId("slider").oninput = ({ target }) =>
  setTime(run.start_ns + ((run.end_ns - run.start_ns) * target.value) / 10000);
byId("search").oninput = showFrames;
byId("play").onclick = togglePlay;
byId("previous").onclick = () => stepPicture(-1);
byId("next").onclick = () => stepPicture(1);
byId("zoom-in").onclick = () => waveform.zoom(1 / 3);
byId("zoom-out").onclick = () => waveform.zoom(3);
byId("zoom-all").onclick = () => waveform.show(-Infinity, Infinity);
byId("runs").onchange = ({ target }) => showRun(target.selectedIndex);
