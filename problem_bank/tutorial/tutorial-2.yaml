format: 1
id: tutorial-2
title: Beam with a guided roller
source: Original to Beam Grader, in place of the lost problem 2 of an unattributed tutorial sheet
tags: [guided-support, uniform-load, integration]
adapted: true
statement: >
  A beam of length L is pinned at its left end A. At its right end B, a guided roller lets it move up and down
  but not turn. It carries a uniform downward load w along its whole length, and EI is constant. Find the
  deflection at B, and the moment that the guide exerts.
assumed: >
  The source's figure is lost and nothing else describes it, so this is an original problem of the same kind.
symbols: {w: force/length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: guided, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: deflection_B
    ask: deflection(B)
  - id: reaction_moment_B
    ask: reaction_moment(B)
