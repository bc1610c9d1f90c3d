-- The package has a model of this name too. The years are BIGINT, and there is a column that it does not know.
select area, year, sex, if(age = 85, '85+', age || '-' || (age + 4)) as age, size + year - 2020 as population, 1 as parent
from (values ('071', 100), ('072', 300)) as areas (area, size)
cross join range(2010, 2021, 10) as years (year)
cross join (values ('male'), ('female')) as sexes (sex)
cross join range(0, 90, 5) as ages (age)
