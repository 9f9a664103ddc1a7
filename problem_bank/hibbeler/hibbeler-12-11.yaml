format: 1
id: hibbeler-12-11
title: Simple span with a force at a third point
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-11
tags: [simply-supported, point-load, elastic-curve, maximum, integration]
statement: >
  A beam of length 3a is pinned at its left end A and rests on a roller at its right end B. It carries a
  downward force P at C (a from the left end). EI is constant. Integrate the bending moment to find the
  elastic curve from A to C in terms of x1 (measured from the left end) and from C to B in terms of x2
  (measured from the left end), and the largest deflection.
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
