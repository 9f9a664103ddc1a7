"""The figures of a worked solution, drawn from the data that its steps carry."""

from grader.figures.diagrams.stack import diagrams_svg
from grader.figures.methods.beam_sums import sum_svg
from grader.figures.methods.moment_areas import areas_svg, tangents_svg
from grader.figures.sections.stress_figure import stress_svg
from grader.figures.structure.beam import free_body_svg
from grader.problems.problem import Problem
from grader.solutions.geometry.sketch_data import AreasFigure, SumFigure, TangentsFigure
from grader.solutions.sections.exhibits import StressFigure
from grader.solutions.steps import DiagramsFigure, FreeBodyFigure, OwnFindFigure, StepFigure


def step_figure_svg(problem: Problem, figure: StepFigure) -> str:
    match figure:
        case FreeBodyFigure(member):
            return free_body_svg(problem, member)
        case DiagramsFigure(fields):
            return diagrams_svg(problem, fields=fields)
        case OwnFindFigure(part, inner):
            return step_figure_svg(problem.part(part).case or problem, inner)
        case StressFigure():
            return stress_svg(problem, figure)
        case AreasFigure():
            return areas_svg(figure)
        case TangentsFigure():
            return tangents_svg(figure)
        case SumFigure():
            return sum_svg(figure)
    raise TypeError(f"nothing draws a {type(figure).__name__}")
