name: Edges outside a frame have no limits
source: seen
part: all
findings: [reserved-bits]
steps:
  - pins: {stb: 1}
  - bus: {clock: 50MHz}
  - shift: 55 AA
  - wait: 1us
  - pins: {clk: 0}
  - wait: 1ns
  - pins: {stb: 0}
  - wait: 1ns
  - pins: {clk: 1}
  - wait: 1us
  - bus: {}
  - repeat: {times: 7, steps: [{pins: {clk: 0}}, {wait: 2us}, {pins: {clk: 1}}, {wait: 2us}]}
  - pins: {clk: 0}
  - wait: 1ns
  - pins: {stb: 1}
  - wait: 1ns
  - pins: {clk: 1}
  - sample: dio
---
name: Hold counts only the first change, and only inside the frame
source: assumed
part: all
findings: {hold: 1, clk-to-stb: 1}
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: C0
  - wait: 10ns
  - pins: {dio: 0}
  - wait: 10ns
  - pins: {dio: 1}
  - wait: 2us
  - pins: {stb: 1}
  - wait: 2us
  - wait: 2us
  - pins: {stb: 0}
  - shift: C0
  - wait: 10ns
  - pins: {stb: 1}
  - wait: 10ns
  - pins: {dio: 0}
---
name: Key bits have no setup or hold
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: []
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - pins: {clk: 0}
  - wait: 1us
  - pins: {dio: 0}
  - pins: {dio: z}
  - pins: {clk: 1}
  - pins: {dio: 0}
  - pins: {dio: z}
