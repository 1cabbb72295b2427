using System.Net;
using System.Text;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Access;

public sealed class AuthenticationTests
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
    public async Task A_provider_supplies_its_issuer_and_a_key_that_it_has_just_rotated()
    {
        await using var provider = await OpenIdProvider.StartAsync();
        await using var server = await TestServer.StartAsync($"Jwt:Authority={provider.Url}", "Jwt:Audience=mmrcps");
        var old = provider.Signature;
        Assert.Equal(StatusCode.OK, await TryAsync(server, Bearer("issuer", "mmrcps", "ann", 5, old)));
        Assert.Equal(StatusCode.Unauthenticated, await TryAsync(server, Bearer("other", "mmrcps", "ann", 5, old)));

        provider.Rotate();

        Assert.Equal(StatusCode.OK, await TryAsync(server, Bearer("issuer", "mmrcps", "ann", 5, provider.Signature)));
        Assert.Equal(StatusCode.Unauthenticated, await TryAsync(server, Bearer("issuer", "mmrcps", "ann", 5, old)));
    }

    [Fact]
    public async Task While_the_provider_is_away_only_tokens_with_unknown_keys_are_unavailable()
    {
        await using var provider = await OpenIdProvider.StartAsync();
        await using var server = await TestServer.StartAsync(
            $"Jwt:Authority={provider.Url}", "Jwt:Audience=mmrcps", $"ApiKeys:ann={Key}");
        var token = Bearer("issuer", "mmrcps", "ann", 5, provider.Signature);
        server.Http.DefaultRequestHeaders.Add("authorization", token.GetValue("authorization"));

        provider.IsAway = true;
        Assert.Equal(StatusCode.Unavailable, await TryAsync(server, token));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await server.Http.GetAsync("/v1/jobs", Token)).StatusCode);
        Assert.Equal(StatusCode.OK, await TryAsync(server, new() { { "x-api-key", Key } }));
        Assert.Equal(StatusCode.Unauthenticated, await TryAsync(server, new() { { "x-api-key", "not.a.token" } }));
        Assert.Contains(server.Log, entry => entry.Text.Contains($"could not be fetched from {provider.Url}"));

        provider.IsAway = false;
        Assert.Equal(StatusCode.OK, await TryAsync(server, token));
        provider.IsAway = true;
        Assert.Equal(StatusCode.OK, await TryAsync(server, token));
    }

    [Fact]
    public async Task A_refusal_is_logged_once_with_its_caller_whose_name_stays_text()
    {
        await using var server = await TestServer.StartAsync(
            services => services.AddSingleton<TimeProvider>(new FakeTimeProvider(DateTimeOffset.UtcNow)),
            "Jwt:Issuer=issuer", "Jwt:Audience=mmrcps", $"Jwt:SigningKey={SigningKey}", "MaxMessageBytes=1024");
        SigningCredentials signature =
            new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(SigningKey)), SecurityAlgorithms.HmacSha256);
        var token = Bearer("issuer", "mmrcps", "ann\n\e[2J", 5, signature);

        Assert.Equal(StatusCode.ResourceExhausted, await TryAsync(server, token));
        Assert.Equal(StatusCode.ResourceExhausted, await TryAsync(server, token));

        var (_, line) = Assert.Single(server.Log, entry => entry.Text.Contains("Refused"));
        Assert.Contains(@"(Solve) of jwt:ann\u000a\u001b[2J at 127.0.0.1 with ResourceExhausted", line);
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
