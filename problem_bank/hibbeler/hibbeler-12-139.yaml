format: 1
id: hibbeler-12-139
title: Steel span with a half load and an end couple (repeated)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-139
tags: [simply-supported, steel-shape, couple, uniform-load, superposition]
statement: >
  A W8x24 steel beam of span 16 ft is pinned at its left end A and rests on a roller at its right end B. A
  uniform downward load w = {w} acts from A to midspan C, and a counterclockwise couple M0 = {M0} acts at B.
  Take E = {E} and I = {I}. Use superposition to find the deflection at C.
assumed: >
  The load is taken to cover the left half and the couple to act at B; the other ways round give the same
  answer. I is the source's value for this shape; current tables give 82.7 in⁴. The source sets the same
  problem as 12-93.
given: {w: 6 kip/ft, M0: 5 kip*ft, E: 29000 ksi, I: 82.8 in^4}
beam:
  length: 16 ft
  EI: E*I
  points: {A: 0, C: 8 ft, B: 16 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
    - {type: couple, at: B, ccw: M0}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -1.90 in
