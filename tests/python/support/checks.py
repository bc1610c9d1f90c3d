"""Assertions that hold for the results of several studies."""


def assert_single_ages_add_up(results, years, where="true"):
    step_years, unrounded, rounded = results.rows(f"""
        select count(distinct year), max(abs(summed - population)), max(abs(summed_rounded - population_rounded))
        from (
            select scenario, area, year, subgroup, sex, age // 5 * 5 as age_from,
                sum(population) as summed, sum(population_rounded) as summed_rounded
            from population_single_year where {where} group by all
        ) join population using (scenario, area, year, subgroup, sex, age_from)
    """)[0]
    assert (step_years, rounded) == (years, 0)
    assert unrounded < 1e-7
    assert results.value("select min(least(population, population_rounded)) from population_single_year") >= 0
