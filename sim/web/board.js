/* A board that is being corrected, and its file. An LED is known by its pins, like "GRID2/SEG3". */

const DIGIT_PARTS = ["a", "b", "c", "d", "e", "f", "g", "dp", ":"];
const POINT = 7;
const COLON = 8;

/** @typedef {{digit: number, index: number}} Place */

class Board {
  /** @param {{digits: ?string[][], lamps: Object<string, string>, keys: Object<string, string>}} wiring */
  constructor({ digits, lamps, keys }) {
    this.digits = digits.map((leds) => [...leds]);
    this.lamps = new Map(Object.entries(lamps));
    this.keys = new Map(Object.entries(keys).filter(([, name]) => name));
  }

  /** @param {string} led @returns {?Place} */
  placeOf(led) {
    const digit = this.digits.findIndex((leds) => leds.includes(led));
    return digit < 0 ? null : { digit, index: this.digits[digit].indexOf(led) };
  }

  /** @param {Map<string, string>} names @param {string} owner @param {string} name @returns {string} any complaint */
  static checkName(names, owner, name) {
    if (!name || new TextEncoder().encode(name).length > 47) return "A name needs 1 to 47 bytes.";
    const twin = [...names].find(([other, taken]) => other !== owner && taken.toLowerCase() === name.toLowerCase());
    return twin ? `${twin[0]} has that name already.` : "";
  }

  /** @param {string} key @param {string} name @returns {string} any complaint */
  nameKey(key, name) {
    const complaint = Board.checkName(this.keys, key, name);
    if (!complaint) this.keys.set(key, name);
    return complaint;
  }

  /** @param {string} led @returns {string} any complaint */
  release(led) {
    const place = this.placeOf(led);
    if (place && place.index < POINT) {
      return `Digit ${place.digit + 1} needs its segment ${DIGIT_PARTS[place.index]}. Give that to another LED first.`;
    }
    if (place) this.digits[place.digit][place.index] = null;
    this.lamps.delete(led);
    return "";
  }

  /** @param {string} led @param {string} name @returns {string} any complaint */
  makeLamp(led, name) {
    const complaint = Board.checkName(this.lamps, led, name) || this.release(led);
    if (!complaint) this.lamps.set(led, name);
    return complaint;
  }

  /**
   * The LED that was there takes this one's old place.
   * @param {string} led
   * @param {Place} place
   * @param {boolean} inEveryDigit for an exchange within one digit
   * @returns {string} any complaint
   */
  makeSegment(led, { digit, index }, inEveryDigit) {
    const old = this.placeOf(led);
    const other = this.digits[digit][index];
    if (!old || !other) {
      const complaint = this.release(led);
      if (!complaint) this.digits[digit][index] = led;
      return complaint;
    }
    if (old.digit !== digit || !inEveryDigit) {
      this.digits[old.digit][old.index] = other;
      this.digits[digit][index] = led;
      return "";
    }
    for (const leds of this.digits.filter((each) => each[index] && each[old.index])) {
      [leds[index], leds[old.index]] = [leds[old.index], leds[index]];
    }
    return "";
  }

  /** @param {number} common 0 if each digit has one GRID, or 1 for one SEG @returns {?string[]} null if not so */
  sharedLines(common) {
    const pin = (led, side) => led?.match(/\d+/g)[side];
    const [first] = this.digits;
    const isRegular = this.digits.every((leds) => leds.slice(0, COLON).every((led, index) =>
      pin(led, 1 - common) === pin(first[index], 1 - common) && (!led || pin(led, common) === pin(leds[0], common))));
    if (!isRegular) return null;
    return [
      `wiring: common-${common ? "anode" : "cathode"}`,
      `digits: [${this.digits.map((leds) => pin(leds[0], common)).join(", ")}]`,
      `segments: ${Board.segmentMap(first.map((led) => pin(led, 1 - common)))}`,
    ];
  }

  /** @param {?string[]} pins @returns {string} */
  static segmentMap(pins) {
    const pairs = pins.slice(0, COLON).map((pin, index) => pin && `${DIGIT_PARTS[index]}: ${pin}`);
    return `{${pairs.filter(Boolean).join(", ")}}`;
  }

  /** @returns {string[]} */
  digitLines() {
    if (!this.digits.length) return [];
    const spelled = ["digits:", ...this.digits.map((leds) => `  - ${Board.segmentMap(leds)}`)];
    return this.sharedLines(0) ?? this.sharedLines(1) ?? spelled;
  }

  /** @param {string} part @returns {string} */
  fileText(part) {
    const section = (title, lines) => (lines.length ? [`${title}:`, ...lines] : []);
    const named = (names) => [...names].map(([pins, name]) => `  ${JSON.stringify(name)}: ${pins}`);
    const colons = this.digits.map((leds, digit) => leds[COLON] && `  - {after: ${digit + 1}, led: ${leds[COLON]}}`);
    return [
      `# Learned and then corrected, for --part ${part}.`,
      ...this.digitLines(),
      ...section("colons", colons.filter(Boolean)),
      ...(this.lamps.size ? section("leds", named(this.lamps)) : ["leds: {}"]),
      ...section("keys", named(this.keys)),
      "",
    ].join("\n");
  }
}
