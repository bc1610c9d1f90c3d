-- The package has a result of this name too.
select 42 as homes
