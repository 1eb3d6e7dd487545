/**
 * Parses and validates GraphQL with the same syntax trees and verdicts as OPA. graphql-java would give neither: OPA's
 * library departs from the specification in many small ways, and also takes a syntax tree in place of text.
 */
@NullMarked
package io.regolith.builtin.graphql;

import org.jspecify.annotations.NullMarked;
