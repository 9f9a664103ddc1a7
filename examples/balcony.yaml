# grader solve examples/balcony.yaml
format: 1
id: balcony
title: Floor beam that carries a balcony
statement: >
  A steel floor beam is pinned at A, rests on a wall at B, {L} from A, and runs on for {a} to the edge C of
  a balcony. It carries w = {w} over its whole length, and a parapet puts P = {P} on it at C.
  Take E = {E} and I = {I}.
given: {L: 5 m, a: 2 m, w: 6 kN/m, P: 8 kN, E: 200 GPa, I: 40e6 mm^4}
beam:
  length: L + a
  EI: E*I
  points: {A: 0, B: L, C: L + a}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: distributed, from: A, to: C, down: w}
    - {type: force, at: C, down: P}
parts:
  - {id: reaction_A, ask: reaction(A), unit: kN}
  - {id: reaction_B, ask: reaction(B), unit: kN}
  - {id: deflection_C, ask: deflection(C), unit: mm}
