format: 1
id: hibbeler-12-15
title: Shaft with a force on each overhang
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-15
tags: [overhang, point-load, elastic-curve, integration]
statement: >
  A shaft is pinned at A and rests on a roller at B, a distance b to the right of A. It overhangs each support
  by a length a, and downward forces P act at its free ends, D on the left and E on the right. EI is constant.
  Use double integration to find the elastic curve of DA in terms of x1, measured from D, and of AB in terms
  of x3, measured from A. Then find the slope at A and the deflection at the midpoint C.
symbols: {P: force, a: length, b: length, EI: force*length^2}
beam:
  length: 2*a + b
  EI: EI
  points: {D: 0, A: a, C: a + b/2, B: a + b, E: 2*a + b}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: D, down: P}
    - {type: force, at: E, down: P}
parts:
  - id: curve_1
    ask: deflection(x1)
    over: [D, A]
    reference: P/(6*EI)*(-x1^3 + 3*a*(a + b)*x1 - a^2*(2*b + 3*b))
    erratum: >
      The last bracket is printed as (2b + 3b) where the constant found above it has (2a + 3b). It looks like
      a slip of the scan.
  - id: curve_3
    ask: deflection(x3)
    over: [A, B]
    origin: A
    reference: P*a*x3^3/(2*EI)*(-x3 + b)
    erratum: >
      The subscript of the first x3 is printed as a cube. It looks like a slip of the scan.
  - id: slope_A
    ask: slope(A)
    reference: P*a*b/(2*EI)
  - id: deflection_C
    ask: deflection(C)
    reference: P*a*b^2/(8*EI)
