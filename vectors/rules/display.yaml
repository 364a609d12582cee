name: Turning on over an unknown byte warns each time
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: {uninit-ram: 2}
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - send: 8E
  - send: 80
  - send: 88
  - send: CD 00
  - send: 80
  - send: 88
---
name: Grids that are not scanned need not be written
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: []
steps:
  - send: 00
  - send: C0 00 00 00 00 00 00 00 00
  - send: 8F
---
name: Data with the display never turned on is left off
source: datasheet
part: all
findings: {display-left-off: 1}
steps:
  - send: C0 01
---
name: So is a mode change after the last on command
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: {display-left-off: 1}
steps:
  - send: 80
  - send: C0 3F 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
  - send: 02
---
name: A display that was turned off on purpose is not, nor is a blank one
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: []
steps:
  - send: C0 3F
  - send: 80
  - send: 02
---
name: Blank RAM with the display off is no finding
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: []
steps:
  - send: C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00
---
name: Data on a grid that the mode does not scan is hidden
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: {hidden-data: 1}
steps:
  - send: 00
  - send: C0 00 00 00 00 00 00 00 00 01
  - send: 8F
---
name: Zeros there are not
source: datasheet
part: [tm1668, tm1668-v1, hd1668, tm1627, tm1628, pt6964]
findings: []
steps:
  - send: 00
  - send: C0 00 00 00 00 00 00 00 01 00 00 00 00 00 00
  - send: 8F
---
name: Clocks with STB low from the start are ignored, with one warning
source: datasheet
part: all
findings: {no-strobe-edge: 1}
steps:
  - power: off
  - pins: {stb: 0}
  - shift: 55
  - power: on
  - shift: C3 11
  - expect: {address: 00, ram: "?? ?? ?? ??"}
  - send: C4
  - expect: {address: 04}
---
name: Raising STB before the first clock cures it
source: datasheet
part: all
findings: []
steps:
  - power: off
  - pins: {stb: 0}
  - power: on
  - pins: {clk: 0}
  - wait: 1us
  - pins: {stb: 1}
  - shift: 00
  - send: C4
