name: clk-low of 500 ns passes
source: datasheet
part: [tm1668, hd1668, tm1628, tm1620]
bus: {clk_low: 500ns}
findings: []
steps:
  - send: C5
  - expect: {address: 05}
---
name: clk-low of 499.999 ns fails
source: datasheet
part: [tm1668, hd1668, tm1628, tm1620]
bus: {clk_low: 499.999ns}
findings: {clk-low: 8}
steps:
  - send: C5
  - expect: {address: 05}
---
name: clk-low of 400 ns passes
source: datasheet
part: [tm1668-v1, tm1627, tm1638, pt6961, pt6964]
bus: {clk_low: 400ns}
findings: []
steps:
  - send: C5
  - expect: {address: 05}
---
name: clk-low of 399.999 ns fails
source: datasheet
part: [tm1668-v1, tm1627, tm1638, pt6961, pt6964]
bus: {clk_low: 399.999ns}
findings: {clk-low: 8}
steps:
  - send: C5
  - expect: {address: 05}
