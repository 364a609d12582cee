"""Naming parts: lists, part files, and chips that are not in the table."""
import json
import os
import re

import jsonschema
import pytest
import yaml
from testkit import ROOT, counts, refusal, result, sim, write
from traces import bus, vcd

SCHEMA = json.loads((ROOT / "docs/schemas/part.json").read_text())
SMALL = """like: tm1628
name: small
osc: 250kHz
ram_bytes: 8
modes: {1: {grids: 3, segs: [1-7, 12]}, 2: {grids: 4, segs: 1-7}}
power_on_mode: 1
keys: {k: 2-3, ks: 2-4, odd_bits: [7, 6], even_bits: [1, 0], bytes: 3}
timing: {clk_high: 3us}
electrical: {supply_max: 4.8V, high_percent: 80, clk_pullup: 10k, seg_current: 10mA}
"""


def listed(*words):
    return json.loads(sim("parts", *words, "--json"))["parts"]


def test_all_is_the_first_nine_and_every_is_the_table():
    every = [part["name"] for part in listed()]
    assert every[9:] == "fd628 aip1628 sm1628c tm1618 aip1618 tm1620b tm1630 fd620 tm1616".split()
    for word, names in [("all", every[:9]), ("every", every)]:
        runs = json.loads(sim("run", write("a.yaml", "steps: []"), "--part", word, "--json"))["results"]
        assert [run["part"] for run in runs] == names


def test_one_part_is_shown_with_its_pins_and_ratings():
    text = sim("parts", "tm1668")
    assert re.search(r"SEG12/GRID7", text) and re.search(r"DIO -\| 1 +24 \|- GRID1", text)
    assert re.search(r"Supply +3 V to 6 V", text) and re.search(r"GRID, at most +200 mA", text)
    [tm1627] = listed("tm1627")
    assert [number for number, name in enumerate(tm1627["pins"], 1) if name in ("VDD", "GND")] == [7, 21, 22, 25, 28]


def test_each_pin_out_fills_its_package():
    for part in listed():
        assert all(int(size) == len(part["pins"]) for size in re.findall(r"\d+", part["packages"])), part["name"]


@pytest.mark.parametrize("name, advice", [
    ("aip1668", "nearest is tm1668;"), ("SM1668", "nearest is tm1668;"), ("ht1628", "nearest is tm1628"),
    ("sm1628", "nearest is tm1628"), ("tm1623", "nearest is pt6961"), ("tm1624", "nearest is pt6961"),
    ("TM1629A", "nearest is tm1638"), ("tm1639", "nearest is tm1638"), ("tm1637", "another protocol"),
    ("tm1640", "another protocol"), ("tm1650", "another protocol"), ("hd168", "did you mean hd1668"), ("x", "one of: tm1668,"),
])
def test_an_unknown_name_gets_the_nearest(name, advice):
    assert advice in refusal("parts", name)


def test_a_part_file_changes_what_it_names():
    jsonschema.validate(yaml.load(SMALL, yaml.BaseLoader), SCHEMA)
    steps = ("[{expect: {grids: 3}}, {press: [K3/KS2, K2/KS3]}, {wait: 8ms}, {read: 3}, {expect: {read: 00 00 00}},"
             "{wait: 9ms}, {read: 3}, {expect: {read: 01 80 00}}, {send: 00}, {send: 40}, {send: C7 00 00}]")
    report = result("run", write("a.yaml", f"format: 2\nsteps: {steps}"), "--part", write("p.yaml", SMALL), "--supply", "5V")
    assert report["part"] == "small" and report["osc_hz"] == 250000 and not report["failures"]
    assert set(counts(report)) == {"clk-high", "bad-command", "address-range", "supply-range"}
    assert re.search(r"RAM bytes +8 +part file\n", sim("parts", "p.yaml")) and "like tm1628" in sim("parts", "p.yaml")


