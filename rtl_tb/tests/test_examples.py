"""The manual's HDL examples against an installed copy, and a build whose HDL tools are broken."""
import os
import shutil

import pytest
from testkit import BUILD, ROOT, run, using, write

TARGETS = ["verilator", "verilator-cpp", "icarus", "bfm", "ghdl", *os.environ.get("TM16_MORE_EXAMPLES", "").split()]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    run("cmake", "--install", BUILD, "--prefix", prefix)
    unoptimised = "OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0"  # Verilator's C++ takes longer to build than to run
    return {**using(prefix), "MAKEFLAGS": f"{os.environ.get('MAKEFLAGS', '')} {unoptimised}".strip()}


@pytest.mark.parametrize("target", TARGETS)
def test_an_example_passes_and_fails_by_its_status_when_too_fast(target, installed):
    shutil.copytree(ROOT / "docs/examples/hdl", "hdl", ignore=shutil.ignore_patterns("build"))
    assert "PASS" in run("make", "-C", "hdl", target, env=installed).stdout
    too_fast = run("make", "-C", "hdl", target, "HALF_PERIOD=200", env=installed, status=2)
    assert "[clk-low]" in too_fast.stdout or "[stb-high]" in too_fast.stdout


@pytest.mark.long
def test_optional_parts_that_do_not_compile_are_left_out():
    for folder in ("cxx", "vpi"):
        os.mkdir(folder)
    write("cxx/atomic", "#error Verilator's library includes this\n")
    write("vpi/vpi_user.h", "#error\n")
    output = run("cmake", "-S", ROOT, "-B", "build", "-DTM16_TESTS=OFF", "-DCMAKE_BUILD_TYPE=None",
                 f"-DCMAKE_CXX_FLAGS=-I{os.getcwd()}/cxx", f"-DVPI_INCLUDE={os.getcwd()}/vpi").stdout
    assert "Left out: the lockstep harness" in output and "Left out: the model for Icarus" in output
    run("cmake", "--build", "build", "-j", 2)
    run("build/tm16sim", "run", ROOT / "vectors/demo.yaml")
