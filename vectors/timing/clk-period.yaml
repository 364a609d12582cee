name: clk-period of 1000 ns passes
source: datasheet
part: [tm1668-v1, tm1627, tm1638]
bus: {clk_low: 500ns, clk_high: 500ns}
findings: []
steps:
  - send: C5
---
name: clk-period of 999.999 ns fails
source: datasheet
part: [tm1668-v1, tm1627, tm1638]
bus: {clk_low: 500ns, clk_high: 499.999ns}
findings: {clk-period: 7}
steps:
  - send: C5
---
name: clk-period of 1000 ns passes where each half must be 500 ns
source: datasheet
part: [tm1668, hd1668, tm1628, tm1620]
bus: {clock: 1MHz}
findings: []
steps:
  - send: C5
---
name: There a shorter period breaks a half too
source: datasheet
part: [tm1668, hd1668, tm1628, tm1620]
bus: {clk_low: 500ns, clk_high: 499.999ns}
findings: {clk-period: 7, clk-high: 7}
steps:
  - send: C5
---
name: The Princeton parts have no limit on the period
source: datasheet
part: [pt6961, pt6964]
bus: {clk_low: 400ns, clk_high: 400ns}
findings: []
steps:
  - send: C5
