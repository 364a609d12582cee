name: Digits and segments may be in any order
source: assumed
part: all
board: {digits: [2, 1], segments: {a: 8, b: 7, c: 6, d: 5, e: 4, f: 3, g: 2, dp: 1}}
findings: []
steps:
  - send: C0 60 00 DA 00
  - send: 8F
  - expect: {text: "21"}
---
name: Only wired LEDs count as uninitialised
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
board: ../boards/cooker.yaml
findings: []
steps:
  - send: 44
  - send: C0 06
  - send: C2 DB
  - send: C4 3F
  - send: C6 3F
  - send: C8 06
  - send: 8F
  - expect: {text: "12:00", leds: [timer, done]}
  - expect: {leds: {heat: off, done: on}}
---
name: An unwritten lamp does count
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, tm1638, pt6961, pt6964]
board: ../boards/cooker.yaml
findings: [uninit-ram]
steps:
  - send: C0 00 00 00 00 00 00 00 00
  - send: 8F
---
name: Keys have names
source: assumed
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
board: ../boards/cooker.yaml
findings: []
steps:
  - press: [start, minus]
  - wait: 20ms
  - read: 2
  - expect: {read: 01 08}
