name: A common-cathode 0
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627]
board: ../boards/common-cathode.yaml
findings: []
steps:
  - send: C0 3F 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - expect: {text: "0"}
---
name: A common-anode 0
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627]
board: ../boards/common-anode.yaml
findings: []
steps:
  - send: C0 01 00 01 00 01 00 01 00 01 00 01 00 00 00
  - send: 8F
  - expect: {text: "0"}
