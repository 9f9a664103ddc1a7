format: 1
id: hibbeler-12-6
title: Overhang with an end force (curves and largest deflection)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-6
tags: [overhang, point-load, elastic-curve, maximum, integration]
statement: >
  A beam is pinned at its left end A, rests on a roller at B, a distance L from A, and overhangs B by L/2 to
  its free end C. A downward force P acts at C, and EI is constant. Use double integration to find the elastic
  curve in two parts, AB in terms of x1 and BC in terms of x3, both measured from A. Then find the largest
  deflection.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: 3*L/2
  EI: EI
  points: {A: 0, B: L, C: 3*L/2}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, B]
    reference: P*x1/(12*EI)*(-x1^2 + L^2)
  - id: curve_3
    ask: deflection(x3)
    over: [B, C]
    reference: P/(12*EI)*(2*x3^3 - 9*L*x3^2 + 10*L^2*x3 - 3*L^3)
  - id: max_deflection
    ask: max_deflection()
    reference: -P*L^3/(8*EI)