def test_a_part_file_works_wherever_a_part_is_named():
    os.mkdir("a, b")
    part = write("a, b/clone.yaml", "like: tm1638")
    write("a, b/v.yaml", "part: [clone.yaml, {like: fd620, name: inline}]\nsteps: []")
    assert [run["part"] for run in json.loads(sim("run", "a, b", "--json"))["results"]] == ["clone", "inline"]
    assert result("check", write("a.vcd", vcd(bus(["40", "C0" + " 00" * 16, "8F"]))), "--part", part, "--strict")["pass"]
    assert "digits:" in sim("learn", ROOT / "docs/examples/unknown-panel.csv", "--part", write("p.yml", "like: tm1628"))
    assert "2 passed" in sim("run", write("a.yaml", "steps: []"), "--part", "tm1668,p.yml")
    assert "--part p.yml --osc" in sim("run", write("a.yaml", "steps: [{send: 41}]"), "--part", "p.yml", "--corners", status=1)
    assert "this is a part" in refusal("run", part)
    assert "would replace an input" in refusal("run", "a.yaml", "--part", "p.yml", "--svg", "p.yml")


@pytest.mark.parametrize("line, cause", [
    ("osk: 1kHz", "did you mean 'osc'"), ("osc: 450", "not a frequency"), ("osc_min: 600kHz", "outside this range"),
    ("ram_bytes: 8", "need 10 bytes"), ("ram_bytes: 17", "from 2 to 16"), ("modes: {}", "no mode"),
    ("modes: {0: {grids: 8, segs: 1}}", "need 16 bytes"), ("modes: {4: {grids: 1, segs: 1}}", "unknown key"),
    ("modes: {0: {grids: 4, segs: 9-1}}", "not a number or a range"), ("modes: {0: {grids: 4}}", "needs 'grids' and 'segs'"),
    ("keys: {k: 1-3}", "share bit"), ("keys: {bytes: 2}", "need more than 2"), ("keys: {odd_bits: [0]}", "a bit for each"),
    ("keys: many", "must be a map"), ("timing: {hold: 100}", "has no unit"), ("timing: {hold: 100ms}", "check its unit"),
    ("timing: {pull_delay: 0ns}", "from 1 ns"), ("electrical: {supply_min: 6V}", "down to"),
    ("electrical: {grid_max: 200}", "not a current"), ("electrical: {seg_current_2v: 90mA}", "no more at"),
    ("electrical: {low_percent: 70}", "not under a high"), ("name: [a]", "one value"), ("step_ticks: 0", "from 1 to"),
])
def test_a_bad_part_file_is_refused_with_its_line(line, cause):
    message = refusal("parts", write("p.yaml", f"like: tm1628\n{line}\n"))
    assert "p.yaml:2: " in message and cause in message


@pytest.mark.parametrize("text, cause", [
    ("", "exactly one part"), ("osc: 1kHz", "needs a 'like'"), ("like: tm1629", "nearest is tm1638"),
    ("like: p.yaml", "no part called"), ("{like: tm1620, keys: {k: 1}}", "no keys to start from"),
    ("{like: tm1620, power_on_mode: 3}", "has no mode 3"),
])
def test_a_part_file_needs_a_sound_start(text, cause):
    assert cause in refusal("parts", write("p.yaml", text))


def test_the_schema_knows_every_key_that_the_loader_does():
    blocks = SCHEMA["properties"]
    for text, schema in [("%s", SCHEMA), *((f"{name}: {{%s}}", blocks[name]) for name in ("keys", "timing", "electrical"))]:
        keys = refusal("parts", write("p.yaml", "like: tm1628\n" + text % "qqqqqqqq: 1")).split("use one of: ")[1]
        assert set(keys.strip().split(", ")) == set(schema["properties"])


def test_a_board_that_names_no_segments_suits_a_part_with_fewer():
    assert "18 passed" in sim("run", write("a.yaml", "board: {supply: 5V}\nsteps: []"), "--part", "every")
    write("a.yaml", "board: {digits: [1, 2, 3, 4]}\nsteps: []")
    assert result("run", "a.yaml", "--part", "tm1616")["pass"]
    assert "tm1618 has no SEG6" in refusal("run", "a.yaml", "--part", "tm1618")


def test_a_tm1616_that_is_sent_no_mode_gets_a_note():
    write("a.yaml", "steps: [{send: C0 00 00 00 00 00 00 00 00}, {send: 8F}]")
    assert "send 00 first" in result("run", "a.yaml", "--part", "tm1616")["notes"][0]
