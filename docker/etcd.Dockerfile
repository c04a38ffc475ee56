# The etcd that the tests use, for the compose file's cluster profile.
FROM debian:bookworm-slim
RUN apt-get update && apt-get install -y --no-install-recommends etcd-server && rm -rf /var/lib/apt/lists/*
USER etcd
CMD ["etcd"]
