namespace Mmrcps.Deployment.Tests;

/// <summary>Ways to configure the chart.</summary>
internal static class Values
{
    public const string Defaults = "{}";

    public const string Anonymous = """
        auth: { allowAnonymous: true }
        service: { grpcPort: 7000, httpPort: 80 }
        resources: { limits: { cpu: 1, memory: 1Gi } }
        replicaCount: 2
        serviceMonitor: { enabled: true }
        """;

    public const string Jwt = "auth: { jwt: { authority: 'https://127.0.0.1:1', audience: mmrcps } }";

    public const string Everything = """
        auth: { apiKeysSecret: callers }
        tls: { secret: server-tls }
        nats:
          url: tls://127.0.0.1:1
          secret: broker-login
          credentialsSecret: broker-creds
          caSecret: broker-ca
          certificateSecret: broker-client
        drain: { delaySeconds: 10, seconds: 120 }
        settings:
          MaxTimeLimitSeconds: 0.5
          AllowedHosts: [localhost, plan.example.com]
          AllowedOrigins: ["https://board.example.com"]
          jobs: { maxBytes: 8589934592 }
          Nats: { Copies: 3 }
        env: [{ name: OTEL_SERVICE_NAME, value: plan }]
        autoscaling: { enabled: true, backlogPerReplica: 4 }
        podDisruptionBudget: { enabled: true, maxUnavailable: 25% }
        serviceMonitor:
          enabled: true
          apiKeyEntry: prometheus
          labels: { release: kps }
          tlsConfig: { serverName: plan }
        prometheusRule: { enabled: true, labels: { release: kps } }
        ingress:
          http: { enabled: true, host: plan.example.com, tlsSecret: site-tls, className: public }
          grpc: { enabled: true, host: grpc.example.com, annotations: { protocol: grpc } }
        serviceAccount: { create: true, annotations: { role: planner } }
        podSecurityContext: { runAsUser: null, fsGroup: 2000 }
        image: { digest: "sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef" }
        imagePullSecrets: [{ name: pull }]
        podLabels: { team: planning }
        podAnnotations: { owner: planning }
        nodeSelector: { pool: compute }
        tolerations: [{ key: compute, operator: Exists }]
        affinity: { nodeAffinity: {} }
        topologySpreadConstraints: [{ maxSkew: 1, topologyKey: zone, whenUnsatisfiable: ScheduleAnyway }]
        """;

    public static TheoryData<string> All { get; } =
    [
        new(Defaults) { Label = nameof(Defaults) },
        new(Anonymous) { Label = nameof(Anonymous) },
        new(Jwt) { Label = nameof(Jwt) },
        new(Everything) { Label = nameof(Everything) },
    ];
}
