# Globs as regular expressions. Only the star is special, and a name may hold line breaks.
package git.globs

# Every star crosses slashes.
for_refs(globs) := any_of([replace(quoted(text), "*", ".*") | some text in globs])

# One star stays in a segment and two cross them. As in .gitignore, **/ also stands for no folder at all.
for_paths(globs) := any_of([path_pattern(text) | some text in globs])

path_pattern(text) := concat("", [segment_pattern(segment, index == last) | some index, segment in segments]) if {
	segments := split(quoted(trim_left(text, "/")), "/")
	last := count(segments) - 1
}

segment_pattern(segment, is_last) := stars(segment) if {
	is_last
} else := "(?:.*/)?" if {
	segment == "**"
} else := concat("", [stars(segment), "/"])

stars(segment) := concat(".*", [replace(part, "*", "[^/]*") | some part in split(segment, "**")])

quoted(text) := regex.replace(text, `[\\.+?()|\[\]{}^$]`, `\$0`)

any_of(patterns) := sprintf(`(?s)^(?:%s)$`, [concat("|", patterns)])
