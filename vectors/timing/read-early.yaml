name: Sampling 300 ns after CLK falls passes
source: datasheet
part: [tm1668, tm1668-v1, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: []
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - sample: dio
  - pins: {clk: 0}
  - wait: 300ns
  - sample: dio
---
name: Sampling 299.999 ns after CLK falls fails
source: datasheet
part: [tm1668, tm1668-v1, tm1627, tm1628, tm1638, pt6961, pt6964]
findings: {read-early: 1}
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - sample: dio
  - pins: {clk: 0}
  - wait: 299.999ns
  - sample: dio
---
name: Sampling 75 ns after CLK falls passes
source: datasheet
part: hd1668
findings: []
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - sample: dio
  - pins: {clk: 0}
  - wait: 75ns
  - sample: dio
---
name: Sampling 74.999 ns after CLK falls fails
source: datasheet
part: hd1668
findings: {read-early: 1}
steps:
  - wait: 2us
  - pins: {stb: 0}
  - shift: 42
  - wait: 1us
  - pins: {dio: z}
  - wait: 2us
  - sample: dio
  - pins: {clk: 0}
  - wait: 74.999ns
  - sample: dio
