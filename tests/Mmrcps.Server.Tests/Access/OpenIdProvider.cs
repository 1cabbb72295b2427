using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.Tokens;

namespace Mmrcps.Server.Tests.Access;

/// <summary>Serves the discovery document of the issuer <c>issuer</c>, and its one current key.</summary>
internal sealed class OpenIdProvider : IAsyncDisposable
{
    private RsaSecurityKey key = NewKey();
    private WebStub site = null!;

    public string Url => site.Url;

    public bool IsAway { get; set; }

    public SigningCredentials Signature => new(key, SecurityAlgorithms.RsaSha256);

    public static async Task<OpenIdProvider> StartAsync()
    {
        var provider = new OpenIdProvider();
        provider.site = await WebStub.StartAsync(provider.AnswerAsync);
        return provider;
    }

    public void Rotate() => key = NewKey();

    public ValueTask DisposeAsync() => site.DisposeAsync();

    private static RsaSecurityKey NewKey() => new(RSA.Create(2048)) { KeyId = $"{Guid.NewGuid()}" };

    private Task AnswerAsync(HttpContext http)
    {
        if (IsAway)
        {
            http.Response.StatusCode = StatusCodes.Status502BadGateway;
            return Task.CompletedTask;
        }

        var published = JsonWebKeyConverter.ConvertFromRSASecurityKey(key);
        return http.Response.WriteAsJsonAsync<object>(http.Request.Path == "/keys"
            ? new { keys = new[] { new { kty = "RSA", kid = key.KeyId, n = published.N, e = published.E } } }
            : new { issuer = "issuer", jwks_uri = $"{Url}/keys" });
    }
}
