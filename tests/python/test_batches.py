import duckdb
import pytest

from cohortcast.methods.batches import in_batches


@pytest.mark.parametrize(("series", "batches"), [([], [0]), ([1, 2], [2]), ([1, 2, 3, 9], [2, 1, 0, 1])])
def test_each_series_goes_through_once_with_its_rows_of_every_table(series, batches):
    session, sizes = duckdb.connect(), []
    session.execute("create table given as select unnest(?::integer[]) as series", [series])

    def method(left, right):
        sizes.append(len(left))
        return left.merge(right, on="series", how="outer")

    stacked = in_batches(
        session, method, session.table("given"), session.sql("select *, 10 * series from given"), size=3
    )
    assert stacked.order("series").fetchall() == [(number, 10 * number) for number in series]
    assert sizes == batches
