# Any glibc image that has node and npm will do.
ARG BASE=node:24-bookworm-slim

FROM ${BASE} AS build
WORKDIR /app
COPY package.json package-lock.json ./
# Both secrets are optional. They bring a mirror's settings and its CA, and stay in no layer.
RUN --mount=type=secret,id=npmrc,target=/root/.npmrc --mount=type=secret,id=ca \
    npm ci --ignore-scripts
COPY tsconfig.json ./
COPY scripts/build.js scripts/bundle.js scripts/
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts --offline

FROM ${BASE}
ENV NODE_ENV=production \
    HOST=0.0.0.0 \
    PORT=3000 \
    ASM_BOT_CONFIG=/config/asm-bot.yml \
    DATABASE_URL=/data/asm-bot.db
WORKDIR /app
COPY package.json LICENSE manifest.yml ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN ln -s /app/dist/main.js /usr/local/bin/asm-bot && install -d -o 1000 -g 1000 /data
# A number, so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/healthz').then((reply) => process.exit(reply.ok ? 0 : 1), () => process.exit(1))"]
# With no shell or npm in between, SIGTERM reaches the bot.
ENTRYPOINT ["asm-bot"]
CMD ["start"]
