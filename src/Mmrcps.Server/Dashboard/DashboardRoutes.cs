using System.Security.Cryptography;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using Mmrcps.Reports.Drawing;

namespace Mmrcps.Server.Dashboard;

/// <summary>Serves the dashboard's files, which are embedded in this assembly, and the calls that it needs.</summary>
internal static class DashboardRoutes
{
    private const string Folder = "dashboard/";

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; " +
        "require-trusted-types-for 'script'; trusted-types charts";

    public static void MapDashboard(this IEndpointRouteBuilder routes)
    {
        routes.MapGrpcService<DocumentService>();
        var assembly = typeof(DashboardRoutes).Assembly;
        var names = assembly.GetManifestResourceNames();
        foreach (var name in names.Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            routes.MapFile(name.Replace('\\', '/'), () => assembly.GetManifestResourceStream(name)!);
        }

        routes.MapFile(Folder + StyleSheets.Charts, () => StyleSheets.Open(StyleSheets.Charts));
    }

    private static void MapFile(this IEndpointRouteBuilder routes, string name, Func<Stream> open)
    {
        var tag = new Lazy<EntityTagHeaderValue>(() =>
        {
            using var content = open();
            return new($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 12)}\"");
        });
        routes.MapMethods(name is Folder + "index.html" ? "/" : name, [HttpMethods.Get, HttpMethods.Head], context =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = Policy;
            headers.XContentTypeOptions = "nosniff";
            headers.CacheControl = "private, no-cache";
            headers["Referrer-Policy"] = "same-origin";
            headers["Cross-Origin-Opener-Policy"] = "same-origin";
            return Results.Stream(open(), MediaType(name), entityTag: tag.Value).ExecuteAsync(context);
        });
    }

    private static string MediaType(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "application/json",
    };
}
