format: 1
id: hibbeler-12-11
title: Simple span with a force at a third point
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-11
tags: [simply-supported, point-load, elastic-curve, maximum, integration]
statement: >
  A beam of span 3a is pinned at its left end A and rests on a roller at its right end B. A downward force P
  acts at C, a distance a from A, and EI is constant. Use double integration to find the elastic curve in two
  parts, AC in terms of x1 and CB in terms of x2, both measured from A. Then find the largest deflection.
symbols: {P: force, a: length, EI: force*length^2}
beam:
  length: 3*a
  EI: EI
  points: {A: 0, C: a, B: 3*a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [A, C]
    reference: P/(9*EI)*(x1^3 - 5*a^2*x1)
  - id: curve_2
    ask: deflection(x2)
    over: [C, B]
    reference: P/(18*EI)*(-x2^3 + 9*a*x2^2 - 19*a^2*x2 + 3*a^3)
  - id: max_deflection
    ask: max_deflection()
    reference: -0.484*P*a^3/EI
