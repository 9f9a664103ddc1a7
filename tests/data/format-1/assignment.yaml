format: 1
title: Format 1
bank: [problem.yaml]
tolerance: 1%
credit: {sign: 40%}
reveal: key
signs: up
require_units: false
decimal_comma: false
columns: {Question 1: sample.reaction_B}
attempts: best
due: 2026-09-14 23:59 +02:00
late_penalty: 10% per day
roster: roster.csv
secret: never change this
vary: false
self_check: false
problems:
  - id: sample
    points: {reaction_B: 1, deflection_C: 3}
    vary: {P: {from: 16 kN, to: 160 kN, step: 16 kN}}
  - {id: quiz-03, parts: [deflection_B], points: 2, tolerance: 0.5%}
