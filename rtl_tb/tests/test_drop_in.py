"""tm16_model, under each simulator."""
import json
import os
import re
from pathlib import Path

import pytest
from testkit import BUILD, ROOT, run, sim, verilate, write

HERE = Path(__file__).parent
HDL = BUILD / "hdl"
SEEN = ["ram 6 91 -1 text '1??????'", "keyint low 62 us, then seg 2", "grid fe seg 6", "a keys 02",
        "b keys 01 errors 0 0", "host low: errors 1 0", "host high: errors 1 1", "fast: errors 1 23"]


GHDL_ENVIRONMENT = {**os.environ, "LD_LIBRARY_PATH": str(HDL)}
PANELS = [HERE / "tb_panels.v", HERE / "tb_host.v", f'-DBOARD_FILE="{ROOT}/vectors/boards/led-and-key.yaml"']
WITH_FILES = [BUILD / "sim/host/libtm16-board.a", BUILD / "model/libtm16.a", "-LDFLAGS", "-lyaml"]
SEEN_ON_PANELS = ["shows 1 0", "pressed 00000020", "let go 00000000, errors 0", "after power 0 -1", "lit 0 1", "strict 5 5"]


def icarus(*sources, status=0):
    run("iverilog", HDL / "tm16_model.v", *sources)
    return run("vvp", "-M", HDL, "-m", "tm16", "a.out", status=status).stdout


def printed_by(bench, output):
    """The testbench's own lines: the model's and the simulator's name the bench or the simulator."""
    return [line for line in output.splitlines() if bench not in line and "Verilator" not in line and "S i m" not in line]


def assert_right(output):
    assert printed_by("tb_drop_in", output) == SEEN
    assert re.search(r"b: error\[clk-low\] at 14.15\d+ ms: CLK was low for 399 ns", output)
    assert "b: warning[dio-contention]" in output and "b: warning[display-left-off]" in output


@pytest.mark.parametrize("timescale, ns", [("1ns/1ns", 1), ("1us/1ns", 0.001), ("1ps/1fs", 1000), ("1s/1ps", 1e-9)])
def test_icarus(timescale, ns):
    assert_right(icarus(f"-DTIMESCALE={timescale}", f"-DNS={ns}", HERE / "tb_drop_in.v"))


@pytest.mark.parametrize("timescale, ns", [("1us/1ns", 0.001), ("1ps/1ps", 1000)])
def test_verilator(timescale, ns):
    program = verilate("tb_drop_in", f"-DTIMESCALE={timescale}", f"-DNS={ns}", HERE / "tb_drop_in.v",
                       HDL / "tm16_model.sv", BUILD / "model/libtm16.a")
    assert_right(run(program).stdout)


def assert_panels_right(output):
    assert printed_by("tb_panels", output) == SEEN_ON_PANELS
    assert output.count("warning[partial-byte]") == 3 and "partial-byte: broken 5 times" in output
    assert "error[clk-low]" not in output
    assert "clk-low: shortest 399 ns, limit 400 ns, margin -1 ns; broken 40 times (allowed)" in output


def test_boards_waivers_and_power_under_icarus():
    assert_panels_right(icarus(*PANELS, "-DSTOP=0"))


def test_boards_waivers_and_power_under_verilator():
    assert_panels_right(run(verilate("tb_panels", *PANELS, "-DSTOP=0", HDL / "tm16_model.sv", *WITH_FILES)).stdout)


def test_stop_on_error_ends_the_run_at_the_first_with_a_failing_status():
    output = icarus(*PANELS, "-DSTOP=1", status=1)
    assert output.count("warning[partial-byte]") == 1 and "led_and_key: summary" in output and "strict" not in output


def test_under_verilator_a_fraction_of_a_nanosecond_in_the_last_step_fails_the_run():
    write("t.v", """`timescale 1ns/1ps
        module t;
            reg stb = 1;
            wire dio;
            tm16_model #(.STOP_ON_ERROR(1)) chip (.stb(stb), .clk(1'b1), .dio(dio), .keys(30'd0),
                                                  .seg(), .grid(), .keyint(), .errors());
            initial begin
                #10 stb = 0;
                #10.9 stb = 1;
                #999.5 stb = 0;
                $finish;
            end
        endmodule""")
    done = run(verilate("t", "t.v", HDL / "tm16_model.sv", BUILD / "model/libtm16.a"), status=None)
    assert done.returncode != 0 and "error[stb-high]" in done.stdout


