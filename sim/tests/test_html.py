"""The report, in headless Chromium."""
import os
from pathlib import Path

import pytest
from chromium import start_chromium
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from testkit import sim, write

STORY = """name: <img src=x onerror=alert(1)>
board: {digits: [1]}
steps:
  - send: C0 06
  - send: 8F
  - wait: 10ms
  - send: C0 5B
  - repeat: {times: %d, steps: [{send: 40}]}
  - wait: 10ms
  - send: 41
  - wait: 1ms
"""


@pytest.fixture(scope="module")
def browser():
    with start_chromium() as driver:
        yield driver


@pytest.fixture
def open_report(browser):
    def opener(repeats, *options):
        sim("run", write("a.yaml", STORY % repeats), "--html", "a.html", *options, status=1)
        browser.get(Path("a.html").resolve().as_uri())
        return lambda selector: browser.find_element(By.CSS_SELECTOR, selector)

    yield opener
    assert browser.get_log("browser") == []


def lit_segments(browser):
    return "".join(led.get_attribute("data-seg") for led in browser.find_elements(By.CSS_SELECTOR, ".chosen .lit"))


def view(browser):
    return browser.execute_script("return [waveform.from, waveform.to, waveform.canvas.toDataURL()]")


def test_it_gives_the_verdict_and_margins_and_names_stay_text(open_report):
    find = open_report(1)
    assert find("#verdict").text == "FAIL" and find("#name").text == "<img src=x onerror=alert(1)>"
    assert "clk-low 2 µs 500 ns +1.5 µs" in find("#margins").text and find("#left-out").text == ""


def test_the_slider_changes_the_digits(browser, open_report):
    find = open_report(1)
    assert lit_segments(browser) == "12457"
    find("#slider").send_keys(Keys.HOME)
    assert lit_segments(browser) == ""
    find("#slider").send_keys(Keys.PAGE_UP)
    assert lit_segments(browser) == "23"
    find("#next").click()
    assert '"2" at 14/16' in find("#moment").text


def test_a_click_on_a_finding_moves_the_waveform(browser, open_report):
    find = open_report(1)
    before = view(browser)
    find(".finding.error code").click()
    start, end, picture = view(browser)
    assert start < 20_242_000 < end < start + 100_000 and picture != before[2]
    find("#zoom-in").click()
    assert view(browser)[1] - view(browser)[0] == pytest.approx((end - start) / 3)


def test_a_million_frames_stay_small_and_keep_the_finding(browser, open_report):
    find = open_report(1_000_000)
    assert os.path.getsize("a.html") < 2_000_000 and "left out" in find("#left-out").text
    assert browser.execute_script("return run.bytes.at(-1)[1]") == 0x41


def test_several_runs_share_one_page(open_report):
    find = open_report(1, "--part", "tm1668,tm1638")
    find("#runs").send_keys(Keys.DOWN)
    assert find("#total").text == "0 of 2 runs passed" and find("#facts").text.startswith("tm1638")


def test_the_frames_are_searched_and_lead_to_the_waveform(browser, open_report):
    find = open_report(3)
    assert find("#frame-count").text == "7 of 7"
    find("#search").send_keys("c0 5b")
    assert find("#frame-count").text == "1 of 7" and "1 data byte" in find("#frame-rows").text
    find("#frame-rows button").click()
    start, end, _ = view(browser)
    assert 10_000_000 < start < end < 10_300_000 and '"2"' in find("#moment").text


def test_it_shows_the_keys_that_are_down_and_the_leds_as_a_grid(browser):
    steps = "[{send: C0 01}, {send: 8F}, {wait: 30ms}, {press: K1/KS2}, {wait: 30ms}, {read: 5}, {send: 40}, {send: C0 03}]"
    sim("run", write("a.yaml", f"steps: {steps}"), "--html", "a.html")
    browser.get(Path("a.html").resolve().as_uri())
    assert browser.find_element(By.ID, "keys").text == "Keys down: K1/KS2 · Keys that reads returned: K1/KS2"
    assert lit_segments(browser) == "12" and "(K1/KS2)" in browser.find_element(By.ID, "led-rows").text
    browser.find_element(By.CSS_SELECTOR, "#led-rows button").click()
    assert lit_segments(browser) == "1" and browser.find_element(By.ID, "keys").text.startswith("Keys down: none")
