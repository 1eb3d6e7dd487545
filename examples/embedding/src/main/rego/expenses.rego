package expenses

approved := input.amount <= data.limits[directory.team(input.user)]
