using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Access;

/// <summary>
/// The issuer and keys of an OpenID provider. The library's own manager hides an outage, and fetches a new key only
/// after it has refused a token that was signed with it.
/// </summary>
internal sealed class ProviderKeys(JwtSettings jwt, TimeProvider time, ILogger<ProviderKeys> logger)
    : IConfigurationManager<OpenIdConnectConfiguration>, IDisposable
{
    // Anyone can name an unknown key, so fetches are spaced out.
    private static readonly TimeSpan LeastInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan KeyLifetime = TimeSpan.FromHours(1);

    private readonly string address = $"{jwt.Authority!.TrimEnd('/')}/.well-known/openid-configuration";
    private readonly HttpClient client = new() { Timeout = TimeSpan.FromSeconds(5) };
    private readonly Lock gate = new();
    private OpenIdConnectConfiguration known = new();
    private Task<bool> fetch = Task.FromResult(true);
    private DateTimeOffset fetchTime = DateTimeOffset.MinValue;
    private DateTimeOffset expiry = DateTimeOffset.MinValue;

    /// <summary>
    /// Fetches the provider's keys if this one is unknown or they have expired. Returns false only if the key is
    /// unknown and the fetch failed, so known keys still work during an outage.
    /// </summary>
    public async Task<bool> TryRefreshAsync(string keyId, CancellationToken cancel)
    {
        var isKnown = known.SigningKeys.Any(key => keyId.Length == 0 || key.KeyId == keyId);
        if (isKnown && time.GetUtcNow() < expiry)
        {
            return true;
        }

        var fetched = NextFetch();
        return isKnown || await fetched.WaitAsync(cancel);
    }

    public Task<OpenIdConnectConfiguration> GetConfigurationAsync(CancellationToken cancel) => Task.FromResult(known);

    /// <summary>The handler calls this when no key fits a token.</summary>
    public void RequestRefresh() => expiry = DateTimeOffset.MinValue;

    public void Dispose() => client.Dispose();

    /// <summary>The fetch that is waiting or under way, or else a new one.</summary>
    private Task<bool> NextFetch()
    {
        lock (gate)
        {
            if (fetch.IsCompleted)
            {
                fetch = Task.Run(FetchAsync);
            }

            return fetch;
        }
    }

    private async Task<bool> FetchAsync()
    {
        if (fetchTime + LeastInterval - time.GetUtcNow() is { Ticks: > 0 } wait)
        {
            await Task.Delay(wait, time);
        }

        fetchTime = time.GetUtcNow();
        try
        {
            var documents = new HttpDocumentRetriever(client) { RequireHttps = !new Uri(address).IsLoopback };
            known = await OpenIdConnectConfigurationRetriever.GetAsync(address, documents, CancellationToken.None);
            expiry = fetchTime + KeyLifetime;
            return true;
        }
        catch (Exception failure)
        {
            logger.ProviderAway(address, failure.GetBaseException().Message);
            return false;
        }
    }
}
