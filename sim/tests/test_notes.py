"""Noise, and what a person would see: advice that fails nothing, and that contradicts no verdict."""
import json
import random
import re
import shlex
from xml.etree import ElementTree

import pytest
from testkit import counts, frames, result, run, seeds, sim, write
from traces import SHOW_12, bus, table, vcd, wide_table, with_spike

ROWS = bus(SHOW_12 * 2)
STB, CLK, DIO = range(3)
FULL = "C0 06 00 5B 00" + " 00" * 10
BLANK = "C0" + " 00" * 14


def check(rows, *options, names="a,b,c"):
    return result("check", write("a.csv", wide_table(names, rows)), *options)


def noise_notes(report):
    return [note for note in report["notes"] if "noise" in note]


@pytest.mark.parametrize("pin, at, damage", [
    (CLK, 50400, "C0 06 00 5B 00 00 00 00 00 00 00 00 00 00 00 arrived as C0 0E 00 B6"),
    (STB, 52400, "arrived as C0 and 3 bits"), (DIO, 49980, "arrived as C0 04 00 5B")])
def test_a_spike_leads_the_report_with_what_it_corrupted(pin, at, damage):
    rows = with_spike(ROWS, pin, at, 40)
    report = check(rows)
    assert not report["pass"] and report["cause"] == report["notes"][0] and damage in report["cause"]
    assert f"{('STB', 'CLK', 'DIO')[pin]} has a spike of 40 ns at {at / 1000:g} µs" in report["cause"]
    text = sim("check", "a.csv", status=1)
    assert text.index("noise") < text.index("error[") and "sample rate" not in text and "100 pF" in text
    cured = check(rows, "--filter", "100ns")
    assert frames(cured) == SHOW_12 * 2 and not cured["findings"] and not cured["notes"]


@pytest.mark.parametrize("seed", seeds(12))
def test_many_spikes_hide_no_pin_and_the_filter_that_is_advised_cures_them(seed):
    noise = random.Random(seed)
    rows = bus(SHOW_12 * 2, half=4000)
    for _ in range(noise.choice([5, 60])):
        rows = with_spike(rows, noise.choice([STB, CLK, CLK, DIO]), noise.randrange(2, 3800) * 1000 + 400, noise.randint(10, 300))
    report = check(rows)
    assert report["signals"] == {"stb": "a", "clk": "b", "dio": "c"} and not report["pass"]
    assert "noise" in report["cause"] and "sample rate" not in json.dumps(report["notes"])
    assert frames(check(rows, "--filter", re.search(r"--filter (\w+)", report["cause"])[1])) == SHOW_12 * 2


def test_ringing_on_every_clock_edge_is_noise_too():
    rows = ROWS
    for ns, *_ in [row for row in ROWS[1:] if row[1:3] == (0, 0)]:
        rows = with_spike(rows, CLK, ns + 20, 20)
    report = check(rows)
    assert "noise" in report["cause"] and "noise corrupted them" in report["findings"][0]["message"]


def test_a_harmless_spike_is_noted_and_fails_nothing_even_when_strict():
    report = check(with_spike(ROWS, CLK, 25000, 30), "--strict")
    assert report["pass"] and "No byte was corrupted" in noise_notes(report)[0] and "cause" not in report


def test_a_drivers_own_short_pulses_are_not_called_noise():
    one_short_gap = [(27900, 1, 1, 0) if row[0] == 23000 else row for row in ROWS]
    one_short_clock = [(ns + 900 * (ns == 49000), *levels) for ns, *levels in ROWS]
    for rows, rule in [(one_short_gap, "stb-high"), (one_short_clock, "clk-low")]:
        report = check(rows)
        assert counts(report)[rule] == 1 and not noise_notes(report)


@pytest.mark.parametrize("width, kept", [(99, False), (100, True)])
def test_the_filter_keeps_a_pulse_of_its_own_length_and_moves_no_edge(width, kept):
    report = result("check", write("a.vcd", vcd(with_spike(ROWS, CLK, 50400, width))), "--filter", "100ns")
    clean = result("check", write("a.vcd", vcd(ROWS)))
    assert (report == clean) != kept


def scenario(steps, *options):
    return result("run", write("a.yaml", f"steps: [{{send: {FULL}}}, {{send: 8F}}, {steps}]"), *options)


def looping(*steps):
    return f"{{repeat: {{times: 10, steps: [{', '.join(steps)}]}}}}"


@pytest.mark.parametrize("blank, draw, blank_us, period_us", [
    (BLANK, FULL, 2484, 10968), ("80", "8F", 2036, 10072)], ids=["cleared", "switched off"])
