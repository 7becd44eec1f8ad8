# The service, or with other arguments any command. See docs/service.md.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Dlean -Dmaven.test.skip -pl dist -am package \
 && mkdir /opt/shoal \
 && tar -xzf dist/target/shoal-*.tar.gz -C /opt/shoal --strip-components=1 --no-same-owner

FROM eclipse-temurin:17-jre
COPY --from=build /opt/shoal /opt/shoal
# A fixed id, so that machines which share a store agree on who owns it.
RUN groupadd --gid 10001 shoal \
 && useradd --uid 10001 --gid shoal --no-create-home --home-dir /store shoal \
 && install -d -o shoal -g shoal /store \
 && ln -s /opt/shoal/bin/shoal /usr/local/bin/shoal
USER 10001:10001
WORKDIR /store
VOLUME /store
EXPOSE 8080
# Java would otherwise take a quarter of the container's memory.
ENV SHOAL_JAVA_OPTS=-XX:MaxRAMPercentage=70
# The image has bash, and need not have curl.
HEALTHCHECK --interval=15s --timeout=5s --start-period=30s CMD ["bash", "-c", \
  "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health HTTP/1.0\\r\\nHost: 127.0.0.1:8080\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200'"]
ENTRYPOINT ["shoal"]
# It starts only with SHOAL_TOKEN set.
CMD ["serve", "--host", "0.0.0.0", "--store", "/store"]
