format: 1
id: hibbeler-12-42
title: Equal forces at the third points
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-42
tags: [simply-supported, point-load, elastic-curve, maximum, macaulay]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. Downward forces P act
  at C and D, which divide the span into thirds, and EI is constant. Use Macaulay brackets to find the elastic
  curve, the slope at A and the largest deflection.
assumed: >
  The scan prints the Macaulay brackets of the curve as round ones; they are restored in the reference.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/3, D: 2*L/3, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
    - {type: force, at: D, down: P}
parts:
  - id: curve
    ask: deflection(x)
    reference: P/(18*EI)*(3*x^3 - 3*<x - L/3>^3 - 3*<x - 2*L/3>^3 - 2*L^2*x)
  - id: slope_A
    ask: slope(A)
    reference: -P*L^2/(9*EI)
  - id: max_deflection
    ask: max_deflection()
    reference: -23*P*L^3/(648*EI)
