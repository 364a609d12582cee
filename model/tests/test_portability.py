"""The model under other compilers, and with no C library."""
import pytest
from testkit import ROOT, run, write

MODEL = ROOT / "model"
SOURCES = sorted(source for source in MODEL.glob("*/*.c") if source.parent.name != "tests")
INCLUDES = ["-I", MODEL, "-I", MODEL / "include"]


def unit():
    return write("model.c", "".join(f'#include "{source}"\n' for source in SOURCES))


@pytest.mark.long
def test_every_build_gives_the_same_results():
    outputs = set()
    for compiler in ["gcc -O0", "gcc -O3", "clang -O0", "clang -O3", "gcc -O2 -m32 -static"]:
        run(*compiler.split(), "-std=c11", *INCLUDES, unit(), MODEL / "tests/digest.c", MODEL / "tests/traffic.c")
        emulator = ["qemu-i386"] * ("-m32" in compiler)  # many kernels run no 32-bit programs
        outputs.add(run(*emulator, "./a.out").stdout)
    [output] = outputs
    digests = [line.split()[1] for line in output.splitlines()]
    assert len(set(digests)) == len(digests) >= 9


def test_the_model_needs_no_library_and_has_no_globals():
    headers = run("gcc", "-print-file-name=include").stdout.strip()
    run("gcc", "-std=c11", "-O2", "-ffreestanding", "-nostdinc", "-fno-pic", "-fno-stack-protector",
        "-isystem", headers, *INCLUDES, "-c", unit())
    symbols = [line.split()[-2:] for line in run("nm", "model.o").stdout.splitlines()]
    assert {name for kind, name in symbols if kind == "U"} <= {"memcpy", "memset"}
    assert [name for kind, name in symbols if kind in "bBdDC"] == []


def test_the_header_compiles_as_cpp():
    write("a.cpp", "#include <tm16/tm16.h>\n#include <tm16/hdl.h>\nstatic_assert(TM16_US(5) == 5000000, \"ps\");\n")
    run("g++", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", "-I", MODEL / "include", "a.cpp")
