format: 1
id: quiz-02
title: Steel cantilever with a tip force and a uniform load
source: Montogue, Quiz SM208, problem 2, after Philpot, Mechanics of Materials, 3rd ed. (2013)
tags: [cantilever, point-load, uniform-load, integration, multiple-choice]
statement: >
  A steel cantilever of length L = {L} is free at its left end A and built in at B. It carries a uniform
  downward load w = {w} over its whole length and a downward force P = {P} at A. With E = {E} and I = {I}, use
  double integration to find the deflection at A.
given: {L: 2.5 m, P: 40 kN, w: 30 kN/m, E: 200 GPa, I: 120e6 mm^4}
beam:
  length: L
  EI: E*I
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
    - {type: force, at: A, down: P}
parts:
  - id: deflection_A
    ask: deflection(A)
    unit: mm
    reference: -14.8 mm
  - id: choice
    ask: deflection(A)
    choices:
      A: -8.71 mm
      B: -14.8 mm
      C: -20.5 mm
      D: -26.1 mm
    reference: B
