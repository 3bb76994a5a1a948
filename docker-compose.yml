# Write these to a file named .env beside this one, then run `docker compose up --detach`:
#
#   RBCWEB_SECRET_KEY=   from `openssl rand -hex 32`
#   POSTGRES_PASSWORD=   from `openssl rand -hex 32`; it goes into a URL, so letters and digits only
#   RBCWEB_HOSTS=rbc.example.com
#   RBCWEB_URL=https://rbc.example.com
#
# The web server listens on this machine's loopback only. Put a proxy that speaks HTTPS in front of it.
# docs/operations.md lists the other variables that .env can hold.
name: rbcweb

x-rbcweb: &rbcweb
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    RBCWEB_SECRET_KEY: ${RBCWEB_SECRET_KEY:?set it in .env}
    RBCWEB_HOSTS: ${RBCWEB_HOSTS:?set it in .env}
    RBCWEB_URL: ${RBCWEB_URL:?set it in .env}
    RBCWEB_PROXIES: ${RBCWEB_PROXIES:-1}
    RBCWEB_DATA_DIR: /data
    DATABASE_URL: postgres://rbcweb:${POSTGRES_PASSWORD:?set it in .env}@postgres/rbcweb
    REDIS_URL: redis://redis/0
  volumes:
    - data:/data
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *rbcweb
    command: rbcweb migrate --no-input
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *rbcweb
    stop_grace_period: 2m  # lets an upload finish
    ports:
      - 127.0.0.1:${RBCWEB_PORT:-8000}:8000
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - |
          import http.client
          web = http.client.HTTPConnection("127.0.0.1:8000")
          web.request("GET", "/healthz")
          assert web.getresponse().status == 200
      start_period: 30s

  worker:
    <<: *rbcweb
    command: celery --quiet --app rbcweb.celery worker --concurrency 2
    stop_grace_period: 2m  # lets a calculation finish
    healthcheck:
      test: celery --app rbcweb.celery inspect ping --destination celery@$$(hostname) --timeout 10
      interval: 1m
      start_period: 30s

  beat:
    <<: *rbcweb
    command: celery --quiet --app rbcweb.celery beat
    healthcheck:
      test: python -m rbcweb.pulse beat
      start_period: 1m

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: rbcweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the image's first-run server does not listen on.
      test: pg_isready --host 127.0.0.1 --username rbcweb
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    command: redis-server --appendonly yes
    volumes:
      - redis:/data
    healthcheck:
      test: redis-cli ping | grep PONG
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
  redis:
