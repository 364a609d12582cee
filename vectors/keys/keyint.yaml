name: KEYINT idles high
source: datasheet
part: tm1627
findings: []
steps:
  - repeat: {times: 200, steps: [{wait: 50us}, {expect: {pins: {keyint: 1}}}]}
---
name: KEYINT is low while a strobe with a key down is high
source: assumed
part: tm1627
findings: []
steps:
  - press: K2/KS3
  - expect: {within: 30ms, pins: {seg2: 1}}
  - expect: {pins: {keyint: 1}}
  - expect: {within: 30ms, pins: {seg3: 1}}
  - expect: {pins: {keyint: 0}}
  - release: K2/KS3
  - expect: {pins: {keyint: 1}}
  - press: K1/KS3
  - expect: {pins: {keyint: 0}}
  - expect: {within: 30ms, pins: {seg3: 0}}
  - expect: {pins: {keyint: 1}}
---
name: A lit segment on a pressed key's line does not pull KEYINT
source: assumed
part: tm1627
findings: []
steps:
  - send: C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF
  - send: 8F
  - press: K1/KS1
  - expect: {within: 30ms, pins: {grid3: 0}}
  - expect: {pins: {seg1: 1, keyint: 1}}
