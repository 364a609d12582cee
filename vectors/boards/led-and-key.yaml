# For --part tm1638. The wiring is as the public drivers maxint-rd/TM16xx and
# gavinlyonsrepo/TM1638plus address it.
name: The LED&KEY module
digits: [1, 2, 3, 4, 5, 6, 7, 8]
leds:
  LED1: GRID1/SEG9
  LED2: GRID2/SEG9
  LED3: GRID3/SEG9
  LED4: GRID4/SEG9
  LED5: GRID5/SEG9
  LED6: GRID6/SEG9
  LED7: GRID7/SEG9
  LED8: GRID8/SEG9
keys: {S1: K3/KS1, S2: K3/KS3, S3: K3/KS5, S4: K3/KS7, S5: K3/KS2, S6: K3/KS4, S7: K3/KS6, S8: K3/KS8}
