from pathlib import Path

from heatsteps.publish.reference.models import reference_pages

PAGES = Path(__file__).parents[2] / "docs" / "models"


def test_the_models_pages_are_current():
    saved = {page.name: page.read_text(encoding="utf-8") for page in PAGES.glob("*.md")}
    assert saved == reference_pages(), "Run make reference."


def test_a_numbered_quantity_is_listed_once_for_any_index():
    page = reference_pages()["network.md"].replace("\\", "")
    names = [line.split("|")[1].strip(" *") for line in page.partition("## Quantities")[2].splitlines() if "|" in line]
    assert {"T_n", "Q_n", "R_i", "L_i", "Rc_i", "r_in_i"} <= set(names)
    assert not [name for name in names if any(letter.isdigit() for letter in name)]
