format: 1
id: hibbeler-12-72
title: Overhang that holds midspan in place
source: Hibbeler, Mechanics of Materials (Pearson, 2010), problem 12-72
tags: [overhang, point-load, inverse, moment-area]
statement: >
  A beam is pinned at A and rests on a roller at its right end B, a distance L from A. It overhangs A by a
  length a, to its free left end D. Downward forces P act at D and at C, midway between the supports. EI is
  constant. Find the length a for which C does not move up or down.
assumed: >
  The overhang and its force are inferred from the printed moment diagrams.
symbols: {P: force, L: length, a: length, EI: force*length^2}
beam:
  length: a + L
  EI: EI
  points: {D: 0, A: a, C: a + L/2, B: a + L}
  supports:
    - {type: pin, at: A}
    - {type: roller, at: B}
  loads:
    - {type: force, at: D, down: P}
    - {type: force, at: C, down: P}
find:
  unknown: a
  such_that: deflection(C) = 0
  between: [0, 2*L]
parts:
  - id: position_a
    ask: a
    prompt: Distance a
    reference: L/3
