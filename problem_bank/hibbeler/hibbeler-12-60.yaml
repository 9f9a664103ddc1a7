format: 1
id: hibbeler-12-60
title: Shaft with sagging couples on two overhangs
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-60
tags: [overhang, couple, maximum, moment-area]
statement: >
  A shaft runs in bearings at A and at B, 4 ft to the right of A, which act as simple supports. It overhangs
  each by 2 ft, to the free ends C on the left and D on the right. Two couples of size M0 = {M0} act on it,
  clockwise at C and counterclockwise at D. EI is constant. Use the moment-area theorems to find the slope at
  A and the largest deflection.
assumed: >
  The 2 ft overhangs and the sense of the couples are inferred from the size and direction of the printed
  deflection. Where the source prints only a size, the sign is added here.
symbols: {EI: force*length^2}
given: {M0: 50 lb*ft}
beam:
  length: 8 ft
  EI: EI
  points: {C: 0, A: 2 ft, B: 6 ft, D: 8 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: C, cw: M0}
    - {type: couple, at: D, ccw: M0}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -100 lb*ft^2/EI
  - id: max_deflection
    ask: max_deflection()
    reference: 300 lb*ft^3/EI
