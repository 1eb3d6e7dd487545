package io.regolith.catalog;

import io.regolith.engine.Program;
import io.regolith.value.RegoObject;

/** A linked program with its data. Immutable, and shared by all threads. */
public record Executable(Program program, RegoObject data) implements ServedPolicy.Body {}
