/** GitHub's REST API, as an App calls it: tokens, paging, redirects and rate limits. */
@NullMarked
package io.regolith.door.github.client;

import org.jspecify.annotations.NullMarked;
