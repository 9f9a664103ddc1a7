format: 1
id: hibbeler-12-136
title: Heated post under an overhang
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-136
tags: [indeterminate, continuous, elastic-support, thermal, superposition]
statement: >
  A steel beam 6 m long, with I = {I}, is held against moving up or down at its left end A and at its midpoint
  B. Its right end C just touches a steel post, 3 m tall and 75 mm in diameter. The post is then warmed by dT
  = {dT}. For the steel, E = {E} and the coefficient of expansion is α = {alpha}. Use superposition to find
  the force in the post.
given: {dT: 60 K, alpha: 12e-6/K, E: 200 GPa, I: 255e6 mm^4}
beam:
  length: 6 m
  EI: E*I
  points: {A: 0, B: 3 m, C: 6 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
    - {type: post, at: C, length: 3 m, E: E, diameter: 75 mm, thermal_strain: alpha*dT}
parts:
  - id: reaction_C
    ask: reaction(C)
    prompt: Compressive force in the post
    reference: 6.06 kN
