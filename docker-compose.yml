# Two replicas on one PostgreSQL, at 127.0.0.1:8081 and 127.0.0.1:8082. docs/deployment.md says how to start them.

x-replica: &replica
  build: .
  command: ["serve", "${POLICY_SOURCE:-/opt/regolith/policies}"]
  environment:
    REGOLITH_DATABASE_URL: postgres://regolith:${POSTGRES_PASSWORD:?set it to the output of openssl rand -hex 24}@postgres:5432/regolith
    REGOLITH_BOOTSTRAP_TOKEN: ${REGOLITH_BOOTSTRAP_TOKEN:?set it to the output of openssl rand -hex 24}
  depends_on:
    postgres:
      condition: service_healthy
  mem_limit: 1g # The heap may take half.
  read_only: true
  tmpfs:
    - /tmp:exec,mode=1777 # Native libraries are unpacked and loaded here.
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  restart: unless-stopped

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: regolith
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to the output of openssl rand -hex 24}
    command: ["postgres", "-c", "max_connections=150"] # Two replicas' pools at their fullest.
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that creates the database listens on the socket alone.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=regolith"]
      interval: 2s
      retries: 60
    restart: unless-stopped

  regolith-1:
    <<: *replica
    hostname: regolith-1
    ports: ["127.0.0.1:8081:8081"]
    volumes:
      - regolith-1:/var/lib/regolith

  regolith-2:
    <<: *replica
    hostname: regolith-2
    ports: ["127.0.0.1:8082:8081"]
    volumes:
      - regolith-2:/var/lib/regolith

volumes:
  postgres:
  regolith-1:
  regolith-2:
