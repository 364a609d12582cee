"""What a run assumes, keys that bounce, and a capture's SEG and GRID channels."""
import random
import re
from pathlib import Path

import pytest
from testkit import counts, refusal, result, sim, write
from traces import bus, vcd

DRAW = "{send: C0 06" + " 00" * 13 + "}"
LIT = f"{DRAW}, {{send: 8F}}"
SIXTEEN = "{send: C0 06" + " 00" * 15 + "}"


def play(steps, *options):
    return result("run", write("a.yaml", f"steps: [{steps}]"), *options)


def last_picture(report):
    return report["state"]["segments"].replace("00", "").strip()


@pytest.mark.parametrize("steps, part, reading", [
    (f"{LIT}, {{send: 03}}", "tm1668", "mode-repeat-blanks"),
    (f"{LIT}, {{send: 03}}, {{wait: 20ms}}, {{send: 8F}}", "tm1668", "mode-repeat-blanks"),
    (f"{LIT}, {{send: 03}}, {{expect: {{text: '1'}}}}, {{send: 8F}}", "tm1668", "mode-repeat-blanks"),
    (f"{{repeat: {{times: 50, steps: [{{send: 03}}, {LIT}]}}}}", "tm1668", "mode-repeat-blanks"),
    (f"{{repeat: {{times: 50, steps: [{{send: 03}}, {LIT}, {{wait: 50ms}}]}}}}", "tm1668", None),
    (f"{LIT}, {{send: 03}}", "tm1668-v1", None), (f"{{send: 03}}, {LIT}", "tm1668", None),
    (f"{LIT}, {{send: C0 00}}, {{send: 03}}", "tm1668", None), (f"{LIT}, {{send: 03}}, {{send: 02}}", "tm1668", None),
    (f"{SIXTEEN}, {{send: 8F}}", "tm1668", "address-wraps"), (f"{SIXTEEN}, {{send: 8F}}", "tm1638", None),
    (f"{SIXTEEN}, {{send: C0 06}}, {{send: 8F}}", "tm1668", None), (f"{SIXTEEN}", "tm1668", None),
    (f"{SIXTEEN}, {{expect: {{ram: {{00: 06}}}}}}", "tm1668", "address-wraps"),
    ("{send: C0" + " 00" * 16 + "}, {send: 8F}", "tm1668", None),
    (f"{LIT}, {{send: CD 00 06 F0}}", "tm1668", None), (f"{LIT}, {{send: CE FF}}", "tm1668", None),
    (f"{LIT}, {{send: 44}}, {{send: CD 00 FF}}", "tm1668", None),
])
def test_a_run_says_what_it_assumes(steps, part, reading):
    report = play(steps, "--part", part)
    assert report["assumes"] == ([reading] if reading else [])
    assert sum(f"--assume {reading}" in note for note in report["notes"]) == bool(reading)
    assert not reading or play(steps, "--part", part, "--assume", reading)["assumes"] == []


@pytest.mark.parametrize("reading", ["mode-repeat-blanks", "address-wraps"])
def test_it_is_assumed_just_when_the_other_reading_ends_in_another_picture(reading):
    chance = random.Random(1)
    outcomes = set()
    for _ in range(60):
        frames = [chance.choice(["03", "03", "00", "8F", "8F", "80", "40", "44", "CC 00 00 06", "CD 00 00", "C0 06", "40 00"])
                  for _ in range(8)]
        steps = ", ".join([LIT, *(f"{{send: {frame}}}" for frame in frames)])
        usual = play(steps)
        differs = last_picture(usual) != last_picture(play(steps, "--assume", reading))
        assert (reading in usual["assumes"]) == differs, frames
        outcomes.add(differs)
    assert outcomes == {True, False}


def test_an_assumption_fails_nothing_and_is_told_among_several_runs():
    assert play(f"{LIT}, {{send: 03}}", "--strict")["pass"]
    assert sim("run", "a.yaml", "--part", "tm1668,hd1668").count("--assume mode-repeat-blanks") == 1
    assert "use mode-repeat-blanks or address-wraps" in refusal("run", "a.yaml", "--assume", "wraps")


