# A service, PostgreSQL and two workers that share one store. See docs/service.md.
#   SHOAL_TOKEN=... SHOAL_DB_PASSWORD=... docker compose up --build

x-shoal: &shoal
  build: .
  restart: unless-stopped
  # Time for a job to be checkpointed.
  stop_grace_period: 30s
  volumes:
    - store:/store
  depends_on:
    db:
      condition: service_healthy

x-worker: &worker
  <<: *shoal
  command: worker --store /store --db jdbc:postgresql://db/shoal?user=shoal
  environment:
    SHOAL_DB_PASSWORD: ${SHOAL_DB_PASSWORD:?Set SHOAL_DB_PASSWORD}
    # The three JVMs share one host, and together take the 70% that the image gives to one.
    SHOAL_JAVA_OPTS: -XX:MaxRAMPercentage=25
  # The image's check asks the service, and a worker does not listen.
  healthcheck:
    disable: true

services:
  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: shoal
      POSTGRES_PASSWORD: ${SHOAL_DB_PASSWORD:?Set SHOAL_DB_PASSWORD}
    volumes:
      - db:/var/lib/postgresql/data
    # Over TCP, which stays closed while a new database is being made.
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username shoal
      interval: 5s
      retries: 12

  service:
    <<: *shoal
    command: serve --host 0.0.0.0 --store /store --db jdbc:postgresql://db/shoal?user=shoal --workers 0
    environment:
      SHOAL_TOKEN: ${SHOAL_TOKEN:?Set SHOAL_TOKEN}
      SHOAL_JAVA_OPTS: -XX:MaxRAMPercentage=20
      SHOAL_DB_PASSWORD: ${SHOAL_DB_PASSWORD:?Set SHOAL_DB_PASSWORD}
    # Plain HTTP, so on the host's loopback only. Put a TLS proxy in front for other machines.
    ports:
      - 127.0.0.1:8080:8080

  worker-1: *worker
  worker-2: *worker

volumes:
  db:
  store:
