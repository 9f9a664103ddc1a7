format: 1
id: hibbeler-12-25
title: Simple span with a load that peaks at midspan
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-25
tags: [simply-supported, linear-load, elastic-curve, maximum, integration]
statement: >
  A beam of span 12 m is pinned at its left end A and rests on a roller at its right end B. A downward load
  grows linearly from zero at each end to w = {w} at midspan C, and EI is constant. Use double integration to
  find the elastic curve from A to C, the slope at A and the largest deflection.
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
