using System.Text;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;
using Mmrcps.Server.Hosting;

namespace Mmrcps.Server.Access;

/// <summary>Finds whom a JWT is for, once its signature, issuer, audience and lifetime have passed.</summary>
internal sealed class Tokens
{
    private const int ShortestSigningKey = 32;

    private readonly JsonWebTokenHandler handler = new();
    private readonly TokenValidationParameters rules;

    public Tokens(JwtSettings jwt)
    {
        SettingsException.ThrowIfAny(Faults(jwt));
        rules = new()
        {
            ValidIssuer = jwt.Issuer,
            ValidAudience = jwt.Audience,
            IssuerSigningKey = jwt.SigningKey is { } key ? new SymmetricSecurityKey(Encoding.UTF8.GetBytes(key)) : null,
            ClockSkew = TimeSpan.FromSeconds(30),
        };
        if (jwt.Authority is { } authority)
        {
            // This fetches the authority's keys, and again when they change.
            rules.ConfigurationManager = new ConfigurationManager<OpenIdConnectConfiguration>(
                $"{authority.TrimEnd('/')}/.well-known/openid-configuration",
                new OpenIdConnectConfigurationRetriever(),
                new HttpDocumentRetriever { RequireHttps = !new Uri(authority).IsLoopback });
        }
    }

    public async Task<Caller?> IdentifyAsync(string token)
    {
        var result = await handler.ValidateTokenAsync(token, rules);
        return result is { IsValid: true, SecurityToken: JsonWebToken { Subject: [_, ..] subject } }
            ? new($"jwt:{subject}")
            : null;
    }

    private static IEnumerable<string> Faults(JwtSettings jwt)
    {
        if (string.IsNullOrEmpty(jwt.Audience))
        {
            yield return "Mmrcps:Jwt:Audience is needed, so that tokens meant for other services are refused.";
        }

        if (jwt.Authority is null && (jwt.SigningKey is null || string.IsNullOrEmpty(jwt.Issuer)))
        {
            yield return "Mmrcps:Jwt needs Mmrcps:Jwt:Authority, or Mmrcps:Jwt:Issuer and Mmrcps:Jwt:SigningKey.";
        }

        if (jwt.Authority is not null && !(Uri.TryCreate(jwt.Authority, UriKind.Absolute, out var authority)
            && (authority.Scheme == "https" || (authority.Scheme == "http" && authority.IsLoopback))))
        {
            yield return "Mmrcps:Jwt:Authority must be an https URL.";
        }

        if (jwt.SigningKey is { Length: < ShortestSigningKey })
        {
            yield return $"Mmrcps:Jwt:SigningKey must be at least {ShortestSigningKey} characters.";
        }
    }
}
