# A Beam Grader problem. It works as it stands; change it one line at a time.
#   grader show FILE     states it as students will see it
#   grader solve FILE    gives the keys
#   grader verify FILE   checks them with a second solver, and against your own answers
# To set it, name its folder under an assignment's 'bank', and its id under 'problems'.
format: 1
id: my-problem
title: Overhanging beam with an end force
statement: >
  A steel beam is pinned at A, rests on a roller at B and is free at C. It carries a uniform load
  w = {w} between the supports and a force P = {P} at C. Find the reaction at B and the
  deflections asked for.
# image: figure.png                 # shown with the statement, where $\sigma = M/S$ is typeset too

# Symbols with values. {P} in the statement stands for the value, so each student can have their own.
given: {w: 12 kN/m, P: 10 kN, E: 200 GPa, I: 45e6 mm^4}

# For answers in symbols, declare them in place of 'given' (all are positive), write the beam in them,
# and say how the positions are ordered:
# symbols: {P: force, w: force/length, a: length, L: length, EI: force*length^2}
# assume: [a < L]

beam:
  length: 8 m
  EI: E*I                           # or steps: [{from: A, to: B, EI: 2*E*I}, {from: B, to: C, EI: E*I}]
  points: {A: 0, B: 6 m, C: 8 m}    # measured from the left end
  supports:                         # pin, roller, fixed, guided, spring (with k), rod, post
    - {type: pin, at: A}
    - {type: roller, at: B}
  hinges: []
  loads:                            # the key names the direction: down or up, cw or ccw
    - {type: distributed, from: A, to: B, down: w}    # or [start value, end value], or a formula in x
    - {type: force, at: C, down: P}
    # - {type: couple, at: C, cw: 5 kN*m}

# Deflections and reactions are positive upward; slopes and reaction moments counterclockwise.
parts:
  - id: reaction_B
    ask: reaction(B)
    # reference: 49.3 kN            # your own answer, if you have one; verify checks it
  - id: deflection_C
    ask: deflection(C)
    unit: mm                        # the unit of an answer typed without one
  - id: max_deflection
    ask: max_deflection(A, B)
  # - {id: curve, ask: deflection(x), over: [A, B]}
  # - {id: stiff_enough, check: deflection(C) <= 20 mm}                   # answered yes or no
  # - {id: level_tip, find: {unknown: P, such_that: deflection(C) = 0}}   # a part with its own unknown
