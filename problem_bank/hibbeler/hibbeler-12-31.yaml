format: 1
id: hibbeler-12-31
title: Cantilever that narrows to a point
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-31
tags: [cantilever, tapered, point-load, integration]
statement: >
  A beam of length L is built in at its right end B. It carries a downward force P at the free left end A. Its
  depth is constant and its width grows linearly from zero at A, so its second moment of area grows linearly
  to I0 at B. Its modulus is E. Integrate the bending moment to find the deflection at A.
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
