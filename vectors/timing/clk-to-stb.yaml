name: clk-to-stb of 1000 ns passes
source: datasheet
part: all
bus: {clk_to_stb: 1000ns}
findings: []
steps:
  - send: C5
  - expect: {address: 05}
---
name: clk-to-stb of 999.999 ns fails
source: datasheet
part: all
bus: {clk_to_stb: 999.999ns}
findings: {clk-to-stb: 1}
steps:
  - send: C5
  - expect: {address: 05}
