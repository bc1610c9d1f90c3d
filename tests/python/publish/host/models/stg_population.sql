-- The package has a model of this name too.
select area, year, sex, if(age = 85, '85+', age || '-' || (age + 4)) as age, size + year - 2020 as population
from (values ('071', 100), ('072', 300)) as areas (area, size)
cross join (values (2010), (2020)) as years (year)
cross join (values ('male'), ('female')) as sexes (sex)
cross join range(0, 90, 5) as ages (age)
