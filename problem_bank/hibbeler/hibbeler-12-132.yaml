format: 1
id: hibbeler-12-132
title: Simple span with a spring at midspan
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-132
tags: [indeterminate, continuous, elastic-support, uniform-load, superposition]
statement: >
  A beam of span 2L is pinned at its left end A and rests on a roller at its right end C. A spring of
  stiffness k, unstressed before loading, stands under its midpoint B. The beam carries a uniform downward
  load w along its whole length, and EI is constant. Use superposition to find the force in the spring.
symbols: {w: force/length, L: length, k: force/length, EI: force*length^2}
beam:
  length: 2*L
  EI: EI
  points: {A: 0, B: L, C: 2*L}
  supports:
    - {type: pin, at: A}
    - {type: spring, at: B, k: k}
    - {type: roller, at: C}
  loads:
    - {type: distributed, from: A, to: C, down: w}
parts:
  - id: reaction_B
    ask: reaction(B)
    prompt: Force that the spring exerts on the beam
    reference: 5*w*k*L^4/(4*(6*EI + k*L^3))
