"""The estimate, its cures, and the electrical rules on every kind of source. vectors/electrical has the limits."""
import re

import pytest
from testkit import counts, refusal, result, sim, write
from traces import bus, table, vcd

ALL_LIT = ["C0" + " FF" * 14, "8F"]


def lit(*options, board="", frames=ALL_LIT, more=""):
    steps = ", ".join(f"{{send: {frame}}}" for frame in frames)
    text = f"format: 2\n{board and f'board: {{{board}}}'}\nsteps: [{steps}, {{wait: 2s}}{more}]"
    return result("run", write("a.yaml", text), *options)


def help_of(report, rule):
    return next(finding["help"] for finding in report["findings"] if finding["rule"] == rule)


def test_the_worked_example():
    report = lit("--supply", "5V")
    power = report["power"]
    assert power["peak_grid_ma"] == 350 and round(power["peak_chip_mw"]) == 804 and "typical" in power["basis"]
    assert power["mean_supply_ma"] == pytest.approx(350 * 14 / 16 * 7 / 8, abs=0.1)
    assert power["mean_led_ma"] == pytest.approx(35 * 14 / 16 / 8, abs=0.001)
    assert report["pass"] and counts(report) == {"grid-current": 1, "dissipation": 1}
    assert re.search(r"typical figures\n.*70 lit at 14/16\n.* 350 mA", sim("run", "a.yaml", "--supply", "5V"))


def test_without_a_supply_nothing_is_estimated():
    report = lit()
    assert "power" not in report and not report["findings"]


# With a resistor on the TM1668, I = 35 mA × (3 V - I × R) / 3 V. On the first TM1668 at 1 V, it is 12.5 mA for each volt.
@pytest.mark.parametrize("part, board, milliamperes, volts", [
    ("tm1668", "supply: 6V", 35, 4), ("tm1668", "supply: 3.5V", 17.5, 1.5), ("tm1668-v1", "supply: 4.5V", 27.5, 2.5),
    ("tm1668-v1", "supply: 4.5V, led_drop: 3.5V", 12.5, 1), ("tm1668", "supply: 5V, led_resistor: 100", 16.154, 1.385),
    ("hd1668", "supply: 5V", 47, 3), ("tm1668", "supply: 3V, led_drop: 3.2V", 0, 0),
])
def test_a_segment_follows_its_headroom(part, board, milliamperes, volts):
    power = lit("--part", part, board=board)["power"]
    assert power["peak_grid_ma"] == pytest.approx(10 * milliamperes, abs=0.1)
    assert power["peak_chip_mw"] == pytest.approx(10 * milliamperes * volts * 14 / 16 * 7 / 8, abs=0.2)


@pytest.mark.parametrize("rule", ["grid-current", "dissipation"])
def test_each_cure_is_the_least_change_that_fits(rule):
    cure = help_of(lit("--supply", "5V"), rule)
    ohms = int(re.search(r"(\d+) Ω", cure)[1])
    volts = float(re.search(r"supply to ([\d.]+) V", cure)[1])
    assert rule not in counts(lit(board=f"supply: 5V, led_resistor: {ohms}"))
    assert rule in counts(lit(board=f"supply: 5V, led_resistor: {ohms - 1}"))
    assert rule not in counts(lit("--supply", f"{volts}V")) and rule in counts(lit("--supply", f"{volts + 0.1:.1f}V"))
    assert ("duty of 4/16" in cure) == (rule == "dissipation")


def test_the_cure_is_for_the_worst_picture_and_not_the_first():
    report = lit("--supply", "5V", frames=["C0 3F" + " 00" * 13, "8F", "C2 FF FF"])
    [finding] = report["findings"]
    assert "GRID2 carries 350 mA" in finding["message"] and "65 Ω" in finding["help"]
    assert finding["first_ns"] < report["power"]["peak_ns"]


@pytest.mark.parametrize("name, text", [("a.vcd", vcd(bus(ALL_LIT))), ("a.csv", table(bus(ALL_LIT)))])
def test_a_capture_is_held_to_the_boards_figures(name, text):
    board = write("b.yaml", "{supply: 5V, host_supply: 3V3, pullup: 1M}")
    report = result("check", write(name, text), "--board", board, "--part", "tm1668-v1")
    assert not report["pass"] and set(counts(report)) == {"input-level", "pullup-range", "grid-current", "dissipation"}
    assert "is 3.3 V; tm1668-v1 needs 3.5 V" in report["findings"][0]["message"]
    assert "supply-range" in counts(result("check", name, "--board", board, "--part", "tm1668-v1", "--supply", "3.3V"))


def test_what_is_built_wrong_is_wrong_after_from_too():
    capture = write("a.vcd", vcd(bus([*ALL_LIT, "40", "8F"])))
    start = result("check", capture)["frames"][2]["start_ns"]
    report = result("check", capture, "--supply", "6.5V", "--from", f"{start - 1}ns")
    assert {"supply-range": 1, "grid-current": 1, "dissipation": 1} == counts(report)


def test_a_vector_of_format_1_gets_notes():
    report = result("run", write("a.yaml", "steps: [{send: 40}]"), "--supply", "9V")
    assert report["pass"] and "the supply is 9 V" in report["notes"][0]


@pytest.mark.parametrize("line, cause", [
    ("supply: 5A", "not a voltage"), ("supply: 0V", "not a voltage"), ("host_supply: 230V", "not a voltage"),
    ("led_resistor: some", "not a resistance"), ("clk: 10k", "must be a map"), ("stb: {pulup: 1k}", "did you mean 'pullup'"),
])
def test_a_bad_figure_is_refused_with_its_line(line, cause):
    message = refusal("run", write("a.yaml", "steps: []"), "--board", write("b.yaml", f"name: b\n{line}\n"))
    assert "b.yaml:2: " in message and cause in message


def test_a_lost_pulse_leads_the_report():
    open_drain = ", {bus: {drive: open-drain, clk_to_stb: 3us}}, {send: 8F}"
    report = lit(board="clk: {pullup: 47k, capacitance: 100pF}", frames=["40"], more=open_drain)
    assert report["pass"]  # with its own 13.3 kΩ, the line needs 1.25 µs
    report = result("run", "a.yaml", "--part", "tm1668-v1")
    assert not report["pass"] and "of CLK never reached" in report["cause"] and "5.658 µs" in report["cause"]


@pytest.mark.parametrize("part, board, floats", [
    ("tm1668-v1", "", True), ("tm1627", "", True), ("tm1668", "", False), ("fd628", "", False),
    ("tm1668-v1", "stb: {pullup: 10k}", False),
])
def test_a_floating_line_is_a_note(part, board, floats):
    report = lit("--part", part, "--strict", board=board, frames=["40"], more=", {pins: {stb: z}}")
    assert report["pass"] and any("STB floats" in note for note in report["notes"]) == floats
