# grader handout examples/own-numbers.yaml
format: 1
title: Homework 8
bank: [balcony.yaml]
roster: roster.csv
secret: replace this with words of your own
vary: true
problems:
  - quiz-02               # numbers near the problem's own
  - id: balcony
    points: 6
    vary:
      w: {from: 4 kN/m, to: 9 kN/m, step: 0.5 kN/m}
      P: [6 kN, 8 kN, 10 kN, 12 kN]
