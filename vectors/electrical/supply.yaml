format: 2
name: 3 V is in range
source: datasheet
part: tm1668
board: {supply: 3V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt under 3 V is not
source: datasheet
part: tm1668
board: {supply: 2.999V}
findings: {supply-range: 1}
steps:
  - send: 40
---
format: 2
name: 6 V is in range
source: datasheet
part: tm1668
board: {supply: 6V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt over 6 V is not
source: datasheet
part: tm1668
board: {supply: 6.001V}
findings: {supply-range: 1}
steps:
  - send: 40
---
format: 2
name: 4.5 V is in range
source: datasheet
part: [tm1668-v1, hd1668]
board: {supply: 4.5V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt under 4.5 V is not
source: datasheet
part: [tm1668-v1, hd1668]
board: {supply: 4.499V}
findings: {supply-range: 1}
steps:
  - send: 40
---
format: 2
name: 5.5 V is in range
source: datasheet
part: [tm1668-v1, hd1668]
board: {supply: 5.5V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt over 5.5 V is not
source: datasheet
part: [tm1668-v1, hd1668]
board: {supply: 5.501V}
findings: {supply-range: 1}
steps:
  - send: 40
---
format: 2
name: 3 V is in range
source: datasheet
part: tm1627
board: {supply: 3V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt under 3 V is not
source: datasheet
part: tm1627
board: {supply: 2.999V}
findings: {supply-range: 1}
steps:
  - send: 40
---
format: 2
name: 7 V is in range
source: datasheet
part: tm1627
board: {supply: 7V}
findings: []
steps:
  - send: 40
---
format: 2
name: A millivolt over 7 V is not
source: datasheet
part: tm1627
board: {supply: 7.001V}
findings: {supply-range: 1}
steps:
  - send: 40
---
format: 2
name: With no supply, no electrical rule applies
source: datasheet
part: tm1668-v1
board: {host_supply: 1V, pullup: 1M}
findings: []
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
