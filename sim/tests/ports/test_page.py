"""The page that tools/web builds, in Chromium, opened as a file."""
import base64
import json
import re
import shutil
from pathlib import Path

import pytest
from chromium import start_chromium
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait
from testkit import ROOT, TM16SIM, result, run, sim, write

PAGE = ROOT / "build/web/index.html"
EXAMPLES = ROOT / "docs/examples"
RUN_IN_WORKER = """
const [words, files, done] = arguments;
const blobs = files.map(([name, text]) => [name, new Blob([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))])]);
engine.run(words, blobs).then(done);
"""


class Page:
    def __init__(self, browser):
        self.browser = browser

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def wait_until(self, condition):
        return WebDriverWait(self.browser, 120, poll_frequency=0.05).until(lambda _: condition())

    def status(self):
        """Once the work is over."""
        self.wait_until(lambda: self.find("#report").get_attribute("aria-busy") == "false")
        return self.find("#status").text

    def choose_files(self, *files):
        self.find("#file").send_keys("\n".join(str(Path(file).resolve()) for file in files))

    def open(self, *files):
        self.choose_files(*files)
        return self.status()

    def type(self, selector, text):
        self.find(selector).send_keys(Keys.CONTROL, "a")
        self.find(selector).send_keys(text)
        return self.status()

    def select(self, name, value):
        Select(self.find(f"[name={name}]")).select_by_value(value)
        return self.status()

    def click(self, selector):
        self.find(selector).click()
        return self.status()

    def save(self, selector, name):
        saved = Path("saved", name).resolve()
        self.browser.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(saved.parent)})
        self.find(selector).click()
        self.wait_until(lambda: saved.exists() and saved.stat().st_size)
        return saved


@pytest.fixture(scope="module")
def browser():
    with start_chromium() as driver:
        driver.set_script_timeout(300)
        driver.set_network_conditions(offline=True, latency=0, throughput=0)
        yield driver


@pytest.fixture
def page(browser):
    browser.get(PAGE.as_uri())
    opened = Page(browser)
    opened.wait_until(opened.status)
    yield opened
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert browser.get_log("browser") == []


def test_it_is_one_small_file_that_may_not_use_the_network():
    assert [file.name for file in PAGE.parent.iterdir()] == ["index.html"] and PAGE.stat().st_size < 1_000_000
    policy = re.search(r'Content-Security-Policy" content="([^"]*)', PAGE.read_text())[1]
    assert policy.startswith("default-src 'none';") and not re.search(r"connect-src|http|\*|'self'", policy)


def test_it_answers_as_the_command_does(page, job, on_linux):
    files = [[str(path), base64.b64encode(path.read_bytes()).decode()] for path in Path().rglob("*") if path.is_file()]
    ours = page.browser.execute_async_script(RUN_IN_WORKER, job, files)
    theirs = on_linux(*job)
    assert (ours["status"], ours["errors"]) == (theirs.returncode, theirs.stderr)
    assert ours["output"].splitlines() == theirs.stdout.splitlines()


def test_it_opens_on_an_example_whose_keys_can_be_pressed(page):
    assert page.status() == 'PASS. The display shows "12:00".'
    page.click("#key-buttons button")
    assert re.fullmatch(r"Pressed: start\. While the last was down, the read was .*01 00 00 00 00\.", page.find("#taps").text)
    page.click("#clear-taps")
    assert "Pressed" not in page.find("#taps").text


def test_an_edit_is_followed_and_its_faults_are_marked_at_their_lines(page):
    assert page.type("#source", "board: {digits: [1]}\nsteps:\n- send: C0 5B\n- send: 8F") == 'PASS. The display shows "2".'
    assert page.type("#source", "steps:\n- send: 40\n- send: 4G") == "There is an error at line 3."
    assert page.find("#problems").text.startswith("Line 3: ") and not page.find("#save-json").is_enabled()
    assert page.type("#source", "steps:\n- send: 40\n- send: 41\n- send: 40").startswith("FAIL")
    assert page.find("#problems").text.startswith("Line 3: ") and page.find("#source").get_attribute("aria-invalid") == "true"


def test_a_capture_follows_its_settings_and_saves_the_commands_json(page):
    shutil.copy(EXAMPLES / "capture.csv", "抓包 1.csv")
    assert page.open("抓包 1.csv") == 'FAIL. The display shows "1234".' and "read-wait" in page.find("#findings").text
    page.select("part", "tm1628")
    page.select("board", "cooker")
    page.type("[name=filter]", "100ns")
    options = ["--part", "tm1628", "--board", "cooker", "--filter", "100ns"]
    expected = run(TM16SIM, "check", "抓包 1.csv", *options, "--json", status=None).stdout
    assert json.loads(page.save("#save-json", "report.json").read_text()) == json.loads(expected)
    for pin, channel in [("stb", 1), ("clk", 2), ("dio", 0)]:
        page.type(f"[name={pin}]", f"Channel {channel}")
    assert "STB and CLK are swapped" in page.find("#cause").text


