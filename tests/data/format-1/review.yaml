format: 1
extensions: {"008": 2026-09-16 23:59}
decisions:
  - student: '007'
    part: quiz-03.deflection_B
    answer: -11w0L^4/(120EI
    retype: -11w0L^4/(120EI)
  - student: '008'
    part: sample.deflection_C
    answer: see my paper
    score: 1.5
    out_of: 3.0
    comment: Right method.
