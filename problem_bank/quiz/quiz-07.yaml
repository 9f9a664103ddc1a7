format: 1
id: quiz-07
title: Cantilever under a cosine load
source: Montogue, Quiz SM208, problem 7, after Philpot, Mechanics of Materials, 3rd ed. (2013)
tags: [cantilever, curved-load, integration, multiple-choice]
statement: >
  A cantilever of length L is free at its left end A and built in at B. It carries a downward load of
  intensity w0 cos(πx/2L), with x measured from A, and EI is constant. Find the deflection at A.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w0*cos(pi*x/(2*L))}
parts:
  - id: deflection_A
    ask: deflection(A)
    reference: -0.109*w0*L^4/EI
  - id: choice
    ask: deflection(A)
    choices:
      A: -0.109*w0*L^4/EI
      B: -0.405*w0*L^4/EI
      C: -0.710*w0*L^4/EI
      D: -1.10*w0*L^4/EI
    reference: A