def test_a_file_can_be_dropped(page):
    page.browser.execute_script("""
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[0]], "dropped.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    """, (EXAMPLES / "capture.csv").read_text())
    assert page.status() == 'FAIL. The display shows "1234".'


def test_of_several_files_it_says_which_one_the_verdict_is_for(page):
    assert not page.find("#subject-choice").is_displayed()
    board = write("panel.yaml", "digits: [4, 3, 2, 1]")
    assert page.open(EXAMPLES / "capture.csv", board, EXAMPLES / "unknown-panel.csv") == 'FAIL. The display shows "4321".'
    subjects = Select(page.find("#subjects"))
    assert [option.text for option in subjects.options] == ["capture.csv", "unknown-panel.csv"]
    subjects.select_by_value("unknown-panel.csv")
    assert page.status().startswith("PASS")
    assert page.find("#command").text == "tm16sim check unknown-panel.csv --board panel.yaml"


def test_8051_firmware_runs_and_answers_a_key(page, timer):
    timer_hex = timer / "8051.ihx"
    board = EXAMPLES / "kitchen-timer/board.yaml"
    before = page.open(timer_hex, board)
    assert before == 'PASS. The display shows "%s".' % result("fw", timer_hex, "--mcu", "8051", "--board", board)["state"]["text"]
    afterwards = {page.click(f"#key-buttons button:nth-child({number})") for number in (1, 2)}
    assert afterwards != {before} and all(each.startswith("PASS") for each in afterwards)


def test_an_unknown_panel_is_learned_corrected_and_saved(page):
    assert page.open(EXAMPLES / "unknown-panel.csv") == 'PASS. The display shows "25".'
    page.find('#matrix [data-led="GRID3/SEG4"]').click()
    page.type("#lamp-name", '加热 "<b>"' + Keys.ENTER)
    page.type("#key-names input", "up" + Keys.ENTER)
    board = page.save("#save-board", "panel.yaml")
    report = sim("check", EXAMPLES / "unknown-panel.csv", "--board", board)
    assert 'display: "25"' in report and '加热 "<b>"' in report and re.search(r"\bup\b.* down", report)


def test_what_a_browser_cannot_do_points_to_the_command(page, linux_only):
    page.open(linux_only)
    assert "a browser cannot" in page.find("#refusal").text and "tm16sim command" in page.find("#refusal").text
    assert not page.find("#verdict").is_displayed()


def test_users_text_stays_text(page):
    markup = "<img src=x onerror=alert(1)>"
    page.open(write(f"{markup}.yaml", f"name: '{markup}</script>'\nboard: {{leds: {{'{markup}': GRID1/SEG1}}}}\nsteps: []"))
    assert page.find("#name").text == f"{markup}</script>"
    page.open(write(f"{markup}.csv", f"{markup}\n"))
    assert markup in page.find("#refusal").text and not page.browser.find_elements(By.TAG_NAME, "img")


def write_long_capture(name, frames):
    """Each frame is the command 8F at 250 kHz."""
    with open(name, "w") as file:
        file.write("Time [s],STB,CLK,DIO\n0.000000000,1,1,1\n")
        levels = ["0,1,1", *(f"0,{clk},{0x8F >> bit & 1}" for bit in range(8) for clk in (0, 1)), "1,1,1"]
        for frame in range(1, frames + 1):
            file.writelines(f"{(frame * 50 + 2 * step) / 1e6:.9f},{each}\n" for step, each in enumerate(levels))
    return name


def test_a_100_mb_capture_shows_progress_can_be_cancelled_and_ends(page):
    assert Path(write_long_capture("long.csv", 310_000)).stat().st_size > 100e6
    page.choose_files("long.csv")
    page.wait_until(lambda: float(page.find("#bar").get_attribute("value")) > 0 and page.find("#cancel").is_displayed())
    assert page.click("#cancel") == "Cancelled."
    assert page.click("#again").startswith("PASS") and "310000 frames" in page.find("#facts").text


def test_the_keyboard_reaches_a_key_and_presses_it(page):
    key = page.find("#key-buttons button")
    for _ in range(20):
        if page.browser.switch_to.active_element != key:
            ActionChains(page.browser).send_keys(Keys.TAB).perform()
    ActionChains(page.browser).send_keys(Keys.ENTER).perform()
    page.status()
    assert page.find("#taps").text.startswith("Pressed: start") and page.browser.switch_to.active_element == key


@pytest.mark.parametrize("example", ["vector", "capture", "unknown"])
def test_it_fits_a_narrow_screen(page, example):
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                 {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": False})
    page.click(f"[data-example={example}]")
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("scheme, is_light", [("light", True), ("dark", False)])
def test_it_follows_the_colour_scheme(page, scheme, is_light):
    page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
    red = int(re.search(r"\d+", page.find("body").value_of_css_property("background-color"))[0])
    assert (red > 128) == is_light
