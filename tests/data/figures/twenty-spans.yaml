format: 1
id: twenty-spans
title: Twenty equal spans
statement: Twenty equal spans.
given: {w: 5 kN/m, EI: 9000 kN*m^2}
beam:
  length: 80 m
  EI: EI
  supports:
    - {type: pin, at: 0}
    - {type: roller, at: 4 m}
    - {type: roller, at: 8 m}
    - {type: roller, at: 12 m}
    - {type: roller, at: 16 m}
    - {type: roller, at: 20 m}
    - {type: roller, at: 24 m}
    - {type: roller, at: 28 m}
    - {type: roller, at: 32 m}
    - {type: roller, at: 36 m}
    - {type: roller, at: 40 m}
    - {type: roller, at: 44 m}
    - {type: roller, at: 48 m}
    - {type: roller, at: 52 m}
    - {type: roller, at: 56 m}
    - {type: roller, at: 60 m}
    - {type: roller, at: 64 m}
    - {type: roller, at: 68 m}
    - {type: roller, at: 72 m}
    - {type: roller, at: 76 m}
    - {type: roller, at: 80 m}
  loads: [{type: distributed, down: w}, {type: force, at: 30 m, down: 20 kN}]
parts:
  - {id: deflection, ask: deflection(2 m)}
