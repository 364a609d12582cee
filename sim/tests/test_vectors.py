"""The vector and board formats."""
import json
import os
from pathlib import Path

import jsonschema
import pytest
import yaml
from testkit import ROOT, counts, frames, refusal, result, sim, write
from traces import bus, table, vcd

GOOD = """name: Größe
steps:
  - send: C0 06 00 5B 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - wait: 1500 µs
  - expect: {text: "12", on: true}
"""


@pytest.mark.parametrize("saved", [
    GOOD.encode("utf-8-sig"), GOOD.replace("\n", "\r\n").encode(), GOOD.encode("utf-16"),
    GOOD.encode("utf-16-be"), GOOD.encode("cp1252"), GOOD.upper().encode(), GOOD.rstrip().encode(),
    GOOD.encode() + b"# \xe9\n",
    GOOD.replace("Größe", "按键").replace("µ", "μ").encode("gb2312"),
    GOOD.replace("1500 µs", "1,5ms").encode(),
    GOOD.replace("C0 06 00 5B", "0xc0, 6h, 0b0 05BH").encode(),
])
def test_a_vector_is_read_however_it_was_saved(saved):
    report = result("run", write("a.yaml", saved))
    assert report["pass"] and report["duration_ns"] == 2000 + 484000 + 36000 + 1500000
    assert report["name"] in ("Größe", "GRÖSSE", "按键")


@pytest.mark.parametrize("step, cause", [
    ("sned: 40", "did you mean 'send'"), ("wait: 20", "has no unit"), ("wait: -1ms", "negative"),
    ("wait: 1,500us", "not a time"), ("wait: 201d", "200 days"), ("wait: 5 parsecs", "unknown unit"),
    ("send: 100", "'100' is not a byte"), ("send: 4G", "not a byte"), ("send:", "no bytes"),
    ("send: {a: 1}", "found a map"), ("{send: 40, wait: 1us}", "exactly one key"),
    ("read: many", "whole number"), ("press: K3/KS1", "tm1668 has no K3/KS1"), ("press: go", "no key called"),
    ("press: []", "no key is named"), ("expect: {}", "expects nothing"), ("expect: {txt: a}", "did you mean"),
    ("expect: {text: W}", "cannot show"), ("expect: {on: maybe}", "neither on nor off"),
    ("expect: {ram: {10: 00}}", "not an address"), ("expect: {ram: {0D: 00 00}}", "only 14 bytes"),
    ("expect: {pins: {seg11: 0}}", "has no SEG11"), ("expect: {pins: {vdd: 1}}", "no pin called"),
    ("expect: {leds: [heat]}", "no LED called"), ("expect: {on: 1, ON: 1}", "given twice"),
    ("expect: {findings: {clk-lo: 1}}", "did you mean 'clk-low'"), ("pins: {stb: 2}", "not a choice"),
    ("repeat: {times: 2}", "needs 'times' and 'steps'"), ("repeat: {times: 1, steps: 4}", "must be a list"),
    ("repeat: {times: 99999, steps: [{repeat: {times: 99999, steps: []}}]}", "limit of 100000000 steps"),
    ("replay: missing.vcd", "cannot open"), ("replay: {stb: a}", "needs a 'file'"),
    ("replay: {file: a, time_unit: y}", "not a unit of time"), ("bus: {clock: 5}", "not a frequency"),
    ("bus: {setup: 1ms}", "longer than the clock"), ("&a {repeat: {times: 1, steps: [*a]}}", "loop"),
    ("*nowhere", "has no anchor"), ("[" * 100000, "deeper than the limit"), ("send: 40: 1", "not valid YAML"),
    ("send: \x01", "not valid YAML"), ('send: "\\0"', "zero byte"), ("wait 1ms", "must be a map"),
], ids=lambda text: text[:30])
def test_a_bad_step_is_refused_with_its_line(step, cause):
    message = refusal("run", write("a.yaml", f"steps:\n  - wait: 1us\n  - {step}\n"))
    assert "a.yaml:3: " in message and cause in message


@pytest.mark.parametrize("text, cause", [
    ("", "empty"), ("name: a", "no 'steps'"), ("stpes: []", "did you mean 'steps'"), ("digits: [1]", "is a board"),
    ("{part: tm1, steps: []}", "no part called"), ("{osc: 1Hz, steps: []}", "not between"),
    ("{firmware: {file: a}, steps: [{send: 40}]}", "firmware is the host"),
    ("{steps: [{wait: 150d}, {wait: 150d}]}", "200 days"),
    ("{a: &a [1, 1], " + ", ".join(f"{chr(98 + i)}: &{chr(98 + i)} [*{chr(97 + i)}, *{chr(97 + i)}]"
                                   for i in range(24)) + "}", "past the limits"),
], ids=lambda text: text[:30])
def test_a_bad_vector_is_refused(text, cause):
    assert cause in refusal("run", write("a.yaml", text))


