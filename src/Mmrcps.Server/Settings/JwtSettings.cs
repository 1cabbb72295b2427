namespace Mmrcps.Server.Settings;

/// <summary>Whose tokens are accepted: an OpenID provider's, or those signed with a shared secret.</summary>
internal sealed class JwtSettings
{
    private const int ShortestSigningKey = 32;

    public string? Authority { get; init; }

    public string? Issuer { get; init; }

    public string? Audience { get; init; }

    public string? SigningKey { get; init; }

    public bool IsOn => (Authority ?? Issuer ?? Audience ?? SigningKey) is not null;

    public IEnumerable<string> Faults()
    {
        if (string.IsNullOrEmpty(Audience))
        {
            yield return "Mmrcps:Jwt:Audience is needed, so that tokens meant for other services are refused.";
        }

        if (Authority is null && (SigningKey is null || string.IsNullOrEmpty(Issuer)))
        {
            yield return "Mmrcps:Jwt needs Mmrcps:Jwt:Authority, or Mmrcps:Jwt:Issuer and Mmrcps:Jwt:SigningKey.";
        }

        if (Authority is not null && !(Uri.TryCreate(Authority, UriKind.Absolute, out var authority)
            && (authority.Scheme == "https" || (authority.Scheme == "http" && authority.IsLoopback))))
        {
            yield return "Mmrcps:Jwt:Authority must be an https URL.";
        }

        if (SigningKey is { Length: < ShortestSigningKey })
        {
            yield return $"Mmrcps:Jwt:SigningKey must be at least {ShortestSigningKey} characters.";
        }
    }
}
