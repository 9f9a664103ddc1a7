format: 1
id: hibbeler-12-31
title: Cantilever that narrows to a point
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-31
tags: [cantilever, tapered, point-load, integration]
statement: >
  A cantilever of length L is free at its left end A and built in at B. Its depth is constant but its width
  tapers to a point at A, so that its second moment of area grows linearly from zero at A to I0 at B. Its
  modulus is E, and a downward force P acts at A. Use double integration to find the deflection at A.
symbols: {P: force, L: length, E: stress, I0: length^4}
beam:
  length: L
  EI: E*I0*x/L
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: B}
  loads:
    - {type: force, at: A, down: P}
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -P*L^3/(2*E*I0)
