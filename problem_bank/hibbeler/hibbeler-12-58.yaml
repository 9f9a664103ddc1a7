format: 1
id: hibbeler-12-58
title: Hogging couples on two overhangs (largest deflection)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-58
tags: [overhang, couple, maximum, moment-area]
statement: >
  A beam is pinned at A and rests on a roller at B, 12 ft to the right of A. It overhangs each support by
  6 ft, to the free ends E on the left and C on the right. Two couples of size M0 = {M0} act on it,
  counterclockwise at E and clockwise at C. EI is constant. Use the moment-area theorems to find the slope at
  A and the largest deflection.
assumed: >
  Where the source prints only a size, the sign is added here.
symbols: {EI: force*length^2}
given: {M0: 20 kip*ft}
beam:
  length: 24 ft
  EI: EI
  points: {E: 0, A: 6 ft, B: 18 ft, C: 24 ft}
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
