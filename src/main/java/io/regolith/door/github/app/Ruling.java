package io.regolith.door.github.app;

import io.regolith.door.github.Verdict;

/** A verdict, and the commit that it is about. */
record Ruling(String sha, Verdict verdict) {}
