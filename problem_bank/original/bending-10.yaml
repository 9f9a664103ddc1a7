format: 1
id: bending-10
title: Purlin on a sloping roof
source: Beam Grader, an original problem
tags: [bending-stress, section, hard, simply-supported, uniform-load, two-axes]
statement: >
  A timber purlin of width b = {b} and depth h = {h} lies square to a roof that slopes at θ = {theta}, so
  its section is tilted by that angle. It spans L = {L} between a pin at A and a roller at B, under a
  vertical load w = {w}, and nothing holds it sideways between them. Find the largest bending moment, and
  the largest bending stress from bending about both axes.
given: {b: 3.5 in, h: 7.25 in, theta: 20 deg, L: 12 ft, w: 90 lb/ft}
vary:
  theta: {from: 12 deg, to: 28 deg, step: 2 deg}
  L: {from: 10 ft, to: 13 ft, step: 0.5 ft}
  w: {from: 60 lb/ft, to: 110 lb/ft, step: 5 lb/ft}
beam:
  length: L
  section: {shape: rectangle, width: b, depth: h, tilt: theta}
  points: {A: 0, B: L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: B, down: w}
parts:
  - id: max_moment
    ask: max_moment()
    unit: lb*ft
    reference: 1620 lb*ft
  - id: max_stress
    ask: max_stress()
    unit: psi
    reference: 1045 psi
