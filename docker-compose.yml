# cp .env.example .env, set its passwords, then: docker compose up -d --scale worker=4
services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: gannet
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?copy .env.example to .env}
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      # Over TCP, as the server that initialises the folder answers on the socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "gannet"]
      interval: 5s
      retries: 12

  redis:
    image: redis:8
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?copy .env.example to .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    ports: ["127.0.0.1:6379:6379"]
    volumes: ["redis:/data"]
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 5s
      retries: 12

  worker:
    build: .
    restart: unless-stopped
    init: true
    command: ["worker", "--concurrency", "${WORKER_CONCURRENCY:-1}", "--health-port", "9464"]
    environment: &servers
      DATABASE_URL: postgresql://gannet:${POSTGRES_PASSWORD}@postgres:5432/gannet
      REDIS_URL: redis://:${REDIS_PASSWORD}@redis:6379
      QUEUE_PREFIX: ${QUEUE_PREFIX:-gannet}
    # Time to drain. A trial that is still running then resumes on another worker.
    stop_grace_period: 2m
    depends_on: &after-servers
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  dashboard:
    build: .
    restart: unless-stopped
    init: true
    command: ["serve", "--host", "0.0.0.0"]
    environment:
      <<: *servers
      GANNET_TOKEN: ${GANNET_TOKEN:?set it in .env}
    ports: ["127.0.0.1:8420:8420"]
    healthcheck:
      test:
        [
          "CMD",
          "node",
          "-e",
          "fetch('http://127.0.0.1:8420/healthz').then((r) => process.exit(r.ok ? 0 : 1))",
        ]
    depends_on: *after-servers

volumes:
  postgres:
  redis:
