using System.Net;
using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests;

public sealed class AccessTests
{
    private const string Key = "a-key-that-only-ann-has";
    private const string SigningKey = "a signing key of thirty-two characters or more";

    [Theory]
    [InlineData("authorization", $"Bearer {Key}", StatusCode.OK)]
    [InlineData("x-api-key", Key, StatusCode.OK)]
    [InlineData("authorization", "Basic d2hvOmEta2V5LXRoYXQtb25seS1hbm4taGFz", StatusCode.OK)]
    [InlineData("authorization", "Basic ???", StatusCode.Unauthenticated)]
    [InlineData("authorization", $"Bearer {Key}x", StatusCode.Unauthenticated)]
    [InlineData("authorization", "Bearer", StatusCode.Unauthenticated)]
    [InlineData("x-other", Key, StatusCode.Unauthenticated)]
    public async Task A_call_needs_a_key_which_no_log_shows(string header, string value, StatusCode expected)
    {
        await using var server = await TestServer.StartAsync(
            $"ApiKeys:ann={Key}", ":Logging:LogLevel:Microsoft=Trace", ":Logging:LogLevel:Grpc=Trace");

        Assert.Equal(expected, await TryAsync(server, new() { { header, value } }));
        Assert.DoesNotContain(server.Log, entry => entry.Text.Contains(Key));
    }

    [Fact]
    public async Task Every_route_but_health_needs_credentials()
    {
        await using var server = await TestServer.StartAsync($"ApiKeys:ann={Key}");
        List<string> open = [];

        foreach (var route in server.Get<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>())
        {
            var method = route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET";
            using var response = await server.Http.SendAsync(new(new(method), route.RoutePattern.RawText), Token);
            if (response.StatusCode == HttpStatusCode.Unauthorized)
            {
                Assert.Contains(response.Headers.WwwAuthenticate, challenge => challenge.Scheme == "Basic");
            }
            else
            {
                open.Add(route.RoutePattern.RawText!.TrimStart('/'));
            }
        }

        using var reflection =
            new ServerReflection.ServerReflectionClient(server.Channel).ServerReflectionInfo(cancellationToken: Token);
        await reflection.ResponseStream.MoveNext(Token).FailsAsync(StatusCode.Unauthenticated);
        await new Health.HealthClient(server.Channel).CheckAsync(new(), cancellationToken: Token);
        Assert.Equal(["healthz", "readyz"],
            open.Where(route => !route.StartsWith("grpc.health.v1.Health/", StringComparison.Ordinal)).Order());
    }

    [Theory]
    [InlineData("issuer", "mmrcps", "ann", 5, SigningKey, StatusCode.OK)]
    [InlineData("other", "mmrcps", "ann", 5, SigningKey, StatusCode.Unauthenticated)]
    [InlineData("issuer", "other", "ann", 5, SigningKey, StatusCode.Unauthenticated)]
    [InlineData("issuer", "mmrcps", "", 5, SigningKey, StatusCode.Unauthenticated)]
    [InlineData("issuer", "mmrcps", "ann", -5, SigningKey, StatusCode.Unauthenticated)]
    [InlineData("issuer", "mmrcps", "ann", 5, SigningKey + "!", StatusCode.Unauthenticated)]
    public async Task A_token_must_be_ours_current_and_for_somebody(
        string issuer, string audience, string subject, int minutes, string key, StatusCode expected)
    {
        await using var server =
            await TestServer.StartAsync("Jwt:Issuer=issuer", "Jwt:Audience=mmrcps", $"Jwt:SigningKey={SigningKey}");
        SigningCredentials signature =
            new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(key)), SecurityAlgorithms.HmacSha256);

        Assert.Equal(expected, await TryAsync(server, Bearer(issuer, audience, subject, minutes, signature)));
    }

    [Fact]
    public async Task An_authority_supplies_its_issuer_and_keys()
    {
        using var rsa = RSA.Create(2048);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var authority = builder.Build();
        var key = JsonWebKeyConverter.ConvertFromRSASecurityKey(new(rsa.ExportParameters(false)));
        authority.Run(http => http.Response.WriteAsJsonAsync<object>(http.Request.Path == "/keys"
            ? new { keys = new[] { new { kty = "RSA", n = key.N, e = key.E } } }
            : new { issuer = "issuer", jwks_uri = $"http://{http.Request.Host}/keys" }));
        await authority.StartAsync(Token);
        await using var server =
            await TestServer.StartAsync($"Jwt:Authority={authority.Urls.Single()}", "Jwt:Audience=mmrcps");
        SigningCredentials signature = new(new RsaSecurityKey(rsa), SecurityAlgorithms.RsaSha256);

        Assert.Equal(StatusCode.OK, await TryAsync(server, Bearer("issuer", "mmrcps", "ann", 5, signature)));
        Assert.Equal(
            StatusCode.Unauthenticated, await TryAsync(server, Bearer("other", "mmrcps", "ann", 5, signature)));
    }

    private static Metadata Bearer(
        string issuer, string audience, string subject, int minutes, SigningCredentials signature)
    {
        var token = new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
        {
            Issuer = issuer,
            Audience = audience,
            Claims = new Dictionary<string, object> { ["sub"] = subject },
            NotBefore = DateTime.UtcNow.AddHours(-1),
            Expires = DateTime.UtcNow.AddMinutes(minutes),
            SigningCredentials = signature,
        });
        return new() { { "authorization", $"Bearer {token}" } };
    }

    private static async Task<StatusCode> TryAsync(TestServer server, Metadata headers)
    {
        var error = await Record.ExceptionAsync(() => server.SolveAsync(Samples.ByRule(), headers));
        return error is null ? StatusCode.OK : Assert.IsType<RpcException>(error).StatusCode;
    }
}
