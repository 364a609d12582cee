name: clk-high of 500 ns passes
source: datasheet
part: [tm1668, hd1668, tm1628, tm1620]
bus: {clk_high: 500ns}
findings: []
steps:
  - send: C5
  - expect: {address: 05}
---
name: clk-high of 499.999 ns fails
source: datasheet
part: [tm1668, hd1668, tm1628, tm1620]
bus: {clk_high: 499.999ns}
findings: {clk-high: 7}
steps:
  - send: C5
  - expect: {address: 05}
---
name: clk-high of 400 ns passes
source: datasheet
part: [tm1668-v1, tm1627, tm1638, pt6961, pt6964]
bus: {clk_high: 400ns}
findings: []
steps:
  - send: C5
  - expect: {address: 05}
---
name: clk-high of 399.999 ns fails
source: datasheet
part: [tm1668-v1, tm1627, tm1638, pt6961, pt6964]
bus: {clk_high: 399.999ns}
findings: {clk-high: 7}
steps:
  - send: C5
  - expect: {address: 05}
