using Microsoft.AspNetCore.Http;
using Mmrcps.Server.Tests;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>The manual's example page, served from another origin than the server's.</summary>
public sealed class OtherOriginTests(Chromium chromium)
{
    [Fact]
    public async Task A_named_origin_draws_the_stages_and_can_use_grpc_web()
    {
        await using var site = await WebStub.StartAsync(ServeExampleAsync);
        await using var visit = await Visit.StartAsync(chromium, null, $"AllowedOrigins:0={site.Url}");
        var project = Project.Parser.ParseJson(File.ReadAllText(Repository.PathOf("docs/examples/warehouse.json")));

        await visit.Page.GotoAsync($"{site.Url}/stages.html?server={visit.Server.HttpAddress}");

        await Expect(visit["#status"]).ToHaveTextAsync("SOLVE_STATUS_FEASIBLE");
        await Expect(visit["#bars div"]).ToHaveCountAsync(project.Activities.Count);
        Assert.Equal("3", await visit.Page.EvaluateAsync<string>(
            """
            async (url) => (await fetch(url, {
              method: 'POST',
              headers: { 'content-type': 'application/grpc-web+proto', 'x-grpc-web': '1' },
              body: new Uint8Array(5),
            })).headers.get('grpc-status')
            """,
            $"{visit.Server.HttpAddress}mmrcps.v1.SchedulerService/Solve"));
    }

    [Fact]
    public async Task Any_other_origin_gets_no_answer()
    {
        await using var site = await WebStub.StartAsync(ServeExampleAsync);
        await using var server = await TestServer.StartAsync("AllowedOrigins:0=https://plans.example");
        await using var browser = await chromium.NewContextAsync(new());
        var page = await browser.NewPageAsync();

        await page.GotoAsync($"{site.Url}/stages.html?server={server.HttpAddress}");

        await Expect(page.Locator("#status")).ToContainTextAsync($"--allow-origin {site.Url}");
    }

    private static Task ServeExampleAsync(HttpContext http)
    {
        var path = Repository.PathOf($"docs/examples/{Path.GetFileName(http.Request.Path)}");
        http.Response.ContentType = Path.GetExtension(path) is ".js" ? "text/javascript" : "text/html";
        return File.Exists(path) ? http.Response.SendFileAsync(path) : Task.CompletedTask;
    }
}
