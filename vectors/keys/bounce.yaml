format: 2
name: A key that bounces for less than a round is one press, and none is missed
source: assumed
part: [tm1668, tm1638]
findings: []
steps:
  - press: {key: K1/KS1, bounce: 3ms}
  - wait: 25ms
  - read: 1
  - release: {key: K1/KS1, bounce: 3ms}
  - wait: 25ms
  - read: 1
  - expect: {read: 00}
