format: 1
id: hibbeler-12-138
title: Shaft with a couple at midspan
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-138
tags: [simply-supported, couple, elastic-curve, diagrams, integration]
statement: >
  A shaft runs in bearings at its ends, A on the left and B on the right, which are 24 in apart and act as
  simple supports. A counterclockwise couple M0 = {M0} acts at midspan C, and EI is constant. Draw the moment
  diagram, and give the largest sagging and hogging moments. From that diagram, sketch the deflected shape.
  Then use double integration to find the elastic curve in two parts: AC in terms of x1, measured from A, and
  CB in terms of x2, measured from B.
assumed: >
  The load is inferred from the printed moments, 26.67x from each end: a couple of 640 lb·in at midspan. Any
  pair of axial forces that makes this couple bends the shaft in the same way.
symbols: {EI: force*length^2}
given: {M0: 640 lb*in}
beam:
  length: 24 in
  EI: EI
  points: {A: 0, C: 12 in, B: 24 in}
  supports:
    - {type: roller, at: A}
    - {type: pin, at: B}
  loads:
    - {type: couple, at: C, ccw: M0}
diagrams: [moment_diagram, deflected_shape]
parts:
  - id: highest_moment
    ask: highest_moment()
  - id: lowest_moment
    ask: lowest_moment()
  - id: curve_1
    ask: deflection(x1)
    over: [A, C]
    reference: (4.44*x1^3 - 640*x1) lb*in^3/EI
  - id: curve_2
    ask: deflection(x2)
    over: [C, B]
    origin: B
    reference: (-4.44*x2^3 + 640*x2) lb*in^3/EI
