/** What the black-box tests use: the packaged service as a real process, and real Git repositories to feed it. */
package io.regolith.testing.service;
