format: 1
id: hibbeler-12-48
title: Uniform load and an off-centre force
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-48
tags: [simply-supported, point-load, uniform-load, macaulay]
statement: >
  A beam of span 8 m is pinned at its left end A and rests on a roller at its right end B. It carries a
  uniform downward load w = {w} along its whole length and a downward force P = {P} at C, 3 m from A. EI is
  constant. Use Macaulay brackets to find the slopes at A and B and the deflection at C.
symbols: {EI: force*length^2}
given: {w: 12 kN/m, P: 30 kN}
beam:
  length: 8 m
  EI: EI
  points: {A: 0, C: 3 m, B: 8 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -378 kN*m^2/EI
  - id: slope_B
    ask: slope(B)
    reference: 359 kN*m^2/EI
  - id: deflection_C
    ask: deflection(C)
    reference: -874 kN*m^3/EI
