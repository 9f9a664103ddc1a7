"""Where the bank and the templates are: inside the installed package, or beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE if (_PACKAGE / "problem_bank").is_dir() else _PACKAGE.parent

BANK_FOLDER = _ROOT / "problem_bank"
TEMPLATE_FOLDER = _ROOT / "templates"