@pytest.mark.parametrize("line, cause", [
    ("digits: [1, 1]", "wired twice"), ("digits: [8]", "tm1668 has no GRID8"), ("digits: [0]", "not a GRID"),
    ("leds: {a: GRID1/SEG11}", "has no SEG11"), ("leds: {a: GRID1/SEG1, b: seg1/grid1}", "wired twice"),
    ("leds: {a: GRID1}", "not an LED"), ("keys: {a: K3/KS1}", "has no K3/KS1"),
    ("keys: {a: K1/KS1, b: K1/KS1}", "wired twice"), ("segments: {a: 1}", "segment b has no pin"),
    ("pullup: lots", "not a resistance"), ("capacitance: 100", "not a capacitance"),
    ("key_isolation: diode", "did you mean 'diodes'"), ("colons: {after: 1}", "needs 'after' and 'led'"),
    ("digts: [1]", "unknown key"), ("keys: {" + "a" * 48 + ": K1/KS1}", "1 to 47 bytes"),
])
def test_a_bad_board_is_refused_with_its_line(line, cause):
    message = refusal("run", write("a.yaml", "steps: []"), "--board", write("b.yaml", f"name: b\n{line}\n"))
    assert "b.yaml:2: " in message and cause in message


@pytest.mark.parametrize("wish, message", [
    ("text: '9'", 'text: expected "9", got "1"'), ("ram: {01: 01}", "ram at 01: expected 01, got 00"),
    ("read: 00", "read: expected 00, got none"), ("on: false", "on: expected false, got true"),
    ("duty: 1", "duty: expected 1, got 14"), ("grids: 4", "grids: expected 4, got 7"),
    ("address: 00", "address: expected 00, got 02"), ("pins: {ks1: x}", "SEG1: expected x, got 0"),
    ("leds: [a]", "lit LEDs: expected a, got b (unknown)"), ("leds: {b: off}", "lit LEDs: expected none"),
    ("findings: {hold: 1}", "count of hold: expected 1, got 0"), ("within: 30d, pins: {stb: 0}", "STB: expected 0"),
])
def test_each_kind_of_expectation_can_fail(wish, message):
    write("a.yaml", "board: {digits: [1], leds: {a: GRID1/SEG9, b: GRID2/SEG1}}\n"
                    f"steps:\n- send: C0 06 00\n- send: 8F\n- expect: {{{wish}}}\n")
    assert f"a.yaml:5: {message}" in sim("run", "a.yaml", status=1)


@pytest.mark.parametrize("findings, options, passes", [
    ("", [], False), ("findings: [bad-command]", [], False), ("findings: [bad-command, reserved-bits]", [], True),
    ("findings: [bad-command, reserved-bits, hold]", [], False), ("", ["--allow", "bad-command"], True),
    ("findings: {bad-command: 2, reserved-bits: 1}", [], False), ("", ["--allow=bad-command", "--strict"], False),
    ("", ["--allow", "bad-command,reserved-bits", "--strict"], True),
])
def test_the_verdict_follows_findings_allow_and_strict(findings, options, passes):
    assert result("run", write("a.yaml", f"{findings}\nsteps: [{{send: 51}}]"), *options)["pass"] == passes


def test_a_folder_runs_in_order_without_its_boards_and_links_in_circles():
    os.makedirs("suite/inner")
    os.symlink("..", "suite/inner/back")
    write("suite/b.YML", "name: third\nsteps: []\n---\nname: fourth\nsteps: []\n")
    write("suite/a.yaml", "name: first\npart: [hd1668, tm1627]\nboard: inner\\board.yaml\nsteps: []")
    write("suite/inner/board.yaml", "digits: [1]\npullup: 4k7")
    runs = json.loads(sim("run", "suite", "--json"))["results"]
    assert [(run["name"], run["part"]) for run in runs] == [
        ("first", "hd1668"), ("first", "tm1627"), ("third", "tm1668"), ("fourth", "tm1668")]
    assert result("run", "suite", "--name", "FIRST", "--part", "tm1638")["part"] == "tm1638"
    assert "no vector has" in refusal("run", "suite", "--name", "fifth")
    os.mkdir("none")
    assert "holds no vectors" in refusal("run", "none")


