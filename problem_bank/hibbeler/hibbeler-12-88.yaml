format: 1
id: hibbeler-12-88
title: Steel cantilever with two forces
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-88
tags: [cantilever, steel-shape, point-load, section, superposition]
statement: >
  A W10x15 steel cantilever of length 12 ft is built in at its left end A and free at B. Downward forces
  P1 = {P1} and P2 = {P2} act at the midpoint C and at B. Take E = {E} and I = {I}. Use superposition to find
  the deflection and the slope at B.
assumed: >
  The working gives the length as 12, and labels its results in inches in some lines and in feet in another.
  It is taken as 12 ft: that is the length of the same cantilever in 12-82, and a beam 10 in deep and 12 in
  long would not be slender. Where the source prints only a size, the sign is added here.
given: {P1: 4 kip, P2: 6 kip, E: 29000 ksi, I: 68.9 in^4}
beam:
  length: 12 ft
  E: E
  section: {shape: W10x15}
  points: {A: 0, C: 6 ft, B: 12 ft}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: B, down: P2}
parts:
  - id: deflection_B
    ask: deflection(B)
    reference: -0.00209 in
    erratum: >
      The working puts the 12 ft length into its formulas as 12 in, so the printed deflection is 1728 times
      too small. It is an error in the working, if the length is in feet as assumed.
  - id: slope_B
    ask: slope(B)
    reference: -0.252e-3 rad
    erratum: >
      The working puts the 12 ft length into its formulas as 12 in, so the printed slope is 144 times too
      small. It is an error in the working, if the length is in feet as assumed.
