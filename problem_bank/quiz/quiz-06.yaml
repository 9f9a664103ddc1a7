format: 1
id: quiz-06
title: Simple span under a cubic load
source: Montogue, Quiz SM208, problem 6, after Philpot, Mechanics of Materials, 3rd ed. (2013)
tags: [simply-supported, curved-load, integration, multiple-choice]
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. It carries a downward
  load of intensity w0 x³/L³, with x measured from A, and EI is constant. Find the deflection at midspan C.
assumed: >
  The source names no points here; A, B and the midpoint C are this bank's names.
symbols: {w0: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, C: L/2, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w0*x^3/L^3}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -13*w0*L^4/(5120*EI)
  - id: choice
    ask: deflection(C)
    choices:
      A: -11*w0*L^4/(5120*EI)
      B: -13*w0*L^4/(5120*EI)
      C: -17*w0*L^4/(5120*EI)
      D: -19*w0*L^4/(5120*EI)
    reference: B
