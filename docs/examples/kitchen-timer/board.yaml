digits: [1, 2, 3, 4]
colons: {after: 2, led: GRID2/SEG8}
segments: {a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7}
leds: {heat: GRID5/SEG1, timer: GRID5/SEG2, done: GRID5/SEG3}
keys: {start: K1/KS1, stop: K1/KS2, plus: K1/KS3, minus: K1/KS4}
capacitance: 100pF
