format: 1
id: hibbeler-12-20
title: Overhang with a force and a couple at its tip
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-20
tags: [overhang, point-load, couple, elastic-curve, integration]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, 20 ft from A, and overhangs B by 10 ft to its
  free end C. A downward force P = {P} and a clockwise couple M0 = {M0} both act at C, and EI is constant. Use
  double integration to find the elastic curve in two parts: AB in terms of x1, measured from A, and BC in
  terms of x2, measured from C. Then find the slope at A and the deflection at C.
symbols: {EI: force*length^2}
given: {P: 8 kip, M0: 20 kip*ft}
beam:
  length: 30 ft
  EI: EI
  points: {A: 0, B: 20 ft, C: 30 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: couple, at: C, cw: M0}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, B]
    reference: (-5/6*x1^3 + 333*x1) kip*ft^3/EI
  - id: curve_2
    ask: deflection(x2)
    over: [B, C]
    origin: C
    reference: (-4/3*x2^3 - 10*x2^2 + 1267*x2 - 10333) kip*ft^3/EI
  - id: slope_A
    ask: slope(A)
    reference: 333 kip*ft^2/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -10333 kip*ft^3/EI
