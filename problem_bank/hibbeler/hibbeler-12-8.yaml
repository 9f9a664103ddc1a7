format: 1
id: hibbeler-12-8
title: Cantilever with a force at midlength
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-8
tags: [cantilever, point-load, elastic-curve, integration]
statement: >
  A cantilever of length L is built in at its left end A and free at C. A downward force P acts at its
  midpoint B, and EI is constant. Use double integration to find the elastic curve in two parts, AB in terms
  of x1 and BC in terms of x2, both measured from A.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L/2, C: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: force, at: B, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, B]
    reference: P/(12*EI)*(2*x1^3 - 3*L*x1^2)
  - id: curve_2
    ask: deflection(x2)
    over: [B, C]
    reference: P*L^2/(48*EI)*(-6*x2 + L)
