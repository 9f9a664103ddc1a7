format: 1
id: hibbeler-12-33
title: Diamond-shaped plate on two supports
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-33
tags: [simply-supported, tapered, point-load, integration]
statement: >
  A beam of length L is pinned at its left end A and rests on a roller at its right end B. It carries a
  downward force P at C (L/2 from the left end). Its depth is constant and its width grows linearly from zero
  at each end, so its second moment of area grows linearly to Ic at C. Its modulus is E. Integrate the bending
  moment to find the deflection at C.
symbols: {P: force, L: length, E: stress, Ic: length^4}
beam:
  length: L
  EI:
    - {from: A, to: C, EI: 2*E*Ic*x/L}
    - {from: C, to: B, EI: 2*E*Ic*(L - x)/L}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -P*L^3/(32*E*Ic)
