FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.nuget/packages \
    dotnet publish src/Mmrcps.Cli --configuration Release --os linux --arch $TARGETARCH --no-self-contained \
    -p:PublishReadyToRun=true --output /app

# No shell and no package manager. OR-Tools needs glibc and libstdc++, which rules out Alpine.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
WORKDIR /app
COPY --from=build /app .
USER 1654:1654
# The base image sets a port of its own, which the server does not use. The collector's first generation is 64 MiB
# (in hexadecimal), because small calls make much garbage.
ENV ASPNETCORE_HTTP_PORTS="" \
    DOTNET_GCgen0size=4000000 \
    Mmrcps__Host=0.0.0.0 \
    Mmrcps__LogFormat=json
EXPOSE 5080 5081
ENTRYPOINT ["dotnet", "/app/mmrcps.dll"]
CMD ["serve"]
