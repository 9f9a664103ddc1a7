format: 1
id: hibbeler-12-13
title: Bar with a guided end (integration)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-13
tags: [point-load, guided-support, integration]
statement: >
  A bar of length L rests on a roller at its left end A. At its right end B, a guide lets it slide up and down
  but not turn. A downward force P acts at the midpoint C, and EI is constant. Use double integration to find
  the slope at A and the deflection at C.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: roller, at: A}
    - {type: guided, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -3*P*L^2/(8*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: -P*L^2/(6*EI)
    erratum: >
      It is printed with L^2 for L^3, so it is not a length. The line above it is right, so it looks like a
      slip of the scan.