def test_a_part_that_lacks_a_key_fails_alone():
    output = sim("run", write("a.yaml", "steps: [{press: K3/KS1}]"), "--part", "tm1668,pt6961", status=1)
    assert "1 passed, 1 failed" in output and "tm1668 has no K3/KS1" in output


def test_captures_replay_between_other_steps():
    write("a.vcd", vcd(bus(["40", "C0 06"])))
    write("a.csv", table(bus(["C1 00", "C2 5B"]), "Time [s],p,q,r"))
    report = result("run", write("a.yaml", "steps: [{wait: 1s}, {replay: a.vcd}, {send: 44}, {replay: a.csv}]"))
    assert frames(report) == ["40", "C0 06", "44", "C1 00", "C2 5B"]
    assert report["frames"][0]["start_ns"] == 10**9 + 5000 and counts(report) == {"display-left-off": 1}


def test_a_digit_that_the_mode_does_not_scan_is_explained():
    write("a.yaml", "board: {digits: [1, 6], leds: {a: GRID1/SEG14}}\nsteps: [{send: 01}, {send: 8F}]")
    assert [note.split(",")[0] for note in result("run", "a.yaml")["notes"]] == [
        "digit 2 is wired to GRID6", "LED a is wired to SEG14"]


def test_the_schemas_accept_every_shipped_file_and_refuse_a_slip():
    schemas = {kind: jsonschema.Draft7Validator(json.loads((ROOT / f"docs/schemas/{kind}.json").read_text()))
               for kind in ("vector", "board")}
    for path in [*ROOT.glob("vectors/**/*.yaml"), *ROOT.glob("docs/examples/kitchen-timer/*.yaml")]:
        for document in yaml.load_all(Path(path).read_text(), yaml.BaseLoader):
            schemas["vector" if "steps" in document else "board"].validate(document)
    assert not schemas["vector"].is_valid({"steps": [{"sned": "40"}]})
    assert not schemas["vector"].is_valid({"steps": [{"wait": "20"}]})
    assert not schemas["board"].is_valid({"key_isolation": "diode"})


def test_the_schemas_know_every_key_that_the_loader_does():
    vector = json.loads((ROOT / "docs/schemas/vector.json").read_text())
    board = json.loads((ROOT / "docs/schemas/board.json").read_text())
    known = vector["definitions"]
    for text, schema in [
        ("{%s}", vector), ("steps: [{%s}]", known["step"]), ("steps: [{expect: {%s}}]", known["expect"]),
        ("{bus: {%s}, steps: []}", known["bus"]), ("{board: {%s}, steps: []}", board),
        ("{board: {clk: {%s}}, steps: []}", board["definitions"]["line"]), ("steps: [{press: {%s}}]", known["key"]),
        ("{firmware: {%s}, steps: []}", known["firmware"]),
        ("steps: [{replay: {%s}}]", known["step"]["properties"]["replay"]["anyOf"][1]),
    ]:
        listed = refusal("run", write("a.yaml", text % "qqqqqqqq: 1")).split("use one of: ")[1]
        assert set(listed.strip().split(", ")) == set(schema["properties"])


def test_the_conformance_suite_tags_every_vector_and_raises_every_rule():
    vectors = [document for path in ROOT.glob("vectors/*/*.yaml") if path.parent.name != "boards"
               for document in yaml.load_all(path.read_text(), yaml.BaseLoader)]
    assert all("source" in vector for vector in vectors)
    raised_elsewhere = {"keys-unread"}  # by test_firmware.py
    assert {rule for vector in vectors for rule in vector["findings"]} | raised_elsewhere == {
        rule["rule"] for rule in json.loads(sim("rules", "--json"))["rules"]}


def test_a_tap_presses_a_key_after_the_last_step_and_reads_it():
    write("a.yaml", "board: {keys: {go: K2/KS2}}\nsteps: [{send: 40}]")
    report = result("run", "a.yaml", "--tap", "go", "--tap", "K1/KS3")
    assert frames(report) == ["40", "42 10 00 00 00 00", "42 00 00 00 00 00", "42 00 01 00 00 00", "42 00 00 00 00 00"]
    assert report["pass"] and 480e6 < report["duration_ns"] < 482e6


@pytest.mark.parametrize("key, part", [("stop", "tm1668"), ("K3/KS1", "tm1668"), ("K1/KS1", "tm1620")])
def test_a_tap_of_no_key_is_refused(key, part):
    assert "--tap" in refusal("run", write("a.yaml", "steps: []"), "--part", part, "--tap", key)
