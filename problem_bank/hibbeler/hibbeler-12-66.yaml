format: 1
id: hibbeler-12-66
title: Simple span with a force at two thirds
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-66
tags: [simply-supported, point-load, moment-area]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A downward force P
  acts at C, 2L/3 from A, and EI is constant. Use the moment-area theorems to find the slope at A.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {P: force, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: 2*L/3, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: slope_A
    ask: slope(A)
    reference: -4*P*L^2/(81*EI)
