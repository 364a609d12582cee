"""The Verilog chip's files and parts, for the tests."""
import re

from testkit import ROOT, write

CHIP = sorted(ROOT.glob("rtl_tb/chip/*.v"))
# One of each set of parts that have the same logic.
PARTS = re.findall(r'= PART == "([^"]+)"', (ROOT / "rtl_tb/chip/tm16_part.v").read_text())


def with_change(block, right, wrong):
    original = ROOT / f"rtl_tb/chip/tm16_{block}.v"
    assert right in original.read_text()
    return [write("changed.v", original.read_text().replace(right, wrong)), *(set(CHIP) - {original})]
