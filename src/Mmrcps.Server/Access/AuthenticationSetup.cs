using Grpc.Core;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Access;

/// <summary>Requires a key, a token or a certificate on every route that does not allow anonymous callers.</summary>
internal static class AuthenticationSetup
{
    private const string Selector = "any";

    public static void AddCallerAuthentication(this IServiceCollection services, ServerSettings settings)
    {
        var keys = new ApiKeys(settings.ApiKeys);

        // AddAuthentication would bring in data protection too, which writes a key ring that nothing here uses.
        services.AddAuthenticationCore(options => options.DefaultScheme = Selector).AddWebEncoders().AddSingleton(keys);
        var authentication = new AuthenticationBuilder(services)
            .AddPolicyScheme(Selector, null, options => options.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, ApiKeyHandler>(ApiKeyHandler.Name, null)
            .AddScheme<AuthenticationSchemeOptions, CertificateHandler>(CertificateHandler.Name, null);
        if (settings.Jwt.IsOn)
        {
            authentication.AddTokens(settings.Jwt);
        }

        services.AddSingleton<IAuthorizationMiddlewareResultHandler, Challenge>().AddAuthorizationBuilder()
            .AddFallbackPolicy("caller", policy => policy.RequireAuthenticatedUser());

        string SchemeFor(HttpContext http) => Credentials.SecretOf(http.Request) switch
        {
            null when settings.ClientCaPath is not null => CertificateHandler.Name,
            { } secret when settings.Jwt.IsOn && keys.Identify(secret) is null => TokenAuthentication.Name,
            _ => ApiKeyHandler.Name,
        };
    }

    /// <summary>
    /// Refuses an unauthenticated call with a status that says why, as gRPC or JSON to match the call.
    /// </summary>
    private sealed class Challenge(CallRecorder calls) : IAuthorizationMiddlewareResultHandler
    {
        public async Task HandleAsync(
            RequestDelegate next, HttpContext context, AuthorizationPolicy policy, PolicyAuthorizationResult result)
        {
            if (result.Succeeded)
            {
                await next(context);
            }
            else
            {
                // Authentication fails with an RpcException only when the OpenID provider does not answer.
                var outage = (await context.AuthenticateAsync()).Failure as RpcException;
                await calls.RefuseAsync(context, outage ?? AskForCredentials(context));
            }
        }

        private static RpcException AskForCredentials(HttpContext http)
        {
            http.Response.Headers.WWWAuthenticate = new(["Basic realm=\"Mmrcps\", charset=\"UTF-8\"", "Bearer"]);
            return Credentials.SecretOf(http.Request) is null
                ? RpcErrors.Of(
                    ErrorReason.CredentialsMissing,
                    "This server needs credentials. Send 'authorization: Bearer KEY' with an API key or a token.")
                : RpcErrors.Of(
                    ErrorReason.CredentialsInvalid, "The API key or token is not valid here, or has expired.");
        }
    }
}
