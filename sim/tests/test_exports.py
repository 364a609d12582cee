"""Sessions, packed columns and the rarer kinds of VCD; and that the quick ways of reading agree with the general one."""
import io
import os
import random
import re
import shlex
import zipfile

import pytest
from testkit import TM16SIM, frames, refusal, result, run, seeds, write
from traces import SHOW_12, archive, bus, dsview, saleae, samples, table, vcd, vcd_changes, vcd_header

ROWS = bus()
AT_2MHZ = samples(ROWS, 2_000_000)
PACKED = [(ns, stb | clk << 1 | dio << 2) for ns, stb, clk, dio in ROWS]
ILA = "Sample in Buffer,Sample in Window,TRIGGER,"
FIRST_CORE = min(os.sched_getaffinity(0))


def packed(header, cell, high_bits=0):
    return header + "\n" + "".join(f"{ns},{cell.format(bits | high_bits)}\n" for ns, bits in PACKED)


def ila(probes, radices, cell, window=10**6):
    header = f"{ILA}{probes}\n" + (f"Radix - UNSIGNED,UNSIGNED,UNSIGNED,{radices}\n" if radices else "")
    return header + "".join(f"{index},{index % window},{int(index == 9)},{cell(sample)}\n" for index,
                            sample in enumerate(AT_2MHZ))


def declared(kind):
    return vcd_header().replace("wire 1", kind)


def ports(low, high):
    return declared("port 1") + "".join(
        f"#{ns}\n" + "".join(f"p{high if level else low} {code}\n" for level, code in zip(levels, "scd")) for ns, *levels in ROWS)


def first_dsview(data, unit="", count=len(AT_2MHZ)):
    header = f"[header]\ndevice mode = 0\ntotal samples = {count}\n{unit}samplerate = 2 MHz\n"
    header += "probe0 = stb\nprobe1 = clk\nprobe2 = dio\n"
    return archive({"header": header.encode(), "data": data})


def with_member(session, name, change):
    with zipfile.ZipFile(io.BytesIO(session)) as old:
        members = {each: old.read(each) for each in old.namelist()}
    return archive({**members, name: change(members[name])})


SAVED = {
    "saleae 1": saleae(AT_2MHZ, 2_000_000, 1), "saleae 2": saleae(AT_2MHZ, 2_000_000),
    "saleae with long runs": saleae(b"\7" * 70000 + AT_2MHZ, 2_000_000, chunk=10**6),
    "first dsview": first_dsview(AT_2MHZ + bytes(50)),
    "first dsview of 16 channels": first_dsview(b"".join(bytes([sample, 0x55]) for sample in AT_2MHZ), "unitsize = 2\n"),
    "one decimal column": packed("Time [ns],Data", "{}", 0x8000), "hex column": packed("Time[ns], Data[Hex]", " {:02X}", 0xF0),
    "0x column": packed("Time [ns],bus", "0x{:X}", 0xA0), "binary column": packed("Time [ns],Data[Bin]", "{:08b}"),
    "range in a heading": packed("Time [ns],pins[2:0],other", "{},0"), "a scope's pod": packed("Time [ns],D0-D7,other", "{},0"),
    "digilent": packed("#Digilent WaveForms Logic Analyzer Acquisition\n\nTime (ns),Bus,Other", "{},1"),
    "ports in": ports("D 6 0", "U 0 6"), "ports out": ports("L 6 0", "H 0 6"), "ports that fight": ports("A 6 5", "B 5 6"),
    "a wide port": "$timescale 1ns $end $var port [3:1] <0 p $end $enddefinitions $end\n" + "".join(
        f"#{ns} p{f'{bits:03b}'.replace('0', 'D').replace('1', 'U')} 666 666 <0\n" for ns, bits in PACKED)
    + "$vcdclose #999999 $end",
    "real values": declared("real 64") + re.sub(r"(?m)^([01])(.)$", lambda found: f"r{['1e-3', '4.9'][int(found[1])]} {found[2]}",
                                                "".join(vcd_changes(ROWS))),
}
FROM_AN_ILA = {
    "wires": ila("u0/cs,u0/sck,u0/sda", "HEX,HEX,HEX", lambda bits: f"{bits & 1},{bits >> 1 & 1},{bits >> 2}"),
    "hex": ila("pmod[7:0]", "HEX", lambda bits: f"{bits << 4 | 11:02x}"),
    "no radices": ila("pmod[7:0]", "", lambda bits: f"{bits:x}0"),
    "binary": ila("pmod[0:2]", "BINARY", lambda bits: f"{bits:03b}"),
    "signed": ila("pmod[7:0]", "SIGNED", lambda bits: bits - 128),
}


