# Two replicas on one PostgreSQL. It needs asm-bot.yml and .env, with POSTGRES_PASSWORD in it.
services:
  bot:
    build: .
    deploy:
      replicas: 2
    env_file: .env
    # These win over .env, whose values may be meant for a bot outside a container.
    environment:
      ASM_BOT_CONFIG: /config/asm-bot.yml
      DATABASE_URL: postgres://asm_bot@postgres/asm_bot
      # Apart from the URL, so that the password needs no percent-encoding.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      HOST: 0.0.0.0
      PORT: "3000"
    volumes:
      # Unlike the short form, this refuses a missing file and makes no folder in its place.
      - { type: bind, source: ./asm-bot.yml, target: /config/asm-bot.yml, read_only: true }
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 20s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: asm_bot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - store:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that runs during the first set-up answers only on its socket.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=asm_bot"]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  store:
