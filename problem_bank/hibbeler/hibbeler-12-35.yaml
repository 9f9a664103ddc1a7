format: 1
id: hibbeler-12-35
title: Shaft with two pulley loads (largest deflection)
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-35
tags: [simply-supported, point-load, section, maximum, macaulay]
statement: >
  A steel shaft runs in bearings at its ends, A on the left and B on the right, which are 0.7 m apart and act
  as simple supports. Its diameter is 15 mm, and E = {E}. Two pulleys pull down on it, with P1 = {P1} at C,
  0.2 m from A, and P2 = {P2} at D, 0.5 m from A. Use Macaulay brackets to find the largest deflection.
given: {P1: 250 N, P2: 80 N, E: 200 GPa}
beam:
  length: 0.7 m
  E: E
  section: {shape: round, diameter: 15 mm}
  points: {A: 0, C: 0.2 m, D: 0.5 m, B: 0.7 m}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P1}
    - {type: force, at: D, down: P2}
parts:
  - id: max_deflection
    ask: max_deflection()
    reference: -3.64 mm
