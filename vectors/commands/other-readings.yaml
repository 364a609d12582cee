format: 2
name: Under the other reading, a repeated mode switches the display off
source: assumed
part: [tm1668, tm1630]
assume: mode-repeat-blanks
findings: [display-left-off]
steps:
  - send: C0 06 00 00 00 00 00 00 00 00 00
  - send: 00
  - send: 8F
  - send: 00
  - expect: {on: false, grids: 4, ram: {00: 06}}
---
format: 2
name: Under the other reading, the address goes from the last byte to the first
source: assumed
part: [tm1668, hd1668, tm1616]
assume: address-wraps
findings: []
steps:
  - send: CD 00 00 00
  - expect: {address: 02, ram: {00: 00, 01: 00, 02: "??"}}
---
format: 2
name: An address past the end still takes no data
source: assumed
part: tm1668
assume: address-wraps
findings: {address-range: 2}
steps:
  - send: CE 11 22
  - expect: {address: 0E, ram: {00: "??"}}
