format: 2
name: Every LED is lit, at full brightness
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
