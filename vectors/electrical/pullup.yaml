format: 2
name: 10 kΩ is in range
source: datasheet
part: [tm1668-v1, hd1668]
board: {supply: 5V, pullup: 10k}
findings: []
steps:
  - send: 40
---
format: 2
name: An ohm more is not
source: datasheet
part: [tm1668-v1, hd1668]
board: {supply: 5V, pullup: 10001}
findings: {pullup-range: 1}
steps:
  - send: 40
---
format: 2
name: 1 kΩ is in range
source: datasheet
part: hd1668
board: {supply: 5V, pullup: 1k}
findings: []
steps:
  - send: 40
---
format: 2
name: An ohm less is not
source: datasheet
part: hd1668
board: {supply: 5V, pullup: 999}
findings: {pullup-range: 1}
steps:
  - send: 40
---
format: 2
name: Nor is none
source: datasheet
part: tm1668-v1
board: {supply: 5V, pullup: none}
findings: {pullup-range: 1}
steps:
  - send: 40
---
format: 2
name: A part with its own, or with no keys, needs none
source: datasheet
part: [tm1668, tm1627, fd628, aip1628, tm1618, aip1618, fd620, tm1616]
board: {supply: 5V, pullup: 1M}
findings: []
steps:
  - send: 40
---
format: 2
name: 4.6 V across 1150 Ω is the 4 mA that DIO can sink
source: datasheet
part: tm1668-v1
board: {supply: 5V, pullup: 1150}
findings: []
steps:
  - send: 40
---
format: 2
name: An ohm less is too strong
source: datasheet
part: tm1668-v1
board: {supply: 5V, pullup: 1149}
findings: {pullup-range: 1}
steps:
  - send: 40
---
format: 2
name: The part's own 10 kΩ takes 0.46 mA of that, which leaves 1300 Ω
source: datasheet
part: tm1627
board: {supply: 5V, pullup: 1300}
findings: []
steps:
  - send: 40
---
format: 2
name: An ohm less is too strong there
source: datasheet
part: tm1627
board: {supply: 5V, pullup: 1299}
findings: {pullup-range: 1}
steps:
  - send: 40
