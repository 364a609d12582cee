/* The lists of one run: its frames, which can be searched, its LEDs' changes, its power and its scan. */

const MOST_ROWS = 200;

/** A frame matches if its row has every word. Bytes in a row are one word, so they keep their order.
 * @param {string} query
 * @returns {string[]}
 */
function searchWords(query) {
  return query.toLowerCase().match(/\b[0-9a-f]{2}(?: [0-9a-f]{2})+\b|\S+/g) ?? [];
}

function showFrames() {
  const words = searchWords(byId("search").value);
  const found = run.frames.filter(([, , , bytes, meaning]) =>
    words.every((word) => `${bytes} ${meaning}`.toLowerCase().includes(word)));
  byId("frame-rows").replaceChildren();
  for (const [number, start, end, bytes, meaning] of found.slice(0, MOST_ROWS)) {
    const row = add(byId("frame-rows"), "tr");
    add(add(row, "td"), "button", number);
    [timeText(start), bytes, meaning].forEach((text) => add(row, "td", text));
    row.onclick = () => showSpan(start, end);
  }
  let count = `${found.length} of ${run.frames.length}`;
  if (run.frames.length < run.frame_count) count += ` (the first of ${run.frame_count}; --frames lists all)`;
  if (found.length > MOST_ROWS) count += `; the first ${MOST_ROWS} are listed`;
  byId("frame-count").textContent = count;
}

function showLedChanges() {
  byId("leds").hidden = !run.led_changes;
  byId("led-rows").replaceChildren();
  for (const { led, count, changes } of run.led_changes ?? []) {
    const row = add(byId("led-rows"), "tr");
    add(row, "td", led);
    const cell = add(row, "td");
    for (const { time_ns: time, on, key } of changes) {
      const label = `${on ? "on" : "off"} at ${timeText(time, 1000)}${key ? ` (${key})` : ""}`;
      add(cell, "button", label).onclick = () => setTime(time);
    }
    if (count > changes.length) add(cell, "span", ` ${count} changes in all`, "quiet");
  }
}

/** @param {string} id @param {string[][]} rows */
function fillTable(id, rows) {
  byId(id).replaceChildren();
  for (const cells of rows) {
    const row = add(byId(id), "tr");
    cells.forEach((text) => add(row, "td", text));
  }
}

function showPower() {
  const { power } = run;
  byId("power").hidden = !power;
  if (!power) return;
  fillTable("power-rows", [
    ["A grid, peak", `${power.peak_grid_ma} mA`],
    ["The supply, mean", `${power.mean_supply_ma} mA`],
    ["Each LED, mean", `${power.mean_led_ma} mA`],
    ["The chip's dissipation", `${power.peak_chip_mw} mW`],
  ]);
  byId("power-basis").textContent = `The heaviest picture on ${power.supply_v} V, ${power.basis}.`;
}

function showScan() {
  const { scan } = run;
  byId("scan").hidden = !scan;
  if (!scan) return;
  const length = (time) => timeText(time, time / 1000);
  const figures = [
    ["Oscillator", "osc_hz", (hertz) => `${hertz / 1000} kHz`],
    ["Slot", "slot_ns", length],
    ["Cycle", "cycle_ns", length],
    ["Duty", "duty", (duty) => `${duty}/16`],
    ["Key strobe", "strobe_ns", length],
    ["Key round", "round_ns", length],
  ];
  fillTable("scan-rows", figures.map(([label, key, show]) =>
    [label, ...[scan.measured, scan.model].map((side) => (side[key] ? show(side[key]) : "-"))]));
}

/** @param {[string, number, ?number][]} presses @returns {string} */
function keysAtNow(presses) {
  const down = presses.filter(([, from, to]) => from <= now && (to === null || now < to));
  return down.map(([name]) => name).join(", ") || "none";
}

/* A capture shows keys only through the reads. */
function showKeys() {
  const parts = [`Keys that reads returned: ${keysAtNow(run.keys_read)}`];
  if (run.keys_held.length) parts.unshift(`Keys down: ${keysAtNow(run.keys_held)}`);
  byId("keys").textContent = parts.join(" · ");
}
