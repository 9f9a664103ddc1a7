from tests.reports.helpers import Page

HINT = {"problem": "quiz-02", "part": "deflection_A"}


def test_the_api_gives_one_hint_at_a_time(bank):
    first, fourth, last = (bank.post("/api/hint", json=HINT | {"level": level}).json for level in (1, 4, 99))
    assert "Double integration" in first["text"]
    assert "R_B = 115" in fourth["text"]
    assert "115" in Page(fourth["html"]).text
    assert last["level"] == last["levels"]
    assert "unit load" in bank.post("/api/hint", json=HINT | {"method": "energy"}).json["text"]


def test_a_bad_request_for_a_hint_is_explained(bank):
    for wrong, words in [({"level": 0}, "level"), ({"method": "guess"}, "superposition")]:
        reply = bank.post("/api/hint", json=HINT | wrong)
        assert (reply.status_code, words in reply.json["error"]) == (400, True)
    assert bank.post("/api/hint", json=HINT | {"part": "other"}).status_code == 404


def test_the_page_shows_the_hints_so_far_and_the_chosen_method_without_a_script(bank):
    form = {"show": "hint:quiz-02:deflection_A:2", "method:quiz-02": "fourth-order"}
    reply = bank.post("/problems/quiz-02", data=form).text
    assert "The fourth-order equation. Start" in Page(reply).text
    assert "Hint 2 of" in reply
    assert "Hint 3 of" not in reply
    assert 'value="hint:quiz-02:deflection_A:3"' in reply
    assert (
        "Integrate four times"
        in bank.post("/problems/quiz-02", data=form | {"show": "solution:quiz-02"}).text
    )


def test_reveal_governs_hints(served):
    for settings in ("reveal: verdict", "reveal: hints\nself_check: false"):
        client = served(settings, problems="[quiz-02]")
        assert client.post("/api/hint", json=HINT).status_code == 403
        assert "Hint" not in client.post("/", data={"show": "hint:quiz-02:deflection_A:4"}).text


def test_the_solution_and_the_keys_say_where_their_diagrams_are_the_other_way_up(served):
    for side, is_told in (("tension", True), ("compression", False)):
        client = served(f"reveal: solution\nmoment_side: {side}", problems="[quiz-02]")
        for what in ("solution", "key"):
            page = client.post("/", data={"show": f"{what}:quiz-02"}).text
            assert ("the moment may be the other way up from yours" in page) == is_told


def test_an_assignment_sets_the_method(served):
    client = served("reveal: solution", problems="[{id: quiz-02, method: energy}]")
    assert "unit load" in client.post("/api/hint", json=HINT).json["text"]
    assert "The unit-load method." in client.post("/", data={"show": "solution:quiz-02"}).text
