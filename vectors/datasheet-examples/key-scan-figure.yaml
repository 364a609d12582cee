name: The strobes match the figure, whose 66 µs is 64 µs at 500 kHz
source: datasheet
findings: []
steps:
  - expect: {within: 30ms, pins: {seg1: 1}}
  - wait: 447999ns
  - expect: {pins: {seg8: 0}}
  - wait: 1ns
  - expect: {pins: {seg8: 1}}
  - wait: 3647999ns
  - expect: {pins: {seg9: 0}}
  - wait: 1ns
  - expect: {pins: {seg9: 1}}
  - wait: 4095999ns
  - expect: {pins: {seg1: 0}}
  - wait: 1ns
  - expect: {pins: {seg1: 1}}
---
name: At 485 kHz they are the figure's 66 µs and 462 µs
source: datasheet
osc: 485kHz
findings: []
steps:
  - expect: {within: 30ms, pins: {seg1: 1}}
  - wait: 65.5us
  - expect: {pins: {seg1: 1}}
  - wait: 1us
  - expect: {pins: {seg1: 0}}
  - wait: 395us
  - expect: {pins: {seg8: 0}}
  - wait: 1us
  - expect: {pins: {seg8: 1}}
