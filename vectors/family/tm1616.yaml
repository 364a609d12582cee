format: 2
name: The TM1616 starts with 7 grids
source: datasheet
part: tm1616
findings: []
steps:
  - expect: {grids: 7}
---
format: 2
name: Its mode 0 scans 4 grids and shows the bits 007F
source: datasheet
part: tm1616
findings: []
steps:
  - send: 00
  - send: C0 FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {within: 30ms, pins: {grid4: 0}}
  - expect: {grids: 4, pins: {seg1: 1, seg2: 1, seg3: 1, seg4: 1, seg5: 1, seg6: 1, seg7: 1}}
---
format: 2
name: It has 14 bytes
source: datasheet
part: tm1616
findings: {address-range: 1}
steps:
  - send: CD 00 22
  - expect: {address: 0E}
---
format: 2
name: A slot lasts 512 µs
source: assumed
part: tm1616
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {grid2: 0}}
  - wait: 511us
  - expect: {pins: {grid3: 1}}
  - wait: 2us
  - expect: {pins: {grid3: 0}}
---
format: 2
name: CLK may be low for 400 ns, and no less
source: datasheet
part: tm1616
findings: {clk-low: 8}
steps:
  - bus: {clk_low: 400ns}
  - send: 40
  - expect: {findings: {clk-low: 0}}
  - bus: {clk_low: 399ns}
  - send: 40
---
format: 2
name: Until 00 is sent, GRID1 comes round only after eight slots
source: datasheet
part: tm1616
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00
  - send: 8F
  - wait: 3750us
  - expect: {pins: {grid1: 1}}
  - wait: 100us
  - expect: {pins: {grid1: 0}}
---
format: 2
name: It takes no other mode, and no read command
source: datasheet
part: tm1616
findings: {bad-command: 2}
steps:
  - send: 00
  - send: 03
  - send: 42
  - expect: {grids: 4}
---
format: 2
name: Data for a grid with no pin is hidden
source: datasheet
part: tm1616
findings: [hidden-data]
steps:
  - send: C0 00 00 00 00 00 00 00 00 3F
  - send: 8F
