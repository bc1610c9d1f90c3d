{{ named_departures(shared='true') }}