@pytest.mark.parametrize("parameters, call, words", [
    ('.BOARD("qyf")', "", "qyf"), ('.BOARD("qyf-tm1638")', "", "tm1668"), ('.ALLOW("hold,clk-lo")', "", "clk-lo"),
    ('.BOARD("cooker")', 'chip.press("S1");', "S1"), (".SEED(1)", 'chip.press("K3/KS1");', "K3/KS1"),
    ('.ASSUME("wraps")', "", "wraps"), ('.PART("none.yaml")', "", "none.yaml"), (".OSC_HZ(5)", "", "OSC_HZ"),
    ('.BOARD("cooker")', 'if (chip.lit("LED9"));', "LED9")])
def test_a_name_that_means_nothing_stops_the_simulation(parameters, call, words):
    source = f'module t; tm16_model #({parameters}) chip (); initial begin {call} #1 $display("ran"); $finish; end endmodule'
    output = icarus(write("t.v", source), status=2)
    assert words in output and "ran" not in output.split()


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
    assert icarus("t.v").startswith("3f 0\n")


def test_an_unknown_part_stops_the_simulation():
    output = icarus(write("t.v", 'module t; tm16_model #(.PART("tm1629")) chip (); endmodule'), status=2)
    assert "no part" in output and "nearest is tm1638" in output


@pytest.mark.parametrize("simulator", ["icarus", "verilator"])
def test_a_part_file_a_supply_and_the_other_reading(simulator):
    write("p.yaml", "{like: fd620, name: clone}")
    write("b.yaml", "supply: 6V")
    write("t.v", """`timescale 1us/1us
        module t;
            reg stb = 1, clk = 1;
            reg [23:0] bits = 24'h3F00C9;
            wire dio = bits[0];
            tm16_model #(.PART("p.yaml"), .BOARD("b.yaml"), .ASSUME("address-wraps")) chip (
                .stb(stb), .clk(clk), .dio(dio), .keys(30'd0), .seg(), .grid(), .keyint(), .errors());
            initial begin
                #1 stb = 0;
                while (bits != 0 || chip.ram[0] < 0) begin #1 clk = 0; #1 clk = 1; #1 bits = bits >> 1; end
                $display("first byte %0h", chip.ram[0]);
                $finish;
            end
            initial #200 $finish;
        endmodule""")
    output = icarus("t.v") if simulator == "icarus" else run(verilate("t", "t.v", HDL / "tm16_model.sv", *WITH_FILES)).stdout
    assert "first byte 3f" in output and "the supply is 6 V; clone works from 3 V to 5.5 V" in output


@pytest.mark.parametrize("standard", ["93", "08"])
def test_ghdl(standard):
    run("ghdl", "-a", f"--std={standard}", HDL / "tm16_model.vhd", HERE / "tb_drop_in.vhd")
    output = run("ghdl", "--elab-run", f"--std={standard}", "tb_drop_in", "--stop-time=20ms", env=GHDL_ENVIRONMENT).stdout
    assert re.findall(r":([ab]): \w+\[(.*?)\]", output) == [
        ("b", "dio-contention"), ("b", "dio-not-released"), ("a", "display-left-off")]
    assert "PASS" in output


def test_boards_waivers_power_and_stop_on_error_under_ghdl():
    run("ghdl", "-a", "--std=08", HDL / "tm16_model.vhd", HERE / "tb_panels.vhd")
    command = ["ghdl", "--elab-run", "--std=08", "tb_panels"]
    output = run(*command, env=GHDL_ENVIRONMENT).stdout
    assert "PASS" in output and "margin -1 ns; broken 49 times (allowed)" in output
    stopped = run(*command, "-gSTOP_ON_ERROR=1", env=GHDL_ENVIRONMENT, status=1).stdout
    assert "warning[partial-byte]" in stopped and "PASS" not in stopped
