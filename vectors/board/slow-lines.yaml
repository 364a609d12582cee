format: 2
name: A released CLK is high after 1.204 RC
source: datasheet
part: tm1668-v1
board: {clk: {pullup: 10k, capacitance: 100pF}}
findings: []
steps:
  - pins: {clk: 0}
  - pins: {clk: z}
  - wait: 1203ns
  - expect: {pins: {clk: 0}}
  - wait: 1ns
  - expect: {pins: {clk: z}}
---
format: 2
name: The part's own pull-up serves alone, and takes 1601 ns
source: datasheet
part: [tm1668, tm1620, tm1618]
board: {stb: {capacitance: 100pF}}
findings: []
steps:
  - pins: {stb: 0}
  - pins: {stb: z}
  - wait: 1601ns
  - expect: {pins: {stb: 0}}
  - wait: 1ns
  - expect: {pins: {stb: z}}
---
format: 2
name: The rise comes out of the high time, which is then just enough
source: datasheet
part: tm1668-v1
board: {clk: {pullup: 10k, capacitance: 100pF}}
bus: {drive: open-drain, clk_high: 1604ns, clk_to_stb: 3us}
findings: []
steps:
  - send: C3
  - expect: {address: 03}
---
format: 2
name: A nanosecond less is too short
source: datasheet
part: tm1668-v1
board: {clk: {pullup: 10k, capacitance: 100pF}}
bus: {drive: open-drain, clk_high: 1603ns, clk_to_stb: 3us}
findings: {clk-high: 7}
steps:
  - send: C3
  - expect: {address: 03}
---
format: 2
name: A pulse that never gets to the threshold clocks no bit
source: datasheet
part: tm1668-v1
board: {clk: {pullup: 10k, capacitance: 100pF}}
bus: {drive: open-drain, clk_high: 1us, clk_to_stb: 3us}
findings: {clk-high: 7, partial-byte: 1}
steps:
  - send: C3
  - expect: {address: 00}
---
format: 2
name: Such a pulse of STB ends no frame
source: datasheet
part: tm1668-v1
board: {stb: {pullup: 10k, capacitance: 100pF}}
bus: {drive: open-drain, stb_high: 1us}
findings: {stb-high: 1}
steps:
  - send: C0
  - send: 00
  - wait: 1us
  - expect: {grids: 7, ram: {00: 00}}
---
format: 2
name: A line that is driven high is not slowed
source: datasheet
part: tm1668-v1
board: {clk: {pullup: 1M, capacitance: 1nF}}
findings: []
steps:
  - send: C3
  - expect: {address: 03}
