using System.Text;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.V1;

namespace Mmrcps.Server.Access;

/// <summary>
/// Identifies a caller by the subject of a JWT with a valid signature, issuer, audience and lifetime.
/// </summary>
internal static class TokenAuthentication
{
    public const string Name = "jwt";

    public static void AddTokens(this AuthenticationBuilder authentication, JwtSettings jwt)
    {
        SettingsException.ThrowIfAny(jwt.Faults());
        authentication.AddScheme<JwtBearerOptions, JwtBearerHandler>(Name, options => Configure(options, jwt));
        if (jwt.Authority is not null)
        {
            authentication.Services.AddSingleton(jwt).AddSingleton<ProviderKeys>()
                .AddOptions<JwtBearerOptions>(Name)
                .Configure<ProviderKeys>((options, keys) => options.ConfigurationManager = keys);
        }
    }

    private static void Configure(JwtBearerOptions options, JwtSettings jwt)
    {
        options.MapInboundClaims = false;
        options.TokenValidationParameters = new()
        {
            AuthenticationType = Name,
            NameClaimType = JwtRegisteredClaimNames.Sub,
            ValidIssuer = jwt.Issuer,
            ValidAudience = jwt.Audience,
            IssuerSigningKey = jwt.SigningKey is { } key ? new SymmetricSecurityKey(Encoding.UTF8.GetBytes(key)) : null,
            ClockSkew = TimeSpan.FromSeconds(30),
        };
        options.Events = new() { OnMessageReceived = ReceiveAsync, OnTokenValidated = RequireSubject };
    }

    private static async Task ReceiveAsync(MessageReceivedContext context)
    {
        context.Token = Credentials.SecretOf(context.Request);
        if (Parse(context.Token) is not { } token)
        {
            context.NoResult();
        }
        else if (context.Options.ConfigurationManager is ProviderKeys keys
            && !await keys.TryRefreshAsync(token.Kid, context.HttpContext.RequestAborted)
            && context.Options.TokenValidationParameters.IssuerSigningKey is null)
        {
            context.Fail(RpcErrors.Of(
                ErrorReason.ProviderUnavailable,
                "The token cannot be checked, because the OpenID provider does not answer. Try again shortly."));
        }
    }

    private static Task RequireSubject(TokenValidatedContext context)
    {
        if (context.Principal?.Identity?.Name is not [_, ..])
        {
            context.Fail("The token has no subject.");
        }

        return Task.CompletedTask;
    }

    private static JsonWebToken? Parse(string? text)
    {
        try
        {
            return new JsonWebToken(text);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
