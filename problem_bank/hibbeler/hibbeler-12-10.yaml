format: 1
id: hibbeler-12-10
title: Simple span with an end couple
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-10
tags: [simply-supported, couple, maximum, integration]
statement: >
  A beam of span L is pinned at its left end B and rests on a roller at its right end A. A counterclockwise
  couple M0 acts at A, and EI is constant. Use double integration to find the largest slope and the largest
  deflection.
assumed: >
  The working measures x from B towards the couple at A, so B is drawn on the left and the printed signs hold.
symbols: {M0: force*length, L: length, EI: force*length^2}
beam:
  length: L
  EI: EI
  points: {B: 0, A: L}
  supports:
    - {type: pin, at: B}
    - {type: roller, at: A}
  loads:
    - {type: couple, at: A, ccw: M0}
parts:
  - id: max_slope
    ask: max_slope()
    reference: M0*L/(3*EI)
  - id: max_deflection
    ask: max_deflection()
    reference: -sqrt(3)*M0*L^2/(27*EI)
