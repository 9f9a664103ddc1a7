format: 1
id: design-09
title: Checking a barn beam for a hay hoist
source: Beam Grader, an original problem
tags: [design, section, hard, overhang, point-load]
statement: >
  A barn beam of width b = {b} and depth h = {h} is pinned at A, crosses a wall at B after L = {L}, and
  sticks out by a = {a} to C. Treat the wall as a roller. The timber may take σ_a = {sigma_a} in bending. A
  farmer wants to hoist P = {P} at C. Find the bending stress that this would cause, and say whether the
  beam is adequate. Then find the largest load that this beam may hoist, and the smallest depth, rounded up
  to the next inch, that would carry the farmer's load with the same width.
given: {b: 5.5 in, h: 7.5 in, L: 10 ft, a: 4 ft, sigma_a: 1200 psi, P: 1700 lb}
vary:
  L: {from: 9 ft, to: 12 ft, step: 1 ft}
  a: {from: 3.5 ft, to: 5 ft, step: 0.25 ft}
  P: {from: 800 lb, to: 1900 lb, step: 50 lb}
beam:
  length: L + a
  section: {shape: rectangle, width: b, depth: h}
  points: {A: 0, B: L, C: L + a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: C, down: P}
parts:
  - id: max_stress
    ask: max_stress()
    unit: psi
    reference: 1583 psi
  - id: adequate
    check: max_stress() <= sigma_a
    prompt: Is the beam adequate?
    reference: no
  - id: load
    find: {unknown: P, such_that: max_stress() <= sigma_a}
    prompt: Largest load that this beam may hoist
    unit: lb
    reference: 1289 lb
  - id: depth
    find: {unknown: h, such_that: max_stress() <= sigma_a}
    round_up: 1 in
    prompt: Smallest depth for the farmer's load
    unit: in
    reference: 9 in
