# Two replicas behind nginx, at http://127.0.0.1:8080:
#   docker compose -f docker/compose.yaml up --build
name: semorph

x-replica: &replica
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 512m
  stop_grace_period: 30s

services:
  semorph-1: *replica
  semorph-2: *replica
  gateway:
    image: nginx:stable-alpine
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    depends_on:
      # nginx looks the replicas up once, so it restarts when one is replaced.
      semorph-1: { condition: service_healthy, restart: true }
      semorph-2: { condition: service_healthy, restart: true }
