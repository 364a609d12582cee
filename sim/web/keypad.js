/* The panel's keys. A click adds a press at the end of the run, which is then played again. */

/** @type {string[]} */
let taps = [];

/** The named ones, if the board names any. @returns {[string, string][]} each key's lines and label */
function keysToShow() {
  const keys = Object.entries(run.wiring.keys);
  const named = keys.filter(([, name]) => name);
  return named.length ? named : keys.map(([lines]) => [lines, lines]);
}

/** @returns {string} */
function describeTaps() {
  if (!taps.length) return "Click a key to press it at the end of the run.";
  const labels = taps.map((lines) => run.wiring.keys[lines] || lines);
  const reads = run.frames.filter(([, , , , meaning]) => meaning.startsWith("read keys"));
  const held = !run.host && run.frames.length === run.frame_count && reads.at(-2);
  return `Pressed: ${labels.join(", ")}.${held ? ` While the last was down, the read was ${held[3]}.` : ""}`;
}

/** The buttons stay while the keys do, so that the keyboard's place is kept. @param {() => void} onTap */
function showKeypad(onTap) {
  const keys = keysToShow();
  const pad = byId("key-buttons");
  if (pad.dataset.keys !== JSON.stringify(keys)) {
    pad.dataset.keys = JSON.stringify(keys);
    pad.replaceChildren();
    for (const [lines, label] of keys) {
      add(pad, "button", label).onclick = () => {
        taps.push(lines);
        onTap();
      };
    }
  }
  byId("taps").textContent = keys.length ? describeTaps() : "";
  byId("clear-taps").hidden = !taps.length;
}
