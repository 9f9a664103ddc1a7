format: 1
id: quiz-04
title: Steel span under a triangular load
source: Montogue, Quiz SM208, problem 4, after Philpot, Mechanics of Materials, 3rd ed. (2013)
tags: [simply-supported, linear-load, maximum, integration, multiple-choice]
statement: >
  A beam of span L = {L} is pinned at its left end A and rests on a roller at its right end B. A downward load
  grows linearly from zero at A to w0 = {w0} at B. With E = {E} and I = {I}, use double integration to find
  the largest deflection.
given: {L: 5 m, w0: 50 kN/m, E: 200 GPa, I: 120e6 mm^4}
beam:
  length: L
  EI: E*I
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w0]}
parts:
  - id: max_deflection
    ask: max_deflection()
    unit: mm
    reference: -8.49 mm
  - id: choice
    ask: max_deflection()
    choices:
      A: -8.49 mm
      B: -14.6 mm
      C: -20.7 mm
      D: -26.0 mm
    reference: A
