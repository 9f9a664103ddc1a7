format: 1
id: quiz-03
title: Cantilever with a load that grows towards the tip
source: Montogue, Quiz SM208, problem 3, after Philpot, Mechanics of Materials, 3rd ed. (2013)
tags: [cantilever, linear-load, integration, multiple-choice]
statement: >
  A cantilever of length L is built in at its left end A and free at B. A downward load grows linearly from
  zero at A to w0 at B, and EI is constant. Use double integration to find the deflection at B.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: A}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
parts:
  - id: deflection_B
    ask: deflection(B)
    reference: -11*w0*L^4/(120*EI)
  - id: choice
    ask: deflection(B)
    choices:
      A: -w0*L^4/(40*EI)
      B: -w0*L^4/(24*EI)
      C: -7*w0*L^4/(120*EI)
      D: -11*w0*L^4/(120*EI)
    reference: D
