/** The functions on X.509 certificates, requests and private keys, whose results are Go's structs as JSON. */
@NullMarked
package io.regolith.builtin.x509;

import org.jspecify.annotations.NullMarked;
