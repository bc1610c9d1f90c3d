select * from (values ('07', 'Dale', null), ('071', 'Upper Dale', '07'), ('072', 'Lower Dale', '07')) as areas (area, name, parent)
