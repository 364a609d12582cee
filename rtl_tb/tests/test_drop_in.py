"""tm16_model, under each simulator."""
import json
import os
import re
from pathlib import Path

import pytest
from testkit import BUILD, run, sim, write

HERE = Path(__file__).parent
HDL = BUILD / "hdl"
SEEN = ["ram 6 91 -1 text '1??????'", "keyint low 62 us, then seg 2", "grid fe seg 6", "a keys 02",
        "b keys 01 errors 0 0", "host low: errors 1 0", "host high: errors 1 1", "fast: errors 1 23"]


def assert_right(output):
    assert [line for line in output.splitlines() if "tb_drop_in" not in line] == SEEN
    assert re.search(r"b: error\[clk-low\] at 14.15\d+ ms: CLK was low for 399 ns", output)
    assert "b: warning[dio-contention]" in output and "b: warning[display-left-off]" in output


@pytest.mark.parametrize("timescale, ns", [("1ns/1ns", 1), ("1us/1ns", 0.001), ("1ps/1fs", 1000), ("1s/1ps", 1e-9)])
def test_icarus(timescale, ns):
    run("iverilog", f"-DTIMESCALE={timescale}", f"-DNS={ns}", HDL / "tm16_model.v", HERE / "tb_drop_in.v")
    assert_right(run("vvp", "-M", HDL, "-m", "tm16", "a.out").stdout)


@pytest.mark.parametrize("timescale, ns", [("1us/1ns", 0.001), ("1ps/1ps", 1000)])
def test_verilator(timescale, ns):
    run("verilator", "--binary", "-j", 2, "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0", f"-DTIMESCALE={timescale}",
        f"-DNS={ns}", HERE / "tb_drop_in.v", HDL / "tm16_model.sv", BUILD / "model/libtm16.a")
    assert_right(run("obj_dir/Vtb_drop_in").stdout)


@pytest.mark.parametrize("part", [part["name"] for part in json.loads(sim("parts", "--json"))["parts"]])
def test_every_part_takes_a_byte(part):
    write("t.v", f"""`timescale 1us/1us
        module t;
            reg stb = 1, clk = 1;
            reg [15:0] bits = 16'h3FC1;
            wire dio = bits[0];
            tm16_model #(.PART("{part}")) chip (.stb(stb), .clk(clk), .dio(dio));
            initial begin
                #1 stb = 0;
                repeat (16) begin #1 clk = 0; #1 clk = 1; #1 bits = bits >> 1; end
                $display("%0h %0d", chip.ram[1], chip.errors);
                $finish;
            end
        endmodule""")
    run("iverilog", "t.v", HDL / "tm16_model.v")
    assert run("vvp", "-M", HDL, "-m", "tm16", "a.out").stdout.startswith("3f 0\n")


def test_an_unknown_part_stops_the_simulation():
    run("iverilog", write("t.v", 'module t; tm16_model #(.PART("tm9")) chip (); endmodule'), HDL / "tm16_model.v")
    assert "no part" in run("vvp", "-M", HDL, "-m", "tm16", "a.out", status=2).stdout


@pytest.mark.parametrize("standard", ["93", "08"])
def test_ghdl(standard):
    run("ghdl", "-a", f"--std={standard}", HDL / "tm16_model.vhd", HERE / "tb_drop_in.vhd")
    output = run("ghdl", "--elab-run", f"--std={standard}", "tb_drop_in", "--stop-time=20ms",
                 env={**os.environ, "LD_LIBRARY_PATH": str(HDL)}).stdout
    assert re.findall(r":([ab]): \w+\[(.*?)\]", output) == [("b", "dio-contention"), ("b", "dio-not-released")]
    assert "PASS" in output
