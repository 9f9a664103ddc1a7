format: 1
id: hibbeler-12-83
title: Cantilever with a tip force and an inner load
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-83
tags: [cantilever, point-load, uniform-load, moment-area]
statement: >
  A cantilever of length 2a is built in at its left end A and free at C. A uniform downward load w acts from A
  to the midpoint B, and a downward force P acts at C. EI is constant. Use the moment-area theorems to find
  the slope and the deflection at C.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, w: force/length, a: length, EI: force*length^2}
beam:
  length: 2*a
  EI: EI
  points: {A: 0, B: a, C: 2*a}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: C, down: P}
parts:
  - id: slope_C
    ask: slope(C)
    reference: -a^2/(6*EI)*(12*P + 7*w*a)
    erratum: >
      The term in w is printed as 7wa, but the areas on the line above give wa. The 7 belongs to the
      deflection that follows, so it looks like a slip in copying rather than in the working.
  - id: deflection_C
    ask: deflection(C)
    reference: -a^3/(24*EI)*(64*P + 7*w*a)