def test_blanking_and_redrawing_is_measured_and_lowers_the_share_lit(blank, draw, blank_us, period_us):
    report = scenario(looping(f"{{send: {blank}}}", "{wait: 2ms}", f"{{send: {draw}}}", "{wait: 8ms}"), "--strict")
    [note] = report["notes"]
    assert report["pass"] and "blanked and redrew 2 digits 10 times" in note
    assert f"dark for {100 * blank_us / period_us:.1f}% of the time" in note
    assert report["state"]["lit_share"] == pytest.approx(14 / 16 / 8 * (1 - blank_us / period_us), abs=2e-6)


@pytest.mark.parametrize("steps", [
    looping(f"{{send: {FULL}}}", "{wait: 5ms}"),
    looping(f"{{send: {BLANK}}}", "{wait: 250ms}", f"{{send: {FULL}}}", "{wait: 250ms}"),
    looping("{send: C0 7F}", "{wait: 5ms}", "{send: C0 06}", "{wait: 5ms}"),
], ids=["steady", "blinking", "counting"])
def test_a_steady_a_blinking_and_a_changing_display_do_not_flicker(steps):
    report = scenario(steps)
    assert not report["notes"] and report["state"]["lit_share"] == 14 / 16 / 8


def test_flicker_that_has_ended_leaves_the_share_alone():
    report = scenario(looping("{send: 80}", "{send: 8F}", "{wait: 1ms}") + ", {wait: 1s}")
    assert "redrew" in report["notes"][0] and report["state"]["lit_share"] == 14 / 16 / 8


def test_a_display_that_a_dip_left_dark_is_explained():
    dip = f"{{power: off}}, {{wait: 1ms}}, {{power: on}}, {{send: {FULL}}}"
    assert "power dipped" in scenario(dip)["cause"]
    assert not scenario(dip + ", {send: 8F}")["notes"] and not scenario("{power: off}")["notes"]


@pytest.mark.parametrize("sent, advice", [
    ([FULL, "80"], "the dimmest level was meant, send 88"), (["87", FULL], "a brightness was meant, send 8F"),
    ([FULL, "8F", "80", "C0 4F"], "send 88"), ([FULL, "8A", "89", "80"], "send 88"),
    ([FULL, "8F", "80"], None), (["80", FULL, "88"], None), ([BLANK, "80"], None)])
def test_80_is_questioned_only_where_light_was_probably_meant(sent, advice):
    report = check(bus(sent), "--strict", names="stb,clk,dio")
    assert report["pass"] and [advice in note for note in report["notes"]] == [True] * bool(advice)


def test_a_pass_has_no_note_that_says_otherwise():
    report = check(bus(["C0" + " 00" * 16, "88"]))
    assert report["pass"] and report["fits"] == ["tm1638"] and "not suit" not in report["notes"][0]
    one_bit_short = [row for row in ROWS if not 296000 < row[0] + 30000 <= 298000]
    report = result("check", write("a.csv", table(one_bit_short)))
    assert report["pass"] and "may have lost" in report["notes"][0] and "too low" not in report["notes"][0]


def test_with_no_board_every_scanned_led_is_in_the_history():
    report = scenario("{send: C1 01}, {send: C1 02}, {send: C1 04}")
    assert [picture["segments"][:9] for picture in report["history"]] == ["", "06 5B 00 ", "0106 005B", "0206 005B", "06 5B 00 "]
    assert "also lit: GRID2/SEG10" in sim("run", write("a.yaml", f"steps: [{{send: {FULL}}}, {{send: C3 02}}, {{send: 8F}}]"))


SAME_NAMES = "\n---\n".join(f"{name}\nsteps: [{{expect: {{duty: 3}}}}]"
                            for name in ["name: boot", "name: boot again", "", "", "name: --odd", "name: boot"])


def test_each_junit_case_has_its_own_name():
    sim("run", write("a.yaml", SAME_NAMES), "a.yaml", write("b.yaml", SAME_NAMES), "--junit", "a.xml", status=1)
    names = [case.get("name") for case in ElementTree.parse("a.xml").iter("testcase")]
    assert len(set(names)) == len(names) == 18 and names[12] == "boot [tm1668] at b.yaml:1"


def test_each_repeat_command_runs_its_own_vector_and_no_other():
    cells = json.loads(sim("run", write("a.yaml", SAME_NAMES), "--corners", "--json", status=1))["corners"]
    repeated = [json.loads(run(*shlex.split(cell["repeat"]), "--json", status=1).stdout)["results"] for cell in cells[::3]]
    assert [[each["failures"][0]["line"] for each in runs] for runs in repeated] == [[2], [5], [8], [11], [14], [17]]
    assert "--name 'boot again'" in cells[3]["repeat"]
