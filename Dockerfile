# Regolith on the JVM: docker build --tag regolith .
# docs/deployment.md says how to run it.

FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /source

# First, so that this layer lasts until the pin changes.
COPY scripts/lib/common.sh scripts/lib/opa.sh scripts/lib/
COPY wasm/opa-version wasm/
ARG REGOLITH_OPA_MIRROR
RUN bash -c 'source scripts/lib/common.sh && source scripts/lib/opa.sh && use_opa && install -D "$OPA_BIN" /image/bin/opa'

COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    archive=$(scripts/package) && tar -xzf "$archive" -C /image --strip-components 1

FROM eclipse-temurin:25-jre

# curl is for the training and the health check. tini reaps the embedded database, which Java as process 1 would not.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl tini \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --gid 0 --home-dir /var/lib/regolith --shell /usr/sbin/nologin regolith \
    && install -d -o regolith -g 0 -m 0770 /var/lib/regolith

COPY --from=build /image /opt/regolith
ENV PATH=/opt/regolith/bin:$PATH

# The cache fits only this JVM and these jars. The user may write beside them for this one step.
RUN chown regolith /opt/regolith/lib \
    && runuser --user regolith -- /opt/regolith/bin/train \
    && chown root /opt/regolith/lib /opt/regolith/lib/regolith.aot \
    && chmod 0444 /opt/regolith/lib/regolith.aot

ENV HOME=/var/lib/regolith \
    REGOLITH_HOME=/var/lib/regolith \
    REGOLITH_HOST=0.0.0.0 \
    REGOLITH_MANAGEMENT_ADDRESS=127.0.0.1:2112
USER 10001
WORKDIR /var/lib/regolith
VOLUME /var/lib/regolith
EXPOSE 8081

# On the management port, which stays plain HTTP when the main one has TLS.
HEALTHCHECK --interval=10s --timeout=5s --start-period=2m \
    CMD ["sh", "-c", "curl --fail --silent --noproxy '*' http://127.0.0.1:${REGOLITH_MANAGEMENT_ADDRESS##*:}/readiness"]
ENTRYPOINT ["tini", "--", "regolith"]
CMD ["serve"]