@pytest.mark.parametrize("name", SAVED)
def test_an_export_gives_the_frames_that_were_sent(name):
    report = result("check", write("capture", SAVED[name]))
    assert frames(report) == SHOW_12 and report["pass"] and not report["truncated"]
    assert report["timing"]["clk-low"]["min_ns"] == 1000


@pytest.mark.parametrize("name", FROM_AN_ILA)
def test_an_ila_needs_its_clock(name):
    assert "ILA's clock with --sample-rate" in refusal("check", write("a.csv", FROM_AN_ILA[name]))
    report = result("check", "a.csv", "--sample-rate", "2MHz")
    assert frames(report) == SHOW_12 and report["timing"]["clk-low"]["min_ns"] == 1000


def test_an_ila_with_several_windows_is_refused():
    assert "several windows" in refusal("check", write("a.csv", ila("p[2:0]", "HEX", str, window=256)), "--sample-rate", "2MHz")


def test_the_bits_of_a_column_are_numbered_as_its_heading_says():
    report = result("check", write("a.csv", FROM_AN_ILA["binary"]), "--sample-rate", "2MHz")
    assert report["signals"] == {"stb": "pmod[2]", "clk": "pmod[1]", "dio": "pmod[0]"}


def test_a_saleae_session_keeps_its_names_trigger_and_trim():
    report = result("check", write("a.sal", saleae(AT_2MHZ, 2_000_000, trigger=5e-6)))
    assert report["signals"] == {"stb": "STB", "clk": "CLK", "dio": "DIO"} and report["frames"][0]["start_ns"] == 0
    report = result("check", write("a.sal", saleae(AT_2MHZ, 2_000_000, 1, trim=(50, 550))))
    assert frames(report) == SHOW_12[1:2] and (report["frames"][0]["start_ns"], report["duration_ns"]) == (28000, 250000)


@pytest.mark.parametrize("change, cause", [
    (lambda data: data[:8] + b"\3" + data[9:], "version 3"), (lambda data: data[:-1], "damaged"),
    (lambda data: data[:-1] + bytes([data[-1] ^ 1]), "damaged"),
    (lambda data: data[:23] + b"\x50" + data[24:], "different sample rates"),
])
def test_a_saleae_channel_that_is_not_understood_is_refused(change, cause):
    words = refusal("check", write("a.sal", with_member(SAVED["saleae 2"], "digital-1.bin", change)))
    assert cause in words and "Export Data" in words


@pytest.mark.parametrize("blocks, is_cut", [(2, False), (3, True)])
def test_a_dsview_range_is_whole_unless_a_block_is_missing(blocks, is_cut):
    whole = dsview(AT_2MHZ.ljust(1024, b"\3"), "2 MHz", block=64)
    session = with_member(whole, "header", lambda text: text.replace(b"= 1024", b"= 999999\ntotal blocks = %d" % blocks))
    report = result("check", write("a.dsl", session))
    assert frames(report) == SHOW_12 and report["truncated"] == is_cut


def test_rows_with_no_values_may_stand_only_at_the_ends():
    header, *rows = table(ROWS).splitlines()
    assert frames(result("check", write("a.csv", "\n".join([header, "-2e-6,,,", "-1e-6,,,", *rows, "1,,,", ""])))) == SHOW_12
    rows[50] = rows[50].split(",")[0] + ",,,"
    assert "a.csv:52: the row has a time and no levels" in refusal("check", write("a.csv", "\n".join([header, *rows, ""])))


