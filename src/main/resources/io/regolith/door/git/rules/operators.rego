# Whether a fact meets a condition.
package git.operators

import data.git.globs

emails := {"email", "author.email", "committer.email"}

holds(condition, fact) if {
	not condition.key in emails
	compare(condition.operator, fact, condition.value)
}

holds(condition, fact) if {
	condition.key in emails
	compare(condition.operator, lower(fact), caseless(condition.operator, condition.value))
}

# Lowering a pattern would turn \S into \s.
caseless(operator, value) := concat("", ["(?i)", value]) if {
	operator in {"matches", "not_matches"}
} else := [lower(item) | some item in value] if {
	is_array(value)
} else := lower(value)

compare("eq", fact, value) if fact == value

compare("neq", fact, value) if fact != value

compare("in", fact, values) if fact in values

compare("not_in", fact, values) if not fact in values

compare("starts_with", fact, value) if startswith(fact, value)

compare("ends_with", fact, value) if endswith(fact, value)

compare("contains", fact, value) if includes(fact, value)

compare("not_contains", fact, value) if not includes(fact, value)

compare("matches", fact, pattern) if regex.match(pattern, fact)

compare("not_matches", fact, pattern) if not regex.match(pattern, fact)

compare("lt", fact, value) if fact < value

compare("lte", fact, value) if fact <= value

compare("gt", fact, value) if fact > value

compare("gte", fact, value) if fact >= value

compare("any_match", paths, value) if count(matching(paths, value)) > 0

compare("all_match", paths, value) if count(matching(paths, value)) == count(paths)

compare("none_match", paths, value) if count(matching(paths, value)) == 0

includes(fact, value) if {
	is_string(fact)
	contains(fact, value)
}

includes(fact, value) if {
	is_array(fact)
	value in fact
}

matching(paths, value) := [path | some path in paths; regex.match(pattern, trim_left(path, "/"))] if {
	pattern := globs.for_paths(value)
}
