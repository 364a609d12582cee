format: 2
name: All 70 LEDs on 5 V pass both limits
source: assumed
part: tm1668
board: {supply: 5V}
findings: {grid-current: 1, dissipation: 1}
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - expect: {findings: {grid-current: 1, dissipation: 0}}
  - wait: 1s
  - expect: {findings: {dissipation: 1}}
  - wait: 1h
---
format: 2
name: Eight SEGs at 25 mA are just within a grid
source: assumed
part: tm1668-v1
board: {supply: 5V, led_drop: 3V}
findings: []
steps:
  - send: C0 FF 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
---
format: 2
name: With a millivolt more across them they are not
source: assumed
part: tm1668-v1
board: {supply: 5.001V, led_drop: 3V}
findings: {grid-current: 1}
steps:
  - send: C0 FF 00 00 00 00 00 00 00 00 00 00 00 00 00
  - send: 8F
---
format: 2
name: Only LEDs that the board has draw current
source: assumed
part: tm1668
board: {supply: 5V, leds: {a: GRID1/SEG1}}
findings: []
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
---
format: 2
name: 48 LEDs at 3 V and 30 mA, for 10/16 of a slot in seven, are 386 mW
source: assumed
part: tm1668-v1
board: {supply: 5V}
findings: [grid-current]
steps:
  - send: 02
  - send: C0 FF 00 FF 00 FF 00 FF 00 FF 00 FF 00
  - send: 8B
  - wait: 2s
---
format: 2
name: So 50 are 402 mW
source: assumed
part: tm1668-v1
board: {supply: 5V}
findings: [grid-current, dissipation]
steps:
  - send: 02
  - send: C0 FF 03 FF 00 FF 00 FF 00 FF 00 FF 00
  - send: 8B
  - wait: 2s
---
format: 2
name: 804 mW for 497 ms is under 400 mW over a second
source: assumed
part: tm1668
board: {supply: 5V}
findings: [grid-current]
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - wait: 497ms
  - send: 80
---
format: 2
name: For 498 ms it is over
source: assumed
part: tm1668
board: {supply: 5V}
findings: [grid-current, dissipation]
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - wait: 498ms
  - send: 80
---
format: 2
name: Bursts in different seconds do not add up
source: assumed
part: tm1668
board: {supply: 5V}
findings: [grid-current]
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - repeat: {times: 3, steps: [{send: 8F}, {wait: 400ms}, {send: 80}, {wait: 1s}]}
---
format: 2
name: The last picture stays after the run, and so has its second
source: assumed
part: tm1668
board: {supply: 5V}
findings: [grid-current, dissipation]
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
---
format: 2
name: The HD1668 takes 470 mA in a grid, and gives no limit of power
source: assumed
part: hd1668
board: {supply: 5V}
findings: []
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
