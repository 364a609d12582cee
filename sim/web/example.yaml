# Change anything, and the panel follows.
# Try 88 for 8F, or 2MHz for the clock.
format: 2
name: A cooker shows 12:00
board: cooker
bus: {clock: 500kHz}
steps:
  - send: 01             # five grids
  - send: 40             # write, address rising
  - send: C0 06 00 DB 00 3F 00 3F 00 01 00
  - send: 8F             # on, at full brightness
  - expect: {text: "12:00", leds: [heat]}
