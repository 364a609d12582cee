name: Digits read as text
source: assumed
findings: []
steps:
  - send: C0 3F 00 06 00 5B 00 4F 00 66 00 6D 00 7D 00
  - send: 8F
  - expect: {text: "0123456"}
  - send: C0 07 00 7F 00 6F 00 27 00 7C 00 67 00 00 00
  - expect: {text: "789769"}
  - send: C0 00 00 86 00 80 00 01 00 6D 00 63 00 39 00
  - expect: {text: " 1. .?S°C"}
---
name: Unknown RAM reads as a question mark
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: [uninit-ram]
steps:
  - send: C0 06 00
  - send: 8F
  - expect: {text: "1??????"}
