using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Access;

/// <summary>The other sites whose pages may call the server.</summary>
internal sealed class AllowedOrigins
{
    private readonly string[] origins;

    public AllowedOrigins(ServerSettings settings)
    {
        SettingsException.ThrowIfAny(
            from origin in settings.AllowedOrigins
            where Normalise(origin) is null
            select "Mmrcps:AllowedOrigins (--allow-origin) takes a scheme, a host and perhaps a port, such as " +
                $"https://plans.example.com, not '{origin}'.");
        origins = [.. settings.AllowedOrigins.Select(origin => Normalise(origin)!)];
    }

    public bool Contains(string? origin) => origins.Contains(origin);

    /// <summary>
    /// Answers browsers' preflight requests. Credentials that a browser keeps are not allowed, so a page can call only
    /// with a key or token of its own.
    /// </summary>
    public void ShareWith(IApplicationBuilder app)
    {
        if (origins.Length > 0)
        {
            app.UseCors(policy => policy.WithOrigins(origins)
                .WithMethods(HttpMethods.Get, HttpMethods.Post, HttpMethods.Delete)
                .AllowAnyHeader().SetPreflightMaxAge(TimeSpan.FromMinutes(10))
                .WithExposedHeaders("grpc-status", "grpc-message", "grpc-status-details-bin", "retry-after"));
        }
    }

    /// <summary>
    /// The origin as a browser writes it: in lower case, with no default port and no final slash. Null if the text is
    /// not an origin.
    /// </summary>
    private static string? Normalise(string origin) => Uri.TryCreate(origin, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
            ? new UriBuilder(url) { Host = url.IdnHost }.Uri.GetLeftPart(UriPartial.Authority)
            : null;
}
