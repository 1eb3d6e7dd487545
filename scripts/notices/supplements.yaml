# What the dependencies' POMs and jars leave unsaid. A key is the start of a jar's name in lib/.
#   license    an SPDX id, where the POM has only a name
#   copyright  where the licence demands the notice and the jar lacks it
#   contains   the work of others that is inside the jar

at.yawk.lz4.lz4-java:
  contains:
    - {name: LZ4, license: BSD-2-Clause, copyright: "Copyright (c) 2011-2020, Yann Collet"}
    - {name: xxHash, license: BSD-2-Clause, copyright: "Copyright (c) 2012-2016, Yann Collet"}
com.aayushatharva.brotli4j.native:
  contains:
    - {name: Brotli, license: MIT, copyright: "Copyright (c) 2009, 2010, 2013-2016 by the Brotli Authors"}
com.github.luben.zstd-jni:
  copyright: "Copyright (c) 2015-present, Luben Karavelov"
  contains:
    - {name: Zstandard, license: BSD-3-Clause, copyright: "Copyright (c) Meta Platforms, Inc. and affiliates"}
com.google.re2j.re2j:
  license: BSD-3-Clause
  copyright: "Copyright (c) 2009 The Go Authors"
com.sun.istack.istack-commons-runtime:
  copyright: "Copyright (c) 1997, 2023 Oracle and/or its affiliates"
io.prometheus.prometheus-metrics-exposition-formats:
  contains:
    - {name: Protocol Buffers, license: BSD-3-Clause, copyright: "Copyright 2008 Google Inc."}
io.quarkus.quarkus-swagger-ui:
  contains:
    - {name: Swagger UI, license: Apache-2.0, copyright: "Copyright 2020-2021 SmartBear Software Inc."}
io.zonky.test.postgres.embedded-postgres-binaries:
  contains:
    - name: PostgreSQL
      license: PostgreSQL
      copyright: "Portions Copyright (c) 1996-2024, PostgreSQL Global Development Group, and 1994, The Regents of the University of California"
    - name: OpenSSL
      license: OpenSSL
      copyright: "Copyright (c) 1998-2018 The OpenSSL Project, and 1995-1998 Eric A. Young, Tim J. Hudson. This product includes software developed by the OpenSSL Project for use in the OpenSSL Toolkit, and cryptographic software written by Eric Young"
    - {name: ICU, license: Unicode-DFS-2016, copyright: "Copyright (c) 1991-2017 Unicode, Inc."}
    - {name: ICU before version 58, license: ICU, copyright: "Copyright (c) 1995-2016 International Business Machines Corporation and others"}
    - {name: libxml2, license: MIT, copyright: "Copyright (c) 1998-2017 Daniel Veillard"}
    - {name: libxslt, license: MIT, copyright: "Copyright (c) 2001-2002 Daniel Veillard, Thomas Broyer and Charlie Bozeman"}
    - {name: OSSP uuid, license: ISC, copyright: "Copyright (c) 2004-2008 Ralf S. Engelschall and The OSSP Project"}
    - {name: zlib, license: Zlib, copyright: "Copyright (c) 1995-2017 Jean-loup Gailly and Mark Adler"}
    - {name: liblzma, copyright: "In the public domain"}
org.antlr.antlr4-runtime:
  copyright: "Copyright (c) 2012-2017 The ANTLR Project"
org.apache.kafka.kafka-clients:
  contains:
    - {name: Protocol Buffers, license: BSD-3-Clause, copyright: "Copyright 2008 Google Inc."}
org.bouncycastle.bcprov:
  license: MIT
  copyright: "Copyright (c) 2000-2023 The Legion of the Bouncy Castle Inc."
org.crac.crac:
  copyright: "Copyright 2017-2019 Azul Systems, Inc."
org.jboss.jboss-transaction-spi:
  copyright: "In the public domain"
org.ow2.asm.asm:
  copyright: "Copyright (c) 2000-2011 INRIA, France Telecom"
org.xerial.snappy.snappy-java:
  contains:
    - {name: Snappy, license: BSD-3-Clause, copyright: "Copyright (c) 2011, Google Inc."}
    - {name: Bitshuffle, license: MIT, copyright: "Copyright (c) 2014 Kiyoshi Masui"}
