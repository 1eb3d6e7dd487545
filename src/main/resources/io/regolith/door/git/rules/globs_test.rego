package git.globs_test

import data.git.globs

test_paths[sprintf("%s on %q", [pattern, path])] if {
	some [pattern, path, wanted] in [
		["*.pem", "a.pem", true],
		["*.pem", "keys/a.pem", false],
		["*.pem", "axpem", false],
		["**.pem", "keys/a.pem", true],
		["**/*.pem", "a.pem", true],
		["**/*.pem", "x/y/a.pem", true],
		["a/**/b", "a/b", true],
		["a/**/b", "a/xb", false],
		["/policy/**", "policy/a\nb", true],
		["policy/**", "Policy/a", false],
		["policy/**", "x/policy/a", false],
		["c++/(a)|$", "c++/(a)|$", true],
	]
	regex.match(globs.for_paths([pattern]), path) == wanted
}

test_refs[sprintf("%s on %s", [pattern, ref])] if {
	some [pattern, ref, wanted] in [
		["refs/heads/*", "refs/heads/a/b", true],
		["refs/heads/**", "refs/heads/a", true],
		["refs/heads/main", "refs/heads/main2", false],
		["refs/tags/v1.*", "refs/tags/v10", false],
	]
	regex.match(globs.for_refs([pattern]), ref) == wanted
}
