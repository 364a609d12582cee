format: 2
name: A 3.3 V host misses the high of a 5 V chip
source: datasheet
part: tm1668
board: {supply: 5V, host_supply: 3.3V}
findings: {input-level: 1}
steps:
  - send: 40
  - send: 40
---
format: 2
name: 0.7 VDD is a high
source: datasheet
part: tm1668
board: {supply: 5V, host_supply: 3.5V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt less is not
source: datasheet
part: tm1668
board: {supply: 5V, host_supply: 3.499V}
findings: {input-level: 1}
steps:
  - send: 40
---
format: 2
name: The PT6964 needs 0.8 VDD
source: datasheet
part: pt6964
board: {supply: 5V, host_supply: 3.999V}
findings: {input-level: 1}
steps:
  - send: 40
---
format: 2
name: VDD + 0.5 V is allowed
source: datasheet
part: tm1668
board: {supply: 3.3V, host_supply: 3.8V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt more is not
source: datasheet
part: tm1668
board: {supply: 3.3V, host_supply: 3.801V}
findings: {input-level: 1}
steps:
  - send: 40
---
format: 2
name: A host that only pulls low leaves the high to the pull-ups
source: assumed
part: tm1668-v1
board: {supply: 5V, host_supply: 3.3V, clk: {pullup: 10k}, stb: {pullup: 10k}}
bus: {drive: open-drain}
findings: []
steps:
  - send: 40
---
format: 2
name: It is no help if only DIO is open-drain
source: datasheet
part: tm1668-v1
board: {supply: 5V, host_supply: 3.3V}
bus: {drive: open-drain}
findings: {input-level: 1}
steps:
  - send: 40
