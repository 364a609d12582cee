"""tm16_bfm, and the testbench of the datasheets' scenarios that runs on it."""
from pathlib import Path

import pytest
import yaml
from rtl_sources import CHIP
from testkit import BUILD, ROOT, run, verilate, write

HERE = Path(__file__).parent
BFM = ROOT / "rtl_tb/hdl/tm16_bfm.v"
BENCH = [HERE / "tb_datasheet.v", HERE / "tb_host.v"]


def icarus(bfm, part, status=0):
    run("iverilog", f'-Ptb_datasheet.PART="{part}"', *BENCH, bfm)
    return run("vvp", "a.out", status=status).stdout.splitlines()


def test_it_is_verilog_2001_and_can_stand_beside_the_chip():
    run("iverilog", "-g2001", "-s", "tm16_bfm", "-s", "tm16_part", BFM, *CHIP)


@pytest.mark.parametrize("part", ["tm1668", "tm1668-v1", "hd1668", "tm1627"])
def test_the_testbench_passes_under_icarus(part):
    assert "PASS" in icarus(BFM, part)


def test_the_testbench_fails_with_a_failing_status():
    lines = icarus(write("changed.v", BFM.read_text().replace("4'd7 +", "4'd6 +")), "tm1668", status=1)
    assert "PASS" not in lines and any(line.startswith("FAIL") for line in lines)


@pytest.mark.long
def test_the_testbench_passes_under_verilator():
    assert "PASS" in run(verilate("tb_datasheet", *BENCH, BFM)).stdout.splitlines()


def test_under_verilator_levels_that_an_initial_block_sets_do_not_cost_the_first_frame():
    write("t.v", """`timescale 1ns/1ns
        module t;
            reg other = 0;
            wire stb, clk, released, dio;
            assign dio = released ? 1'bz : 1'b0;
            tb_host host (.stb_o(stb), .clk_o(clk), .dio_o(released), .dio_i(dio));
            tm16_bfm chip (.stb(stb || other), .clk(clk), .dio(dio), .keys(30'd0), .seg(), .grid(), .keyint(), .errors());
            initial begin
                host.write_at(4'd1, 8'h3F);
                #10 $display("%0h %0d", chip.ram[1], chip.errors);
                other = 1;
                $finish;
            end
        endmodule""")
    assert run(verilate("t", "t.v", HERE / "tb_host.v", BFM)).stdout.startswith("3f 0\n")


def test_the_fusesoc_core_names_files_that_are_beside_it():
    core = yaml.safe_load((BUILD / "hdl/tm16.core").read_text())
    names = [name for fileset in core["filesets"].values() for name in fileset["files"]]
    assert "tm16_bfm.v" in names and all((BUILD / "hdl" / name).exists() for name in names)
