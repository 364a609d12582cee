/* The controls that correct a learned board. Each change goes to `onBoardText`. */

const LEARNED_NAME = "panel.yaml";

/** @type {?Board} */
let board = null;
let chosenLed = null;
/** @type {(text: string) => void} */
let onBoardText = () => {};

/** @param {string} complaint "" if the change was made */
function afterCorrection(complaint) {
  byId("lesson-result").textContent = complaint;
  if (complaint) return;
  labelMatrix();
  onBoardText(board.fileText(run.part));
}

/** @param {{digit: number, index: number}} place @returns {string} */
function describePlace({ digit, index }) {
  const what = { [POINT]: "point", [COLON]: "colon" }[index] ?? `segment ${DIGIT_PARTS[index]}`;
  return `digit ${digit + 1}, ${what}`;
}

function labelMatrix() {
  for (const button of byId("matrix").querySelectorAll("button")) {
    const { led } = button.dataset;
    const place = board.placeOf(led);
    const lamp = board.lamps.get(led);
    button.textContent = place ? `${place.digit + 1}${DIGIT_PARTS[place.index]}` : (lamp ? "●" : "");
    button.title = `${led}: ${place ? describePlace(place) : (lamp ?? "not used")}`;
    button.setAttribute("aria-label", button.title);
    button.setAttribute("aria-pressed", led === chosenLed);
  }
}

function lightMatrix() {
  const lit = run.pictures[lastAt(run.pictures, now)]?.[4] ?? [];
  for (const button of byId("matrix").querySelectorAll("button")) {
    const [grid, seg] = button.dataset.led.match(/\d+/g);
    button.classList.toggle("on", Boolean((lit[grid - 1] >> (seg - 1)) & 1));
  }
}

function fitRoleForm() {
  const kind = byId("role-kind").value;
  const place = board.placeOf(chosenLed);
  byId("lamp-name").hidden = byId("lamp-name").disabled = kind !== "lamp";
  byId("every-digit-choice").hidden = !place || !kind.startsWith(`${place.digit} `);
}

/** @param {string} led */
function chooseLed(led) {
  const place = board.placeOf(led);
  chosenLed = led;
  byId("role").hidden = false;
  byId("chosen-led").textContent = led;
  byId("role-kind").value = place ? `${place.digit} ${place.index}` : "lamp";
  byId("lamp-name").value = board.lamps.get(led) ?? "";
  fitRoleForm();
  labelMatrix();
  byId(place ? "role-kind" : "lamp-name").focus();
  if (!place) byId("lamp-name").select();
}

/** @returns {string} any complaint */
function applyRole() {
  const kind = byId("role-kind").value;
  if (kind === "lamp") return board.makeLamp(chosenLed, byId("lamp-name").value.trim());
  if (kind === "none") return board.release(chosenLed);
  const [digit, index] = kind.split(" ").map(Number);
  return board.makeSegment(chosenLed, { digit, index }, byId("every-digit").checked);
}

/** The grid is one stop of the Tab key, and the arrows move within it. @param {KeyboardEvent} event */
function moveInMatrix(event) {
  const buttons = [...byId("matrix").querySelectorAll("button")];
  const width = run.wiring.segs.length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width }[event.key];
  const next = step && buttons[buttons.indexOf(event.target) + step];
  if (!next) return;
  event.preventDefault();
  buttons.forEach((button) => (button.tabIndex = button === next ? 0 : -1));
  next.focus();
}

function buildMatrix() {
  const { grids, segs } = run.wiring;
  byId("matrix").replaceChildren();
  const heading = add(byId("matrix"), "tr");
  ["SEG", ...segs].forEach((text) => add(heading, "th", text));
  for (const grid of grids) {
    const row = add(byId("matrix"), "tr");
    add(row, "th", `GRID${grid}`);
    for (const seg of segs) {
      const button = add(add(row, "td"), "button");
      button.dataset.led = `GRID${grid}/SEG${seg}`;
      button.tabIndex = grid === grids[0] && seg === segs[0] ? 0 : -1;
      button.onclick = () => chooseLed(button.dataset.led);
    }
  }
}

function listRoles() {
  const places = board.digits.flatMap((leds, digit) => leds.map((_, index) => ({ digit, index })));
  byId("role-kind").replaceChildren(
    new Option("a lamp called", "lamp"),
    new Option("not used", "none"),
    ...places.map((place) => new Option(describePlace(place), `${place.digit} ${place.index}`)),
  );
}

function listKeyNames() {
  byId("key-names").replaceChildren();
  for (const [key, name] of board.keys) {
    const input = add(add(byId("key-names"), "label", `${key} is called `), "input");
    input.value = name;
    input.onchange = () => afterCorrection(board.nameKey(key, input.value.trim()));
  }
}

/** Takes the board of the run that is shown. */
function startCorrecting() {
  board = new Board(run.wiring);
  chosenLed = null;
  byId("role").hidden = true;
  buildMatrix();
  labelMatrix();
  listRoles();
  listKeyNames();
}

byId("matrix").onkeydown = moveInMatrix;
byId("role-kind").onchange = fitRoleForm;
byId("role").onsubmit = (event) => {
  event.preventDefault();
  afterCorrection(applyRole());
};
byId("panels").addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.grid && !byId("corrections").hidden) chooseLed(`GRID${dataset.grid}/SEG${dataset.seg}`);
});
document.addEventListener("moment", lightMatrix);
