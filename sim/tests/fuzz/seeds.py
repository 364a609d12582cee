"""Writes a folder of starting inputs for each fuzz target, under the folder that it is given."""
import gzip
import io
import re
import sys
import zipfile
from pathlib import Path

import traces

ROOT = Path(__file__).resolve().parents[3]
ROWS = traces.bus(["C0 06", "8F", "42 01"])
SAMPLES = traces.samples(ROWS, 1_000_000)
ELF = (b"\x7fELF\1\1\1" + bytes(11) + b"\x53\0" + bytes(8) + b"\x34\0\0\0" + bytes(12) + b"\1" + bytes(7)
       + b"\1\0\0\0" + bytes(12) + b"\4" + bytes(15) + b"\1\0\0\0AVR\0" + bytes(33) + b"atmega8\0")


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as session:
        settings, *rest = (session.read(name) for name in session.namelist() if name != "version")
    return settings + b"\0" + b"".join(rest)


def saleae_thirds(version):
    """The fuzzer cuts what follows the settings into three equal members."""
    with zipfile.ZipFile(io.BytesIO(traces.saleae(SAMPLES, 1_000_000, version, chunk=60))) as session:
        meta, *channels = map(session.read, session.namelist())
    return meta + b"\0" + b"".join(channel.ljust(max(map(len, channels)), b"\0") for channel in channels)


def by_row(header, row_format):
    return header + "".join(row_format.format(*row, packed=row[1] + 2 * row[2] + 4 * row[3],
                                              port=["DU"[level] for level in row[1:]],
                                              volts=[3.3 * level for level in row[1:]]) for row in ROWS)


DECLARATIONS = "$timescale 1ns $end $var {0} a stb $end $var {0} b clk $end $var {0} c dio $end $enddefinitions $end\n"

SEEDS = {
    "saleae": [saleae_thirds(1), saleae_thirds(2)],
    "dsview1": [f"total samples = {len(SAMPLES)}\nsamplerate = 1 MHz\nunitsize = 1\n".encode()
                + b"probe0 = stb\nprobe1 = clk\nprobe2 = dio\n\0" + 3 * SAMPLES],
    "packed": [by_row("Time [ns],Data\n", "{0},{packed}\n"), by_row("Time [ns],Data[Hex]\n", "{0},0x{packed:02X}\n"),
               by_row("Sample rate: 1 GHz\nSample in Buffer,TRIGGER,p[0:2]\nRadix - UNSIGNED,UNSIGNED,BINARY\n",
                      "{0},0,{packed:03b}\n")],
    "volts": [by_row("x-axis,1,2,3\nns,Volt,Volt,mV\n-1,,,\n", "{0},{volts[0]:+.2E},{volts[1]},{volts[2]}e3\n") + "999999,,,\n",
              by_row(DECLARATIONS.format("real 64"), "#{0} r{volts[0]} a r{volts[1]} b r{volts[2]} c\n")],
    "evcd": [by_row(DECLARATIONS.format("port 1"), "#{0} p{port[0]} 6 0 a p{port[1]} 6 0 b p{port[2]} 0 6 c\n"),
             DECLARATIONS.format("port [1:0]") + "$dumpports pAB 65 56 a $end #5 $dumpportsoff pZf 00 00 b $end"],
    "vcd": [traces.vcd(ROWS), traces.vcd(ROWS, "abc"), gzip.compress(traces.vcd(ROWS).encode()),
            "$comment 3/8 channels at 24 MHz $end $timescale 10 fs $end $var reg 4 !! p [0:3] $end $var real 1 r x $end"
            " $enddefinitions $end $dumpvars bz1 !! r1 r $end #5.0 $dumpoff x!! $end #123456789012345678 b0 !!"],
    "csv": [traces.table(ROWS), traces.table(ROWS, "t (ms),a,b,c").encode("utf-16"),
            "; Channels (3/3): stb, clk, dio\n; Samplerate: 24 MHz\nlogic,logic,logic\n1,1,0\n0,1,0\n",
            "X,cs,sck,din,Start,Increment,\nSequence,Volt,Volt,Volt,-3e-07,5e-10\n0,3.2,0.1,3e0,\n1,0.1,3.3,0,\n",
            'Time [s];stb;clk;"dio"\n2026-01-30T14:06:09,19+01:00;H;z;1\n2026-01-30 14:06:10Z;X;X;X\n',
            "Length,4,,Source,a,b,c\nStep,1,,Second,Volt,Volt,Volt\nScale,1,,0,3.3,0.1,3\n,,,1e-6,0,3.1,3\n",
            "time [us]  stb  clk  Channel 2\n0 1 1 1\n5us 0 1 1\n"],
    "sigrok": [unzipped(traces.sigrok(SAMPLES, "1 MHz"))],
    "dsview": [unzipped(traces.dsview(SAMPLES, "1 MHz"))],
    "zip": [traces.sigrok(SAMPLES, "1 MHz"), traces.dsview(SAMPLES, "1 MHz"),
            traces.sigrok(SAMPLES * 3, "1 MHz")[:-200]],
    "firmware": [ELF, ":020000040000FA\n:03000000020006F5\n:00000001FF\n"],
    "part": re.findall(r"(?s)```yaml\n(like:.*?)```", (ROOT / "docs/parts.md").read_text()),
    "board": [path.read_text() for path in ROOT.glob("vectors/boards/*.yaml")],
    "vector": [text for path in sorted(ROOT.glob("vectors/*/*.yaml")) for text in path.read_text().split("---")[:2]],
}

for target, inputs in SEEDS.items():
    folder = Path(sys.argv[1], target)
    folder.mkdir(parents=True, exist_ok=True)
    for index, content in enumerate(inputs):
        (folder / f"seed{index}").write_bytes(content.encode() if isinstance(content, str) else content)
