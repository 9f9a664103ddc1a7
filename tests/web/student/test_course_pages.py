"""A student's pages, as plain forms with no script."""

import re
from datetime import timedelta

from sqlalchemy import select, update

from grader.hosting.storage.columns import now
from grader.hosting.storage.tables import HintRow, QueryRow
from grader.hosting.work.deciding import decide_mark, extend, withdraw
from grader.marking.answer import shown_key
from tests.hosting.helpers import HOMEWORK, RIGHT, SIGN_SLIP, TIP

PAGE, SOLUTION = "/assignments/1/problems/1", "/assignments/1/problems/1/solution"
CLOSED = HOMEWORK + "due: 2020-03-10 UTC\n"


def post(client, route, text="", **fields):
    form = {"problem": TIP[0], "part": TIP[1], ".".join(TIP): text, "text": text, **fields}
    return client.post(f"/assignments/1/{route}", data=form, follow_redirects=True)


def typed(page):
    return re.search(rf'name="{".".join(TIP)}" value="([^"]*)"', page.text)[1]


def test_handing_in_shows_the_mark_the_hint_the_tries_and_the_history(example):
    ana = example.client("ana")
    post(ana, "answers", "<b>bold</b>")
    page = post(ana, "answers", SIGN_SLIP).text
    assert all(words in page for words in ("wrong sign", "2 tries left", "Your answers (2)", "&lt;b&gt;bold"))
    assert "1 of 4 parts answered" in ana.get("/", follow_redirects=True).text
    assert [post(ana, "answers", RIGHT).status_code for _ in ("sent", "sent again")] == [200, 200]


def test_a_draft_is_shown_until_a_later_answer_and_a_refused_answer_is_kept(example):
    ana = example.client("ana")
    ana.post("/api/assignments/1/drafts", json={"problem": TIP[0], "part": TIP[1], "answer": "wL^"})
    assert (typed(example.client("ana").get(PAGE)), typed(example.client("ben").get(PAGE))) == ("wL^", "")
    assert typed(post(ana, "answers", SIGN_SLIP)) == SIGN_SLIP
    example.revise(CLOSED)
    assert post(ana, "answers", RIGHT).status_code == 409
    extend(example.site, example.assignment, example.people["ana"], now() + timedelta(days=1), "Prof")
    assert typed(ana.get(PAGE)) == RIGHT


def test_solutions_wait_until_it_has_closed_for_everybody(example):
    ana = example.client("ana")
    example.revise(HOMEWORK + "reveal_after: solution\n")
    example.hand_in("ana", TIP, RIGHT)
    assert ana.get(SOLUTION).status_code == 403
    example.revise(CLOSED + "reveal_after: solution\n")
    ben = extend(example.site, example.assignment, example.people["ben"], now() + timedelta(days=1), "Prof")
    assert ana.get(SOLUTION).status_code == 403 and SOLUTION not in ana.get(PAGE).text
    withdraw(example.site, ben.decisions[0], "Prof")
    assert SOLUTION in ana.get(PAGE).text and "Worked solution" in ana.get(SOLUTION).text
    assert ana.get(SOLUTION + "?method=energy").text != ana.get(SOLUTION + "?method=macaulay").text
    example.revise(CLOSED)
    assert ana.get(SOLUTION).status_code == 403


def test_reveal_key_shows_a_key_only_to_a_student_who_has_finished_the_problem(example):
    example.revise(HOMEWORK + "reveal: key\n")
    example.hand_in("ana", TIP, RIGHT)
    example.hand_in("ben", TIP, SIGN_SLIP)
    ana, ben = (example.client(who).get(SOLUTION) for who in ("ana", "ben"))
    assert (ana.status_code, "Worked solution" in ana.text, ben.status_code) == (200, False, 403)


def test_hints_are_recorded_and_follow_reveal(example):
    ana = example.client("ana")
    assert "Hint 1" not in ana.get(PAGE).text
    page = post(ana, "hints", level=1).text
    assert "Hint 1" in page and "Hint 2" not in page
    post(ana, "hints", level=1)
    with example.site.reading() as db:
        assert [(one.key, one.level) for one in db.scalars(select(HintRow))] == [(TIP, 1)]
    example.revise(HOMEWORK + "reveal: verdict\n")
    assert post(ana, "hints", level=2).status_code == 403 and "Hint" not in ana.get(PAGE).text


def test_a_query_waits_and_then_shows_its_reply(example):
    ana = example.client("ana")
    post(ana, "answers", SIGN_SLIP)
    assert post(ana, "queries", " ").status_code == 400
    assert "Waiting for a reply" in post(ana, "queries", "Down is positive here.").text
    with example.site.writing() as db:
        db.execute(update(QueryRow).values(reply="Not in this course.", replied_by="Tam"))
    assert "Not in this course." in ana.get(PAGE).text
    assert "query answered" in ana.get("/assignments/1").text


def test_the_page_s_script_is_sent_the_parts_that_an_answer_can_change(example):
    example.revise(HOMEWORK + "reveal: key\n")
    ana, problem = example.client("ana"), example.work("ana").problem("exam-2")

    def sent(part, text=None):
        form = {"problem": "exam-2", "part": part, f"exam-2.{part}": text or shown_key(problem, part).text}
        reply = ana.post("/assignments/1/answers", data=form, headers={"X-In-Place": "1"}).text
        assert 'id="total"' in reply
        return re.findall(r'id="standing-exam-2.(\w+)"', reply), "/solution" in reply

    assert sent("reaction_B") == (["reaction_B"], False)
    assert sent("deflection_H", "123 mm") == (["deflection_H"], False)
    assert sent("reaction_D") == (["reaction_D", "deflection_H"], False)
    assert sent("deflection_H") == (["reaction_B", "reaction_D", "deflection_H"], True)


def test_a_page_that_has_missed_a_change_is_sent_every_part_once(example):
    ana = example.client("ana")
    number = [one.problem.id for one in example.work("ana").assignment.problems].index("exam-2") + 1
    page = ana.get(f"/assignments/1/problems/{number}").text

    def sent(route, text=""):
        nonlocal page
        form = {"problem": "exam-2", "part": "deflection_H", "exam-2.deflection_H": text}
        form["version"] = re.search(r'id="version"[^>]*>(\d+)', page)[1]
        page = ana.post(f"/assignments/1/{route}", data=form, headers={"X-In-Place": "1"}).text
        return re.findall(r'id="standing-exam-2.(\w+)"', page)

    assert sent("answers", "123 mm") == sent("hints") == ["deflection_H"]
    for route in ("answers", "hints"):
        key = "exam-2", "reaction_B"
        decide_mark(example.site, example.assignment, example.people["ana"], key, "Prof", comment=route * 2)
        assert sent(route, "124 mm") == ["reaction_B", "reaction_D", "deflection_H"]
        assert route * 2 in page
        assert sent("hints") == ["deflection_H"]
