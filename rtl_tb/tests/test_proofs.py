"""The Verilog chip under Yosys: synthesis and proofs."""
import re
from pathlib import Path

import pytest
from rtl_sources import CHIP, PARTS, with_change
from testkit import run

HERE = Path(__file__).parent
FORMAL = sorted(HERE.glob("formal/*.v"))
FIRST_PARTS = ["tm1668", "tm1668-v1", "hd1668", "tm1627"]
EACH_PART = [pytest.param(part, marks=() if part in FIRST_PARTS else pytest.mark.long) for part in PARTS]
PROVE = ("prep -top tm16_proof -flatten; chformal -cover -remove; clk2fflogic; "
         "sat -tempinduct -prove-asserts -set-assumes -maxsteps 1 -verify")


def yosys(sources, script, status=0):
    files = " ".join(f'"{source}"' for source in sources)
    return run("yosys", "-q", "-p", f"read_verilog -formal -mem2reg {files}; {script}", status=status)


def prove(chip, part, status=0):
    return yosys([*chip, *FORMAL], f'chparam -set PART "{part}" tm16_proof; {PROVE}', status)


@pytest.mark.parametrize("part", EACH_PART)
def test_a_part_synthesizes_with_no_latch(part):
    yosys(CHIP, f'chparam -set PART "{part}" tm16_part; synth -flatten -noabc -top tm16_part; '
                "check -assert; select -assert-none t:*LATCH* t:*latch*")


@pytest.mark.parametrize("part", EACH_PART)
def test_the_properties_hold_by_induction(part):
    prove(CHIP, part)


FAULTS = {
    "two grids": ("multiplexer", "{7'd0, gate_i}", "{6'd0, gate_i, gate_i}"),
    "grid in key slot": ("chip", "on && !next_is_key_slot", "on"),
    "shared pin": ("multiplexer", "word_i & shown_i :", "word_i :"),
    "stray pull": ("shift_register", "reading_q && sent_q", "sent_q"),
    "stray write": ("ram", "data_i && address_q", "address_q"),
    "writes tied off": ("ram", "if (write) cells_q", "if (write && !reset_ni) cells_q"),
    "wrong cell": ("ram", "cells_q[address_q[3:0]] <=", "cells_q[address_q[3:0] ^ 4'd1] <="),
    "wrong byte": ("ram", "<= byte_i;", "<= byte_i & 8'h7F;"),
    "wrong key bit": ("shift_register", "!keys_q[sent_q]", "!keys_q[sent_q ^ 6'd1]"),
    "latch not held": ("shift_register", "if (command_o) keys_q", "keys_q"),
    "scan stalls": ("sequencer", "step_o <= step_o + 4'd1", "step_o <= step_o | 4'd1"),
    "grid skipped": ("sequencer", "grid_o + 3'd1;", "grid_o + 3'd2;"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_each_property_can_fail(fault):
    assert "proof did fail" in prove(with_change(*FAULTS[fault]), "tm1668", status=1).stderr


@pytest.mark.long
def test_every_cover_is_reached_from_reset():
    has_check_cells = "-lower" in run("yosys", "-h", "chformal").stdout
    lower = "chformal -lower; " if has_check_cells else ""
    script = (f"prep -top tm16_witness -flatten; chformal -assert -assume -remove; {lower}"
              f"techmap -max_iter 1 -map {HERE}/cover_as_assert.v; sim -clock osc_i -n 4700")
    reached = set(re.findall(r"(\w+\.v):\d+\.\d+-(\d+)", yosys([*CHIP, *FORMAL], script).stderr))
    covers = {(path.name, str(number)) for path in FORMAL
              for number, line in enumerate(path.read_text().splitlines(), 1) if line.strip().startswith("cover (")}
    assert len(covers) >= 9 and covers - reached == set()
