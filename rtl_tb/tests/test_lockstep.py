"""The C model against the Verilog chip."""
import re
from collections import Counter
from pathlib import Path

import pytest
from testkit import BUILD, ROOT, run, write
from traces import bus, vcd

LOCKSTEP = BUILD / "tm16-lockstep"
WITH_FAULTS = BUILD / "tm16-lockstep-test"
BLOCKS = sorted({path.stem.removeprefix("tm16_") for path in ROOT.glob("rtl_tb/chip/*.v")} - {"chip", "part"})


def test_they_agree_on_the_conformance_suite_and_a_capture():
    assert " 0 mismatches" in run(LOCKSTEP, "run", ROOT / "vectors").stdout
    assert "9 runs" in run(LOCKSTEP, "check", write("a.vcd", vcd(bus()[3:])), "--part", "all").stdout


@pytest.mark.parametrize("parts, ticks", [("tm1668,tm1668-v1,hd1668,tm1627", 12_500_000),
                                          ("tm1628,tm1638,tm1620,pt6961,pt6964", 4_000_000),
                                          ("fd628,aip1628,sm1628c,tm1618,aip1618,tm1620b,tm1630,fd620,tm1616", 2_000_000)])
def test_they_agree_on_random_traffic(parts, ticks):
    output = run(LOCKSTEP, "random", ticks, "--part", parts, "--seed", 1).stdout
    assert int(re.search(r"(\d+) ticks, 0 mismatches", output)[1]) >= ticks * len(parts.split(","))


@pytest.mark.parametrize("readings", ["mode-repeat-blanks", "address-wraps", "mode-repeat-blanks,address-wraps"])
def test_they_agree_on_random_traffic_under_the_other_readings(readings):
    assert "54 runs" in run(LOCKSTEP, "random", 250_000, "--assume", readings).stdout


def test_a_part_file_has_the_rtl_of_a_part_with_its_logic():
    assert " 0 mismatches" in run(LOCKSTEP, "random", 200_000, "--part", write("a.yaml", "{like: fd628, osc: 300kHz}")).stdout
    refusal = run(LOCKSTEP, "random", 1000, "--part", write("b.yaml", "{like: tm1628, step_ticks: 15}"), status=2)
    assert "no RTL model" in refusal.stderr


@pytest.mark.parametrize("block", BLOCKS)
def test_a_fault_planted_in_a_block_is_caught(block):
    part = {"key_scan": "hd1668", "keyint": "tm1627"}.get(block, "tm1668")
    output = run(WITH_FAULTS, "--rtl", f"faulty-{block}", "random", 20_000_000, "--part", part, status=1).stdout
    assert re.search(r"at [\d.]+ .?s \(tick \d+\), \w+ is \w+ in the C model and \w+ in the RTL", output)
    run("vcd2fst", "mismatch.vcd", "mismatch.fst")
    assert {"c_model", "rtl"} <= set(run("fst2vcd", "mismatch.fst").stdout.split())


@pytest.mark.parametrize("stimulus", [["run", ROOT / "vectors/commands/mode.yaml"], ["random", 1_000_000]])
def test_a_restart_request_that_toggles_is_caught_by_the_suite_and_by_bursts(stimulus):
    result = run(WITH_FAULTS, "--rtl", "faulty-command_decoder-toggle", *stimulus, "--part", "tm1668", status=1)
    assert "MISMATCH" in result.stdout


def test_random_traffic_fills_every_bin():
    run(LOCKSTEP, "--bins", "bins.txt", "random", 10_000_000, "--part", "tm1668,tm1668-v1", "--seed", 1)
    counts = {name: int(count) for line in Path("bins.txt").read_text().splitlines() for count, name in [line.split("\t")]}
    # These are judged on a whole capture or firmware run, or need a supply. Random traffic drives a bare chip.
    assert len(counts) == 9 * 4 * 5 + 37
    assert [name for name in counts if not counts[name]] == [
        "dead-link", "keys-unread", "input-level", "supply-range", "pullup-range", "grid-current", "dissipation"]


def test_every_line_of_the_rtl_is_reached():
    run(WITH_FAULTS, "--coverage", "lines.dat", "random", 2_000_000, "--part", "tm1668,sm1628c")
    hits = Counter()
    for point, count in re.findall(r"C '(.*)' (\d+)", Path("lines.dat").read_text()):
        fields = dict(field.split("\2") for field in point.split("\1")[1:])
        if not fields["page"].startswith("v_toggle"):
            hits[Path(fields["f"]).name, fields["l"], fields["o"]] += int(count)
    assert len(hits) > 40 and [place for place, count in hits.items() if not count] == []
