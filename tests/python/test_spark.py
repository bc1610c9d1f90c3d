"""The step, with its controls, stays within what Spark SQL can say."""

import pytest
import sqlglot
from sqlglot import exp

from cohortcast.results.lineage.project import Project
from cohortcast.study.project import project_dir


@pytest.mark.parametrize("model", ["cohort_step", "step_controls"])
def test_the_step_and_its_controls_translate_to_spark(model):
    project = Project(project_dir())
    compiled, _ = project.render(project.tables[model])
    [spark] = sqlglot.transpile(compiled, "duckdb", "spark", unsupported_level=sqlglot.ErrorLevel.RAISE)
    query = sqlglot.parse_one(spark, "spark")
    assert len(list(query.find_all(exp.CTE))) == len(list(sqlglot.parse_one(compiled, "duckdb").find_all(exp.CTE))) > 3
    # sqlglot passes these on without complaint, and Spark has neither.
    assert [function.name for function in query.find_all(exp.Anonymous)] == []
    assert [star for star in query.find_all(exp.Star) if star.args.get("replace") or star.args.get("rename")] == []
