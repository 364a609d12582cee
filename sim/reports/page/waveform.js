"use strict";

/**
 * @param {number} ns
 * @param {number} [grain] the smallest difference worth showing, in ns
 * @returns {string}
 */
function timeText(ns, grain = 1) {
  const units = [[1e9, "s"], [1e6, "ms"], [1e3, "µs"]];
  const [scale, unit] = units.find(([size]) => Math.abs(ns) >= size) ?? [1, "ns"];
  const places = Math.min(12, Math.max(0, Math.ceil(Math.log10(scale / grain) - 1e-9)));
  return `${Number((ns / scale).toFixed(places))} ${unit}`;
}

/**
 * The index of the last row whose first item is at most `time`, or 0.
 * @param {number[][]} rows
 * @param {number} time
 * @returns {number}
 */
function lastAt(rows, time) {
  let low = 0;
  let high = rows.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rows[middle][0] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** STB, CLK, DIO, the bytes and the findings of one run, on a canvas that zooms and pans. */
class Waveform {
  static LEFT = 52;
  static LANE = 38;
  static TOP = 46;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(from: number, to: number) => void} onView
   * @param {(time: number) => void} onPick
   */
  constructor(canvas, onView, onPick) {
    this.canvas = canvas;
    this.onView = onView;
    this.cursor = 0;
    let drag = null;
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.4 : 1 / 1.4, this.timeAt(event.offsetX));
    }, { passive: false });
    canvas.addEventListener("pointerdown", (event) => {
      drag = { x: event.offsetX, from: this.from, span: this.to - this.from };
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!drag) return;
      const from = drag.from - ((event.offsetX - drag.x) / this.width()) * drag.span;
      this.show(from, from + drag.span);
    });
    canvas.addEventListener("pointerup", (event) => {
      if (drag && Math.abs(event.offsetX - drag.x) < 3) onPick(this.timeAt(event.offsetX));
      drag = null;
    });
    canvas.addEventListener("keydown", (event) => {
      const shift = ({ ArrowLeft: -0.2, ArrowRight: 0.2 }[event.key] ?? 0) * (this.to - this.from);
      if (shift) this.show(this.from + shift, this.to + shift);
    });
    window.addEventListener("resize", () => this.draw());
  }

  width() { return this.canvas.clientWidth - Waveform.LEFT; }

  /** @param {number} x */
  timeAt(x) { return this.from + ((x - Waveform.LEFT) / this.width()) * (this.to - this.from); }

  /** @param {number} time */
  xOf(time) {
    const x = Waveform.LEFT + ((time - this.from) / (this.to - this.from)) * this.width();
    return Math.max(-10, Math.min(this.canvas.clientWidth + 10, x));
  }

  /** @param {number} factor @param {number} [about] */
  zoom(factor, about = (this.from + this.to) / 2) {
    this.show(about - (about - this.from) * factor, about + (this.to - about) * factor);
  }

  /** @param {number} from @param {number} to */
  show(from, to) {
    const whole = Math.max(this.run.end_ns - this.run.start_ns, 10);
    const span = Math.min(Math.max(to - from, 10), whole * 1.02);
    const least = this.run.start_ns - whole * 0.01;
    this.from = Math.max(least, Math.min(from, least + whole * 1.02 - span));
    this.to = this.from + span;
    this.draw();
    this.onView(this.from, this.to);
  }

  draw() {
    if (!this.run) return;
    const { canvas } = this;
    const style = getComputedStyle(canvas);
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    this.pen = canvas.getContext("2d");
    this.tone = (name) => style.getPropertyValue(`--${name}`);
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.font = "12px ui-monospace, 'DejaVu Sans Mono', monospace";
    this.drawAxis();
    this.drawSpots();
    this.drawLevels();
    this.drawBytes();
    this.box("ink", 0.6, this.xOf(this.cursor), 18, 1, canvas.clientHeight);
    this.box("card", 1, 0, 0, Waveform.LEFT - 2, canvas.clientHeight);
    ["STB", "CLK", "DIO", "bytes"].forEach((name, lane) =>
      this.label("quiet", name, 2, Waveform.TOP + lane * Waveform.LANE + 17));
  }

  /** @param {string} tone @param {number} alpha @param {...number} rectangle */
  box(tone, alpha, ...rectangle) {
    this.pen.globalAlpha = alpha;
    this.pen.fillStyle = this.tone(tone);
    this.pen.fillRect(...rectangle);
    this.pen.globalAlpha = 1;
  }

  /** @param {string} tone @param {string} text @param {number} x @param {number} y */
  label(tone, text, x, y) {
    this.pen.fillStyle = this.tone(tone);
    this.pen.fillText(text, x, y);
  }

  drawAxis() {
    const rough = ((this.to - this.from) * 130) / this.width();
    const decade = 10 ** Math.floor(Math.log10(rough));
    const step = decade * [1, 2, 5, 10].find((size) => size * decade >= rough);
    for (let i = 0, first = Math.ceil(this.from / step); i < 40; i++) {
      const time = (first + i) * step;
      this.box("line", 1, this.xOf(time), 0, 1, this.canvas.clientHeight);
      this.label("quiet", timeText(time, decade), this.xOf(time) + 4, 12);
    }
  }

  drawSpots() {
    const names = [];
    let free = 0;
    for (const spot of this.run.spots) {
      if (spot.time < this.from || spot.time - spot.length > this.to) continue;
      const tone = spot.error ? "error" : "warning";
      const [left, right] = [this.xOf(spot.time - spot.length), this.xOf(spot.time)];
      this.box(tone, 0.12, left, 38, right - left, 3 * Waveform.LANE + 4);
      this.box(tone, 1, right - 1, 33, 2, 9);
      if (right >= free) {
        names.push([tone, spot.rule, right - 2, 29]);
        free = right + 8 * spot.rule.length + 8;
      }
    }
    names.forEach((name) => this.label(...name));
  }

  /* Edges that share a pixel column are drawn as one stroke, so the cost follows the width. */
  drawLevels() {
    const { edges, end_ns: end } = this.run;
    const heights = [24, 0, 12, 12];
    for (let lane = 0; lane < 3; lane++) {
      const top = Waveform.TOP + lane * Waveform.LANE;
      let column = -99;
      let before = null;
      for (let i = lastAt(edges, this.from); i < edges.length && edges[i][0] <= this.to; i++) {
        const x = Math.round(this.xOf(edges[i][0]));
        const width = Math.round(this.xOf(edges[i + 1]?.[0] ?? end)) - x;
        const level = edges[i][1] < 0 ? null : (edges[i][1] >> (2 * lane)) & 3;
        if (level === null) {
          this.box("quiet", 0.15, x, top, width, 25);
          if (width > 90) this.label("quiet", "left out", Math.max(x, Waveform.LEFT) + 8, top + 17);
        } else if (width > 0) {
          const tone = ["wave", "wave", "warning", "error"][level];
          this.box(tone, 1, x, top + heights[level], width, 1.5);
        }
        if (level !== before && level !== null && before !== null && x !== column) {
          const ends = [heights[level], heights[before]];
          this.box("wave", 1, x, top + Math.min(...ends), 1, Math.abs(ends[0] - ends[1]) + 1.5);
          column = x;
        }
        before = level;
      }
    }
  }

  drawBytes() {
    const { bytes } = this.run;
    const top = Waveform.TOP + 3 * Waveform.LANE;
    let column = -99;
    for (let i = lastAt(bytes, this.from); i < bytes.length && bytes[i][0] <= this.to; i++) {
      const [start, value, end, kind, words] = bytes[i];
      const x = Math.round(this.xOf(start));
      const width = Math.max(1, this.xOf(end) - x);
      if (x === column) continue;
      column = x;
      this.box(["wave", "quiet", "good"][kind], 0.25, x, top, width, 25);
      const hex = value.toString(16).toUpperCase().padStart(2, "0");
      const long = kind === 2 ? `${hex} keys` : `${hex} ${words}`.trim();
      const left = Math.max(x, Waveform.LEFT);
      const room = x + width - left;
      const text = [long, hex].find((each) => 7.3 * each.length + 2 < room);
      if (text) this.label("ink", text, left + (room - 7.3 * text.length) / 2, top + 17);
    }
  }
}
