format: 1
id: hibbeler-12-20
title: Overhang with a force and a couple at its tip
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-20
tags: [overhang, point-load, couple, elastic-curve, integration]
statement: >
  A beam of length 30 ft is pinned at its left end A and rests on a roller at B (20 ft from the left end). It
  carries a downward force P = {P} at the free right end C and a clockwise couple M0 = {M0} at C. EI is
  constant. Integrate the bending moment to find the elastic curve from A to B in terms of x1 (measured from
  the left end) and from B to C in terms of x2 (measured from C), the slope at A and the deflection at C.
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
