format: 1
id: tutorial-1
title: Curve and extremes under unequal end couples
source: Original to Beam Grader, in place of the lost problem 1 of an unattributed tutorial sheet
tags: [simply-supported, couple, elastic-curve, maximum, integration]
adapted: true
statement: >
  A beam of span L is pinned at its left end A and rests on a roller at its right end B. A clockwise couple M0
  acts at A and a counterclockwise couple 2M0 at B, and EI is constant. Use double integration to find the
  elastic curve. Then find the largest deflection and the largest slope, and where each occurs.
assumed: >
  The source's figure is lost and nothing else describes it, so this is an original problem of the same kind.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: A, cw: M0}
    - {type: couple, at: B, ccw: 2*M0}
parts:
  - id: curve
    ask: deflection(x)
  - id: max_deflection
    ask: max_deflection()
  - id: max_deflection_position
    ask: max_deflection_position()
  - id: max_slope
    ask: max_slope()
  - id: max_slope_position
    ask: max_slope_position()
