"""A fit's measurements stand under Given, as they were read."""

import heatsteps as hs


def test_runs_are_listed_and_remarks_are_not(tmp_path):
    (tmp_path / "runs.csv").write_text("Re;Nu;remark\n100;5,5;dull\n400;11;\n2500;27,5;wet\n")
    (tmp_path / "fit.toml").write_text("model = 'similarity'\nmethod = 'fit'\nfind = ['n']\ndata = 'runs.csv'")
    given = hs.load(tmp_path / "fit.toml").solve().render("text").partition("Given")[2].partition("Find")[0]
    rows = [line.split() for line in given.splitlines()]
    assert all(row in rows for row in (["Run", "Re", "Nu"], ["1", "100", "5.5"], ["3", "2500", "27.5"]))
