"""The Verilog chip alone: its testbench, synthesis and proofs."""
import json
from pathlib import Path

import pytest
from testkit import ROOT, run, sim, write

HERE = Path(__file__).parent
CHIP = sorted(ROOT.glob("rtl_tb/chip/*.v"))
BENCH = [HERE / f"tb_{name}.v" for name in ("datasheet", "host", "timing_checker")]
PARTS = [part["name"] for part in json.loads(sim("parts", "--json"))["parts"]]
PROVE = ("prep -top tm16_part -flatten; memory_map; opt_clean; clk2fflogic; "
         "sat -tempinduct -prove-asserts -set-assumes -maxsteps 4 -verify")


def with_change(block, right, wrong):
    original = ROOT / f"rtl_tb/chip/tm16_{block}.v"
    assert right in original.read_text()
    return [write("changed.v", original.read_text().replace(right, wrong)), *(set(CHIP) - {original})]


def yosys(sources, part, script, status=0, flag=""):
    files = " ".join(f'"{source}"' for source in sources)
    return run("yosys", "-q", "-p", f'read_verilog {flag} {files}; chparam -set PART "{part}" tm16_part; {script}', status=status)


def icarus(sources):
    run("iverilog", *BENCH, *sources)
    return run("vvp", "a.out").stdout


def test_the_testbench_passes_under_icarus_and_can_fail():
    assert icarus(CHIP) == "PASS\n"
    assert "FAIL" in icarus(with_change("pwm", "4'd7 +", "4'd6 +"))


def test_the_testbench_passes_under_verilator():
    run("verilator", "--binary", "-j", 2, "--timescale", "1ns/1ns", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0", *BENCH, *CHIP)
    assert run("obj_dir/Vtb_datasheet").stdout.startswith("PASS\n")


@pytest.mark.parametrize("part", PARTS)
def test_a_part_synthesizes_with_no_latch(part):
    yosys(CHIP, part, "synth -flatten -noabc -top tm16_part; check -assert; select -assert-none t:*LATCH* t:*latch*")


@pytest.mark.parametrize("part", PARTS)
def test_the_safety_properties_hold_by_induction(part):
    yosys([*CHIP, *HERE.glob("formal/*.v")], part, PROVE, flag="-formal")


@pytest.mark.parametrize("change", [
    ("multiplexer", "{7'd0, gate_i}", "{6'd0, gate_i, gate_i}"), ("chip", "on && !next_is_key_slot", "on"),
    ("multiplexer", "word_i & shown_i :", "word_i :"), ("shift_register", "reading_q && sent_q", "sent_q"),
    ("ram", "data_i && address_q", "address_q"),
], ids=["two grids", "grid in key slot", "shared pin", "stray pull", "stray write"])
def test_each_property_can_fail(change):
    assert "proof did fail" in yosys([*with_change(*change), *HERE.glob("formal/*.v")], "tm1668", PROVE, 1, "-formal").stderr
