using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Mmrcps.Server.Tests;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>
/// The dashboard of a server of its own, open in a browser. A script error, a breach of the content security policy,
/// a dialog or a request to anywhere else fails the test.
/// </summary>
internal sealed class Visit(TestServer server, IPage page, ConcurrentQueue<string> troubles) : IAsyncDisposable
{
    public TestServer Server => server;

    public IPage Page => page;

    /// <summary>The bars that are on show.</summary>
    public ILocator Bars => this["#gantt .row .bar:visible"];

    public ILocator this[string selector] => page.Locator(selector);

    /// <summary>Unless the options say otherwise, animations are off and the chart goes straight to its end.</summary>
    public static async Task<Visit> StartAsync(
        Chromium chromium, BrowserNewContextOptions? options = null, params string[] settings)
    {
        options ??= new();
        options.ReducedMotion ??= ReducedMotion.Reduce;
        options.ViewportSize ??= new() { Width = 1366, Height = 900 };
        var context = await chromium.NewContextAsync(options);
        context.SetDefaultTimeout(60_000);
        var server = await TestServer.StartAsync(settings);

        var troubles = new ConcurrentQueue<string>();
        context.WebError += (_, error) => troubles.Enqueue(error.Error);
        context.Dialog += (_, dialog) => troubles.Enqueue($"A dialog: {dialog.Message}");
        context.Console += (_, message) =>
            Note(message.Type == "error" && !message.Text.Contains("Failed to load resource"), message.Text);
        context.Request += (_, request) =>
            Note(new Uri(request.Url) is { IsLoopback: false, Scheme: "http" or "https" }, request.Url);

        var page = await context.NewPageAsync();
        await page.GotoAsync(server.HttpAddress.ToString());
        return new(server, page, troubles);

        void Note(bool isTrouble, string text)
        {
            if (isTrouble)
            {
                troubles.Enqueue(text);
            }
        }
    }

    public Task PressAsync(string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task ShowTabAsync(string name) => page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    public Task UploadAsync(string name, byte[] content) =>
        this["#file"].SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/plain", Buffer = content });

    public async Task OpenAsync(Project project)
    {
        await UploadAsync("project.json", Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(project)));
        await Expect(this["#state"]).ToHaveTextAsync("Ready to solve");
    }

    /// <summary>Solves, and waits until the outcome is drawn.</summary>
    public async Task SolveAsync(string method, string outcome = "Valid plan|Proven best")
    {
        await this["#method"].SelectOptionAsync(new SelectOptionValue { Label = method });
        await PressAsync("Solve");
        await ShowsAsync(outcome);
    }

    public async Task ShowsAsync(string outcome)
    {
        await Expect(this["#state"]).ToHaveTextAsync(new Regex($"^({outcome})$"));
        await Expect(this["#gantt"]).ToHaveAttributeAsync("aria-busy", "false");
    }

    /// <summary>Presses a button that submits a job, and waits until that job's outcome is drawn.</summary>
    public async Task SubmitAsync(string button, string outcome = "Valid plan|Proven best")
    {
        var before = page.Url;
        await PressAsync(button);
        await Expect(page).Not.ToHaveURLAsync(before);
        await Expect(this["#solve"]).ToHaveAttributeAsync("aria-disabled", "false");
        await ShowsAsync(outcome);
    }

    /// <summary>The request of the job on show.</summary>
    public async Task<GetJobResponse> JobAsync() => await server.Client.GetJobAsync(
        new() { JobId = page.Url.Split("#job=")[1], IncludeProject = true },
        cancellationToken: TestContext.Current.CancellationToken);

    public Task SelectAsync(string activity) => this[$"#gantt .row:has(.name:text-is('{activity}'))"].ClickAsync();

    /// <summary>Types in the field that has this label, among the further settings if it is there.</summary>
    public async Task TypeAsync(string label, string text)
    {
        var field = page.GetByLabel(label, new() { Exact = true });
        if (await this["#more-settings[hidden]"].GetByLabel(label, new() { Exact = true }).CountAsync() > 0)
        {
            await this["#more"].ClickAsync();
        }

        await field.FillAsync(text);
        await field.BlurAsync();
    }

    public async Task<(string Name, byte[] Content)> DownloadAsync(string button)
    {
        await this["#downloads summary"].ClickAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => PressAsync(button));
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    public async ValueTask DisposeAsync()
    {
        await page.Context.CloseAsync();
        await server.DisposeAsync();
        Assert.Empty(troubles);
    }
}
