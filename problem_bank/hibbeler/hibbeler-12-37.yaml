format: 1
id: hibbeler-12-37
title: Shaft with three pulleys
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-37
tags: [simply-supported, point-load, section, macaulay]
statement: >
  A steel shaft runs in bearings at its ends, A on the left and B on the right, which are 1 m apart and act as
  simple supports. Its diameter is 30 mm and its modulus is {E}. Pulleys at C, D and E divide the span into
  quarters. The outer two each pull down with P1 = {P1}, and the middle one with P2 = {P2}. Use Macaulay
  brackets to find the deflection at each pulley.
given: {P1: 150 N, P2: 60 N, E: 200 GPa}
beam:
  length: 1 m
  E: E
  section: {shape: round, diameter: 30 mm}
  points: {A: 0, C: 0.25 m, D: 0.5 m, E: 0.75 m, B: 1 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: D, down: P2}
    - {type: force, at: E, down: P1}
parts:
  - id: deflection_C
    ask: deflection(C)
    reference: -0.501 mm
  - id: deflection_D
    ask: deflection(D)
    reference: -0.698 mm
  - id: deflection_E
    ask: deflection(E)
    reference: -0.501 mm
