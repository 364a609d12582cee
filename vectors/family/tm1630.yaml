format: 2
name: The TM1630 starts with 5 grids
source: assumed
part: tm1630
findings: []
steps:
  - expect: {grids: 5}
---
format: 2
name: Its mode 0 scans 4 grids and shows the bits 20FE
source: datasheet
part: tm1630
findings: []
steps:
  - send: 00
  - send: C0 FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {within: 30ms, pins: {grid4: 0}}
  - expect: {grids: 4, pins: {seg2: 1, seg3: 1, seg4: 1, seg5: 1, seg6: 1, seg7: 1, seg8: 1, seg14: 1}}
---
format: 2
name: Its mode 3 scans 5 grids and shows the bits 00FE
source: datasheet
part: tm1630
findings: []
steps:
  - send: 03
  - send: C0 FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {within: 30ms, pins: {grid5: 0}}
  - expect: {grids: 5, pins: {seg2: 1, seg3: 1, seg4: 1, seg5: 1, seg6: 1, seg7: 1, seg8: 1, seg14: 0}}
---
format: 2
name: It has 10 bytes
source: datasheet
part: tm1630
findings: {address-range: 1}
steps:
  - send: C9 00 22
  - expect: {address: 0A}
---
format: 2
name: A slot lasts 512 µs
source: assumed
part: tm1630
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {within: 30ms, pins: {grid2: 0}}
  - wait: 511us
  - expect: {pins: {grid3: 1}}
  - wait: 2us
  - expect: {pins: {grid3: 0}}
---
format: 2
name: Its keys on K2 run from KS2 to KS8, in 4 bytes
source: datasheet
part: tm1630
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00
  - send: 88
  - press: K2/KS2
  - wait: 25ms
  - read: 4
  - expect: {read: 10 00 00 00}
  - release: K2/KS2
  - press: K2/KS3
  - wait: 25ms
  - read: 4
  - expect: {read: 00 02 00 00}
  - release: K2/KS3
  - press: K2/KS8
  - wait: 25ms
  - read: 4
  - expect: {read: 00 00 00 10}
  - release: K2/KS8
---
format: 2
name: One byte more is an overrun
source: datasheet
part: tm1630
findings: [read-overrun]
steps:
  - read: 5
---
format: 2
name: The wait before a key read is 2 µs
source: datasheet
part: tm1630
findings: {read-wait: 1}
steps:
  - bus: {read_wait: 2000ns}
  - read: 1
  - expect: {findings: {read-wait: 0}}
  - bus: {read_wait: 1999ns}
  - read: 1
---
format: 2
name: CLK may be low for 500 ns, and no less
source: datasheet
part: tm1630
findings: {clk-low: 8}
steps:
  - bus: {clk_low: 500ns}
  - send: 40
  - expect: {findings: {clk-low: 0}}
  - bus: {clk_low: 499ns}
  - send: 40
---
format: 2
name: With no SEG1, a 0 is 7E
source: datasheet
part: tm1630
findings: []
steps:
  - send: C0 7E 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {text: "0"}
---
format: 2
name: 01 selects five grids too
source: seen
part: tm1630
findings: []
steps:
  - send: 00
  - send: 01
  - expect: {grids: 5}
---
format: 2
name: Its keys are latched after two cycles of six slots
source: datasheet
part: tm1630
findings: []
steps:
  - press: K2/KS2
  - wait: 6ms
  - read: 1
  - expect: {read: 00}
  - wait: 100us
  - read: 1
  - expect: {read: 10}
