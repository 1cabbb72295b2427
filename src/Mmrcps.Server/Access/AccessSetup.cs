using System.Text;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.IdentityModel.Tokens;
using Mmrcps.Server.Hosting;

namespace Mmrcps.Server.Access;

/// <summary>Checks the settings for keys and tokens, and puts the door in place if there are any.</summary>
internal static class AccessSetup
{
    private const int ShortestApiKey = 16;
    private const int ShortestSigningKey = 32;

    public static void AddAccess(this IServiceCollection services, ServerSettings settings)
    {
        SettingsException.ThrowIfAny(KeyFaults(settings.ApiKeys).Concat(JwtFaults(settings.Jwt)));
        if (settings.Jwt.IsOn)
        {
            // AddAuthentication would also bring data protection, which writes a key ring that nothing here needs.
            services.AddAuthenticationCore().AddWebEncoders();
            new Microsoft.AspNetCore.Authentication.AuthenticationBuilder(services)
                .AddJwtBearer(bearer => Configure(bearer, settings.Jwt));
        }
    }

    public static void UseAccess(this WebApplication app, ServerSettings settings)
    {
        if (settings.Authenticates)
        {
            app.UseMiddleware<Door>();
        }
    }

    private static void Configure(JwtBearerOptions bearer, JwtSettings jwt)
    {
        bearer.Authority = jwt.Authority;
        bearer.RequireHttpsMetadata = jwt.Authority is null || !new Uri(jwt.Authority).IsLoopback;
        bearer.MapInboundClaims = false;
        bearer.SaveToken = false;
        bearer.TokenValidationParameters = new()
        {
            ValidIssuer = jwt.Issuer,
            ValidAudience = jwt.Audience,
            IssuerSigningKey = jwt.SigningKey is { } key ? new SymmetricSecurityKey(Encoding.UTF8.GetBytes(key)) : null,
            ClockSkew = TimeSpan.FromSeconds(30),
        };
        bearer.Events = new()
        {
            OnMessageReceived = message =>
            {
                message.Token = Door.SecretOf(message.Request);
                return Task.CompletedTask;
            },
        };
    }

    private static IEnumerable<string> KeyFaults(Dictionary<string, string> keys)
    {
        var owners = new Dictionary<string, string>();
        foreach (var (name, key) in keys)
        {
            if (key.Trim().Length < ShortestApiKey || key.Trim().Any(letter => letter is <= ' ' or > '~'))
            {
                yield return $"Mmrcps:ApiKeys:{name} must be at least {ShortestApiKey} ASCII characters with no " +
                    "spaces. `openssl rand -hex 24` makes one.";
            }
            else if (!owners.TryAdd(key.Trim(), name))
            {
                yield return $"Mmrcps:ApiKeys:{name} is the same as Mmrcps:ApiKeys:{owners[key.Trim()]}. " +
                    "Give each caller its own key.";
            }
        }
    }

    private static IEnumerable<string> JwtFaults(JwtSettings jwt)
    {
        if (!jwt.IsOn)
        {
            yield break;
        }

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
