format: 1
id: hibbeler-12-27
title: Retaining-wall post under soil pressure
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-27
tags: [cantilever, linear-load, section, integration]
statement: >
  A round timber post, 3 in in diameter and 6 ft tall with E = {E}, is fixed at its foot B. Soil pushes on it
  with a load that grows linearly from zero at its top A to w = {w} at B. The post is drawn lying down, with A
  on the left and the soil pushing downward. Use double integration to find the slope and deflection at A.
assumed: >
  The post is turned on its side, so that the source's leftward movement is downward here.
given: {w: 300 lb/ft, E: 1600 ksi}
beam:
  length: 6 ft
  E: E
  section: {shape: round, diameter: 3 in}
  points: {A: 0, B: 6 ft}
  supports:
    - {type: fixed, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: [0, w]}
parts:
  - id: slope_A
    ask: slope(A)
    reference: 0.0611 rad
  - id: deflection_A
    ask: deflection(A)
    reference: -3.52 in
