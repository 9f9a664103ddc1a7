format: 1
id: hibbeler-12-25
title: Simple span with a load that peaks at midspan
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-25
tags: [simply-supported, linear-load, elastic-curve, maximum, integration]
statement: >
  A beam of length 12 m is pinned at its left end A and rests on a roller at its right end B. It carries a
  downward load that grows linearly from zero at A to w = {w} at C (6 m from the left end) and a downward load
  that falls linearly from w at C to zero at B. EI is constant. Integrate the bending moment to find the
  elastic curve from A to C, the slope at A and the largest deflection.
symbols: {EI: force*length^2}
given: {w: 12 kN/m}
beam:
  length: 12 m
  EI: EI
  points: {A: 0, C: 6 m, B: 12 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: [0, w]}
    - {type: distributed, from: C, to: B, down: [w, 0]}
parts:
  - id: curve
    ask: deflection(x)
    over: [A, C]
    reference: (6*x^3 - x^5/60 - 540*x) kN*m^3/EI
  - id: slope_A
    ask: slope(A)
    reference: -540 kN*m^2/EI
  - id: max_deflection
    ask: max_deflection()
    reference: -2074 kN*m^3/EI
