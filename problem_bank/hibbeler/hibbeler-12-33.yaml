format: 1
id: hibbeler-12-33
title: Diamond-shaped plate on two supports
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-33
tags: [simply-supported, tapered, point-load, integration]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. Its depth is constant
  but its width tapers to a point at each end, so that its second moment of area grows linearly from zero
  there to I_c at midspan C. Its modulus is E, and a downward force P acts at C. Use double integration to
  find the deflection at C.
symbols: {P: force, L: length, E: stress, I_c: length^4}
beam:
  length: L
  EI:
    - {from: A, to: C, EI: 2*E*I_c*x/L}
    - {from: C, to: B, EI: 2*E*I_c*(L - x)/L}
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -P*L^3/(32*E*I_c)
