"""A mark that the LMS refuses is never silent on the staff's own pages."""

from tests.hosting.lti.test_sending import ANA, BEN, begun


def test_a_refused_mark_shows_on_the_course_and_the_class_page_until_it_is_sent(campus):
    campus.lms.product, campus.lms.published = "canvas", False
    begun(campus, (ANA, BEN))
    pages = f"/staff/courses/{campus.course_id}", f"/staff/assignments/{campus.assignment_id}"
    campus.send()
    course, in_class = (campus.teacher.get(page).text for page in pages)
    assert "2 marks not in the LMS" in course and "2 marks could not be sent" in in_class
    campus.lms.published = True
    campus.send()
    course, in_class = (campus.teacher.get(page).text for page in pages)
    assert "not in the LMS" not in course and "could not be sent" not in in_class