def test_a_real_variable_with_no_pins_name_is_no_signal():
    text = vcd(ROWS).replace("$upscope", "$var real 64 r ratio $end $upscope") + "r0.5 r\n"
    assert "ratio" not in refusal("check", write("a.vcd", text), "--stb", "nothing")


@pytest.mark.parametrize("names", ["it's,Channel 1,a$b", "CH1,CH1,ch1", "p[0],p[1],p[2]"])
def test_a_hint_names_signals_as_the_options_take_them(names):
    listed = refusal("check", write("a.csv", table(ROWS, f"Time [s],{names}")), "--stb", "nothing").split("one of: ")[1]
    stb, clk, dio = (word.rstrip(",") for word in shlex.split(listed))
    assert frames(result("check", "a.csv", "--stb", stb, "--clk", clk, "--dio", dio)) == SHOW_12


def test_a_hint_gives_a_vectors_range():
    assert "'p[1]' to 'p[3]'" in refusal("check", write("a.vcd", SAVED["a wide port"]), "--stb", "p")


def random_rows(chance, count):
    sent = [chance.choice(["40", "8F", f"C0 {chance.randrange(256):02X}", "42 00 01 00 00 00"]) for _ in range(count)]
    start = chance.choice([0, -300_000, 99_900_000, 10**12 - 200_000])
    return sent, [(start + ns, *levels) for ns, *levels in bus(sent, half=chance.choice([500, 625, 1001]))]


@pytest.mark.parametrize("seed", seeds(24))
def test_quotes_round_the_cells_change_nothing(seed):
    """A quoted cell is never read the quick way."""
    chance = random.Random(seed)
    sent, rows = random_rows(chance, 300)
    unit, time = chance.choice([("s", lambda ns: f"{ns / 1e9:.9f}"), ("ns", str), ("us", lambda ns: f"{ns / 1e3:.15g}"),
                                ("ms", lambda ns: f"{ns / 1e6:.14E}")])
    level = chance.choice([str, str, lambda high: f"{3.3 * high + chance.uniform(-0.2, 0.2):.{chance.choice([3, 3, 9])}f}"])
    gap, end = chance.choice([",", ", ", ";", "\t"]), chance.choice(["\n", "\r\n"])
    cells = [[time(ns), *map(level, levels), "1"] for ns, *levels in rows]
    reports = []
    for form in ("{}", '"{}"'):
        lines = [gap.join([f"Time [{unit}]", "a", "b", "c", "d"]), *(gap.join(map(form.format, row)) for row in cells)]
        reports.append(result("check", write("a.csv", end.join(lines) + end)))
    assert frames(reports[0]) == sent and reports[0] == reports[1]


@pytest.mark.parametrize("damage, cause",
                         [("0.000900000,1,1,1", "earlier"), ("0.00100x000,1,1,1", "not a time"), (None, "'2' under dio")])
def test_a_fault_among_rows_that_are_alike_is_found_at_its_line(damage, cause):
    lines = table(bus(SHOW_12 * 9)).splitlines()
    lines[2000] = damage or lines[2000][:-1] + "2"
    assert re.search(f"a.csv:2001: .*{cause}", refusal("check", write("a.csv", "\n".join(lines) + "\n")))


@pytest.mark.parametrize("ending", ["", "#1\n0c\n0c\n", "#9"])
@pytest.mark.parametrize("options", [[], ["--to", "30ms"], ["--filter", "100ns"]])
def test_a_second_core_changes_nothing(ending, options):
    write("a.vcd", vcd(bus(SHOW_12 * 300)) + ending)
    command = ["check", "a.vcd", "--json", "--frames", *options]
    one, both = (run(*launcher, TM16SIM, *command, status=None) for launcher in (["taskset", "-c", FIRST_CORE], []))
    assert (one.returncode, one.stdout, one.stderr) == (both.returncode, both.stdout, both.stderr)
    assert one.returncode == (2 if ending.startswith("#1") and "--to" not in options else 0)
