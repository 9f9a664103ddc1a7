format: 1
id: hibbeler-12-58
title: Hogging couples on two overhangs (largest deflection)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-58
tags: [overhang, couple, maximum, moment-area]
statement: >
  A beam of length 24 ft is pinned at A (6 ft from the left end) and rests on a roller at B (18 ft from the
  left end). It carries a counterclockwise couple M0 = {M0} at the free left end E and a clockwise couple M0
  at the free right end C. Point D is 12 ft from the left end. EI is constant. Use the moment-area theorems to
  find the slope at A and the largest deflection.
symbols: {EI: force*length^2}
given: {M0: 20 kip*ft}
beam:
  length: 24 ft
  EI: EI
  points: {E: 0, A: 6 ft, D: 12 ft, B: 18 ft, C: 24 ft}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: couple, at: E, ccw: M0}
    - {type: couple, at: C, cw: M0}
parts:
  - id: slope_A
    ask: slope(A)
    reference: 120 kip*ft^2/EI
  - id: max_deflection
    ask: max_deflection()
    reference: -1080 kip*ft/EI
    erratum: >
      The unit is printed as kip·ft for kip·ft³; the number is right. It looks like a slip of the scan.
