format: 1
id: hibbeler-12-73
title: Shaft with two clockwise couples
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-73
tags: [simply-supported, couple, moment-area]
statement: >
  A shaft runs in bearings at its ends, A on the left and B on the right, which are 2a apart and act as simple
  supports. Two clockwise couples M0 act on it, one at midspan C and one at B, and EI is constant. Use the
  moment-area theorems to find the slope at A and the deflection at C.
assumed: >
  The couples are inferred from the printed moment diagram. Where the source prints only a size, the sign is
  added here.
symbols: {M0: force*length, a: length, EI: force*length^2}
beam:
  length: 2*a
  EI: EI
  points: {A: 0, C: a, B: 2*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: C, cw: M0}
    - {type: couple, at: B, cw: M0}
parts:
  - id: slope_A
    ask: slope(A)
    reference: 5*M0*a/(12*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: M0*a^2/(4*EI)
