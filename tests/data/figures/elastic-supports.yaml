format: 1
id: elastic-supports
title: A rod, a spring, a post and a rotational spring
statement: A rod, a spring, a post and a rotational spring.
given: {E: 200 GPa, k: 500 kN/m, d: 20 mm}
beam:
  length: 9 m
  E: E
  section: {shape: W10x15}
  points: {A: 0, B: 3 m, C: 6 m, D: 9 m}
  supports:
    - {type: pin, at: A, k_rotation: 900 kN*m}
    - {type: rod, at: B, length: 2 m, E: E, diameter: d}
    - {type: spring, at: C, k: k}
    - {type: post, at: D, length: 1 m, E: 70 GPa, area: 400 mm^2, gap: 1 mm}
  loads: [{type: force, at: B, down: 30 kN}, {type: force, at: 7.5 m, down: 40 kN}]
parts:
  - {id: deflection, ask: deflection(B)}
