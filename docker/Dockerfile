# From the repository's root:
#   docker build -f docker/Dockerfile -t semorph .
# Or, with a static binary called `semorph` that is already built in FOLDER:
#   docker build -f docker/Dockerfile -t semorph --build-arg BINARY=prebuilt FOLDER
ARG BINARY=compiled

FROM rust:1-bookworm AS compiled
WORKDIR /source
COPY . .
RUN cargo rustc --release --locked -p semorph --bin semorph -- -C target-feature=+crt-static -C strip=symbols \
    && cp target/release/semorph /semorph

FROM scratch AS prebuilt
COPY semorph /semorph

FROM ${BINARY} AS binary

FROM scratch
COPY --from=binary /semorph /semorph
USER 65532:65532
ENV SEMORPH_LISTEN=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=3s --start-period=15s CMD ["/semorph", "probe"]
ENTRYPOINT ["/semorph"]
CMD ["serve"]
