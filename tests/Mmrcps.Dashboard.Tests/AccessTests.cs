using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Mmrcps.Dashboard.Tests;

/// <summary>Who can use the dashboard, and with what.</summary>
public sealed class AccessTests(Chromium chromium)
{
    private const string Key = "a-key-for-this-test-only";

    [Fact]
    public async Task The_keyboard_alone_solves_selects_and_steps()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Slab());
        await Expect(visit["#solve"]).ToBeFocusedAsync();
        await TypeAsync("Enter");
        await visit.ShowsAsync();

        await TabToAsync("gantt");
        await TypeAsync("ArrowDown", "ArrowDown");
        await Expect(visit["#facts"]).ToContainTextAsync("4 to 10 · barrow · Acme");
        await Expect(visit["#gantt .link"]).ToHaveCountAsync(2);
        await TypeAsync("Tab", "Tab", "Enter");
        await Expect(visit["#gantt .selected .name"]).ToHaveTextAsync("Dig out");
        await TypeAsync("Escape");
        await Expect(visit["#gantt .link"]).ToHaveCountAsync(0);

        await TabToAsync("advice-tab");
        await TypeAsync("End", "Tab", "Enter");
        await Expect(visit["#stage-next"]).ToBeFocusedAsync();
        await TypeAsync("Shift+Tab", "ArrowRight");
        await Expect(visit.Bars).ToHaveCountAsync(2);
        await TypeAsync("Escape");
        await Expect(visit.Bars).ToHaveCountAsync(3);

        async Task TypeAsync(params string[] keys)
        {
            foreach (var key in keys)
            {
                await visit.Page.Keyboard.PressAsync(key);
            }
        }

        async Task TabToAsync(string id, string key = "Tab")
        {
            for (var presses = 0; await visit.Page.EvaluateAsync<string>("document.activeElement.id") != id; presses++)
            {
                Assert.True(presses < 20, $"The keyboard does not reach {id}.");
                await TypeAsync(key);
            }
        }
    }

    [Fact]
    public async Task The_focus_stays_in_the_page_when_its_control_goes()
    {
        var project = Projects.Slab();
        project.Deadline = 5;
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.SubmitAsync("Solve", outcome: "No schedule exists");

        await PressAsync("Solve with the deadline at 7");
        await visit.ShowsAsync();
        await visit.SelectAsync("Dig out");
        foreach (var button in new[] { "Remove digger", "Close", "Undo", "Offer measures to win time" })
        {
            await PressAsync(button, goes: button != "Undo");
        }

        await PressAsync("Undo");

        async Task PressAsync(string button, bool goes = true)
        {
            await visit.Button(button).PressAsync("Enter");
            await Expect(visit.Button(button)).ToHaveCountAsync(goes ? 0 : 1);
            await Expect(visit["main :focus"]).ToBeVisibleAsync();
        }
    }

    [Fact]
    public async Task A_dark_phone_gets_a_page_that_fits()
    {
        await using var visit = await Visit.StartAsync(chromium, new()
        {
            ColorScheme = ColorScheme.Dark,
            IsMobile = true,
            ViewportSize = new() { Width = 360, Height = 740 },
        });
        await visit.PressAsync("Try the example");

        await visit.SubmitAsync("Solve");

        Assert.Equal(360, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.InRange((await visit["#gantt .gantt"].BoundingBoxAsync())!.Width, 300, 360);
        await Expect(visit["#gantt .name"].First).ToHaveCSSAsync("fill", "rgb(228, 233, 240)");
    }

    [Fact]
    public async Task Two_thousand_activities_put_only_the_rows_in_view_in_the_page()
    {
        await using var visit = await Visit.StartAsync(chromium);
        await visit.OpenAsync(Projects.Large(2000));
        await visit.SolveAsync("MT-2-3");

        await visit["#gantt"].PressAsync("End");

        await Expect(visit["#gantt .selected .name"]).ToHaveTextAsync("Activity 1999");
        await Expect(visit["#gantt .selected .bar"]).ToBeInViewportAsync();
        Assert.InRange(await visit["#gantt .row"].CountAsync(), 30, 100);
    }

    [Fact]
    public async Task With_authentication_on_the_page_needs_a_key_and_works_with_one()
    {
        var signedIn = new BrowserNewContextOptions { HttpCredentials = new() { Username = "anyone", Password = Key } };
        await using var visit = await Visit.StartAsync(chromium, signedIn, $"ApiKeys:alice={Key}");

        await visit.OpenAsync(Projects.Slab());
        await visit.SolveAsync("MT-2-3");

        Assert.NotEmpty((await visit.DownloadAsync("Chart as SVG")).Content);
        foreach (var path in new[] { "/", "/dashboard/main.js", "/dashboard/warehouse.json" })
        {
            using var refused = await visit.Server.Http.GetAsync(path, TestContext.Current.CancellationToken);
            Assert.Equal(HttpStatusCode.Unauthorized, refused.StatusCode);
        }
    }

    [Fact]
    public async Task Another_site_can_link_to_the_dashboard_but_not_drive_it()
    {
        await using var visit = await Visit.StartAsync(chromium);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var site = builder.Build();
        site.Run(http => http.Response.WriteAsync($"<!DOCTYPE html><a href='{visit.Server.HttpAddress}'>Plan</a>"));
        await site.StartAsync(TestContext.Current.CancellationToken);
        await visit.Page.GotoAsync(site.Urls.Single());

        var answer = await visit.Page.RunAndWaitForResponseAsync(
            () => visit.Page.EvaluateAsync(
                "([url, body]) => fetch(url, { method: 'POST', mode: 'no-cors', body }).then(() => {}, () => {})",
                new[] { $"{visit.Server.HttpAddress}v1/jobs", $$"""{"project":{{Projects.Slab()}} }""" }),
            "**/v1/jobs");
        await visit["a"].ClickAsync();

        Assert.Equal(403, answer.Status);
        await Expect(visit["#welcome"]).ToBeVisibleAsync();
        var listed = await visit.Server.Client.ListJobsAsync(
            new(), cancellationToken: TestContext.Current.CancellationToken);
        Assert.Empty(listed.Jobs);
    }
}
