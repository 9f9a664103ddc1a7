# grader grade examples/homework.yaml examples/answers.csv --out results
format: 1
title: Homework 7
roster: roster.csv
reveal: solution          # or verdict, hints, key
due: 2026-09-14 23:59 America/Chicago
late_penalty: 10% per day
problems:
  - quiz-01               # every part, one point each
  - {id: quiz-02, parts: [deflection_A], points: 2}
  - {id: quiz-03, parts: [deflection_B], points: 2}
  - {id: quiz-08, points: {curve: 4, slope_A: 2}}
  - {id: quiz-14, parts: [deflection_C], points: 2}
  - {id: exam-2, parts: [reaction_B, reaction_D, deflection_H], points: 6}