def presses(bounce, seed):
    poll = "{repeat: {times: 40, steps: [{wait: 2ms}, {read: 1}]}}"
    key = f"{{key: K1/KS1, bounce: {bounce}}}"
    report = play(f"{{press: {key}}}, {poll}, {{release: {key}}}, {poll}", "--seed", seed)
    assert not report["findings"] and report["keys"][-1]["up_ns"]
    return report["keys"]


def test_only_a_bounce_that_outlasts_a_round_can_be_read_as_two_presses():
    assert {len(presses("7ms", seed)) for seed in range(12)} == {1}
    assert max(len(presses("30ms", seed)) for seed in range(12)) > 1
    assert presses("30ms", 3) == presses("30ms", 3) != presses("30ms", 4)


@pytest.mark.parametrize("key, cause", [("{bounce: 5ms}", "no key is named"), ("{key: K1/KS1, bounce: 2s}", "limit of 1 s")])
def test_a_bad_bounce_is_refused(key, cause):
    assert cause in refusal("run", write("a.yaml", f"steps: [{{press: {key}}}]"))


def scan_of(*options, keep=None, steps=f"{LIT}, {{wait: 60ms}}"):
    """A waveform of ours, in which only the SEG and GRID pins in `keep` have their names."""
    sim("run", write("a.yaml", f"steps: [{steps}]"), "--vcd", "a.vcd", *options)
    text = Path("a.vcd").read_text()
    if keep is not None:
        text = re.sub(r" (seg|grid)(\d+) ", lambda pin: pin[0] if pin[0].strip() in keep else f" D{pin[1][0]}{pin[2]} ", text)
    return write("a.vcd", text)


def test_the_scan_is_measured():
    report = result("check", scan_of("--osc", "480kHz"))
    slot = 256e9 / 480e3
    assert report["scan"]["measured"] == pytest.approx(
        {"osc_hz": 480e3, "slot_ns": slot, "cycle_ns": 8 * slot, "duty": 14, "strobe_ns": slot / 8, "round_ns": 16 * slot}, 1e-4)
    assert report["scan"]["model"] == {
        "osc_hz": 500e3, "slot_ns": 512e3, "cycle_ns": 4096e3, "duty": 14, "strobe_ns": 64e3, "round_ns": 8192e3}
    assert report["notes"] == [] and re.search(r"oscillator +480 kHz +500 kHz", sim("check", "a.vcd"))


@pytest.mark.parametrize("keep, probes, known", [
    (["grid2"], [], {"cycle_ns", "duty"}), (["seg3"], [], {"strobe_ns", "round_ns"}),
    ([], ["--probe", "GRID1=Dg1", "--probe", "ks9=Ds9"], {"cycle_ns", "duty", "strobe_ns", "round_ns"}),
])
def test_one_or_two_probes_are_enough(keep, probes, known):
    scan = result("check", scan_of(keep=keep), *probes)["scan"]
    known |= {"osc_hz", "slot_ns"}
    assert scan["measured"] == {name: value if name in known else None for name, value in scan["model"].items()}


def test_the_duty_is_that_of_the_longest_steady_stretch():
    report = result("check", scan_of(steps=f"{LIT}, {{wait: 20ms}}, {{send: 89}}, {{wait: 50ms}}, {{send: 81}}, {{wait: 90ms}}"))
    assert report["scan"]["measured"]["duty"] == report["scan"]["model"]["duty"] == 2 and report["notes"] == []


def test_a_scan_that_differs_from_the_models_is_a_note():
    assert "--osc 300kHz" in result("check", scan_of("--osc", "300kHz"))["notes"][0]
    report = result("check", scan_of("--part", "sm1628c"), "--part", "aip1628", "--strict")
    assert report["pass"] and "lasts 5 slots, and the model's 8" in report["notes"][0] and "GRID5, GRID6" in report["notes"][-1]
    assert "captured duty is" in " ".join(result("check", scan_of(keep=[]), "--probe", "GRID1=Ds1")["notes"])


def test_a_capture_of_the_bus_alone_has_no_scan_and_a_wrong_probe_is_refused():
    report = result("check", write("a.vcd", vcd(bus())))
    assert "scan" not in report and "dead-link" not in counts(report)
    assert "no signal is called 'D9'" in refusal("check", "a.vcd", "--probe", "GRID1=D9")
    assert "one of the serial pins" in refusal("check", "a.vcd", "--probe", "GRID1=clk")
    assert "like GRID1=D3" in refusal("check", "a.vcd", "--probe", "CLK=D1")
