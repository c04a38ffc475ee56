# From the project's root: docker build -f docker/Dockerfile -t rtpol .
FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-slim
WORKDIR /app
# The files stay root's, so the server cannot change them.
COPY --from=build /app/package.json /app/openapi.yaml /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/yang/modules yang/modules
COPY --from=build /app/server/console/static server/console/static
COPY --from=build /app/examples examples
COPY --from=build /app/docker/healthcheck.js docker/
# Commits go here, unless another store is named. A new volume takes this owner.
RUN install -d -o 1000 -g 1000 -m 700 /var/lib/rtpol
VOLUME /var/lib/rtpol
ENV RTPOL_DEFAULT_DATA_DIR=/var/lib/rtpol
# On this address the server starts only with TLS and authentication, or with RTPOL_INSECURE.
ENV NODE_ENV=production RTPOL_HOST=0.0.0.0
# The base image's user "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s CMD ["node", "docker/healthcheck.js"]
ENTRYPOINT ["node", "dist/bin/rtpol.js"]
CMD ["serve"]
