# Needs cert.pem, key.pem and users.json in docker/secrets: see docs/operating.md.
name: rtpol
services:
  rtpol:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    ports:
      - '127.0.0.1:8443:8080'
    environment:
      RTPOL_LOAD: examples/campus.json
      RTPOL_DATA_DIR: /var/lib/rtpol
      RTPOL_TLS_CERT: /etc/rtpol/cert.pem
      RTPOL_TLS_KEY: /etc/rtpol/key.pem
      RTPOL_USERS: /etc/rtpol/users.json
      RTPOL_ADMIN: admin
    volumes:
      - ./secrets:/etc/rtpol:ro
      - data:/var/lib/rtpol
    read_only: true
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    init: true
    restart: unless-stopped
volumes:
  data:
