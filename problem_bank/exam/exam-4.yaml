format: 1
id: exam-4
title: Pick the deflected shape
source: Original to Beam Grader, in place of the lost problem 4 of an unattributed course problem set
tags: [indeterminate, propped-cantilever, overhang, point-load, deflected-shape, multiple-choice]
adapted: true
statement: >
  A beam of length 5a is built in at its left end A and rests on a roller at B, 4a from A. A downward force P
  acts at the free end C, and EI is constant. Without calculating, pick the sketch that shows its deflected
  shape.
assumed: >
  The source's figure is lost and nothing else describes it, so this is an original problem of the same kind.
symbols: {P: force, a: length, EI: force*length^2}
beam:
  length: 5*a
  EI: EI
  points: {A: 0, B: 4*a, C: 5*a}
  supports:
    - {type: fixed, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: choice
    ask: deflection(x)
    choices:
      A: {shape: -x^2*(4*a - x)^2}
      B: {shape: x*(16*a^2 - x^2) + 5*<x - 4*a>^3}
      C: {shape: 3*x^2*(4*a - x) + 11*<x - 4*a>^3}
      D: {shape: -3*x^2*(4*a - x) - 11*<x - 4*a>^3}
