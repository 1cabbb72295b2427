using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Server.Tests;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>
/// The dashboard, open in a browser. A script error, a breach of the content security policy, an alert or a request
/// to anywhere else fails the test.
/// </summary>
internal sealed class Visit(IPage page, ConcurrentQueue<string> troubles) : IAsyncDisposable
{
    /// <summary>The outcomes that have a schedule.</summary>
    public const string Solved = "Valid plan|Proven .*";

    private TestServer? server;

    public TestServer Server => server ?? throw new InvalidOperationException("The server is not this visit's own.");

    public IPage Page => page;

    /// <summary>The bars that are on show.</summary>
    public ILocator Bars => this["#gantt .row .bar:visible"];

    public ILocator this[string selector] => page.Locator(selector);

    /// <summary>Visits a server of its own.</summary>
    public static async Task<Visit> StartAsync(
        Chromium chromium, BrowserNewContextOptions? options = null, params string[] settings)
    {
        var visit = await OpenBrowserAsync(chromium, options);
        visit.server = await TestServer.StartAsync(settings);
        await visit.Page.GotoAsync(visit.server.HttpAddress.ToString());
        return visit;
    }

    /// <summary>Visits a server of its own, opens a project and solves it.</summary>
    public static async Task<Visit> SolvedAsync(Chromium chromium, Project project)
    {
        var visit = await StartAsync(chromium);
        await visit.OpenAsync(project);
        await visit.SubmitAsync("Solve");
        return visit;
    }

    /// <summary>Unless the options say otherwise, animations are off and the chart goes straight to its end.</summary>
    public static async Task<Visit> OpenBrowserAsync(Chromium chromium, BrowserNewContextOptions? options = null)
    {
        options ??= new();
        options.ReducedMotion ??= ReducedMotion.Reduce;
        options.ViewportSize ??= new() { Width = 1366, Height = 900 };
        var context = await chromium.NewContextAsync(options);
        context.SetDefaultTimeout(Chromium.PatienceMilliseconds);
        var troubles = new ConcurrentQueue<string>();
        context.WebError += (_, error) => troubles.Enqueue(error.Error);
        context.Dialog += (_, dialog) => Note(dialog.Type != DialogType.BeforeUnload, $"A dialog: {dialog.Message}");
        context.Console += (_, message) =>
            Note(message.Type == "error" && !message.Text.Contains("Failed to load resource"), message.Text);
        context.Request += (_, request) =>
            Note(new Uri(request.Url) is { IsLoopback: false, Scheme: "http" or "https" }, request.Url);

        return new(await context.NewPageAsync(), troubles);

        void Note(bool isTrouble, string text)
        {
            if (isTrouble)
            {
                troubles.Enqueue(text);
            }
        }
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true }).And(this["input, select"]);

    public Task PressAsync(string button) => Button(button).ClickAsync();

    public Task ShowTabAsync(string name) => page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    /// <summary>Reloads once the browser has stored the work. With unsolved edits, it asks first.</summary>
    public async Task ReloadAsync(bool hasEdits = false)
    {
        await page.EvaluateAsync("import('./dashboard/lib/storage.js').then(({ get }) => get('work', ''))");
        var question = hasEdits ? NextDialogAsync() : null;
        var reloaded = page.ReloadAsync();
        if (question is not null)
        {
            await (await question).AcceptAsync();
        }

        await reloaded;
    }

    public Task<IDialog> NextDialogAsync()
    {
        var shown = new TaskCompletionSource<IDialog>(TaskCreationOptions.RunContinuationsAsynchronously);
        page.Dialog += (_, dialog) => shown.TrySetResult(dialog);
        return shown.Task.WaitAsync(TimeSpan.FromMilliseconds(Chromium.PatienceMilliseconds));
    }

    public Task UploadAsync(string name, byte[] content) =>
        this["#file"].SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/plain", Buffer = content });

    public async Task DropAsync(string name, byte[] content)
    {
        const string Transfer = """
            ([name, base64]) => {
              const data = new DataTransfer();
              data.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
              return data;
            }
            """;
        var dropped = await page.EvaluateHandleAsync(Transfer, new[] { name, Convert.ToBase64String(content) });
        await this["main"].DispatchEventAsync("drop", new { dataTransfer = dropped });
    }

    public async Task OpenAsync(Project project)
    {
        await UploadAsync("project.json", Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(project)));
        await ShowsAsync("Ready to solve");
    }

    /// <summary>Solves by a method, and waits until the outcome is drawn.</summary>
    public async Task SolveAsync(string method, string outcome = Solved)
    {
        await ShowSettingsAsync();
        await this["#method"].SelectOptionAsync(new SelectOptionValue { Label = method });
        await SubmitAsync("Solve", outcome);
    }

    public async Task ShowsAsync(string outcome = Solved)
    {
        await Expect(this["#state"]).ToHaveTextAsync(new Regex($"^({outcome})$"));
        await Expect(this["#charts"]).ToHaveAttributeAsync("aria-busy", "false");
    }

    /// <summary>Presses a button that submits a job, and waits until that job's outcome is drawn.</summary>
    public Task SubmitAsync(string button, string outcome = Solved) => SubmitAsync(Button(button), outcome);

    public async Task SubmitAsync(ILocator button, string outcome = Solved)
    {
        var before = page.Url;
        await button.ClickAsync();
        await Expect(page).Not.ToHaveURLAsync(before);
        await ShowsAsync(outcome);
    }

    /// <summary>The request of the job on show.</summary>
    public async Task<GetJobResponse> JobAsync() => await Server.Client.GetJobAsync(
        new() { JobId = page.Url.Split("#job=")[1], IncludeProject = true },
        cancellationToken: TestContext.Current.CancellationToken);

    /// <summary>Selects an activity, and unfolds some sections of its editor.</summary>
    public async Task SelectAsync(string activity, params string[] sections)
    {
        await this[$"#gantt .row:has(.name:text-is('{activity}'))"].ClickAsync();
        foreach (var section in sections)
        {
            await this[$"#editor summary:text('{section}')"].ClickAsync();
        }
    }

    public async Task TypeAsync(string label, string text)
    {
        await Field(label).FillAsync(text);
        await Field(label).BlurAsync();
    }

    /// <summary>Types in one of the further settings.</summary>
    public async Task SetAsync(string label, string text)
    {
        await ShowSettingsAsync();
        await TypeAsync(label, text);
    }

    public async Task ShowSettingsAsync()
    {
        if (await Button("More settings").GetAttributeAsync("aria-expanded") == "false")
        {
            await PressAsync("More settings");
        }
    }

    public async Task StepAsync()
    {
        await ShowTabAsync("Methods");
        await PressAsync("Step through the stages");
    }

    /// <summary>Starts a search that lasts until it is stopped, and waits for its first schedule.</summary>
    public async Task StartLongSolveAsync()
    {
        await OpenAsync(Projects.Large(200));
        await SetAsync("Time limit, seconds", "600");
        await this["#method"].SelectOptionAsync(new SelectOptionValue { Label = "Search only" });

        // The charts may stay behind for as long as the search improves, so this does not wait for them.
        await PressAsync("Solve");
        await Expect(this["#figures"]).ToContainTextAsync("Total cost");
    }

    public async Task<(string Name, byte[] Content)> DownloadAsync(string button)
    {
        await this["#downloads summary"].ClickAsync();
        return await SaveAsync(button);
    }

    /// <summary>Presses a button that is in view, and takes the file that it gives.</summary>
    public async Task<(string Name, byte[] Content)> SaveAsync(string button)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => PressAsync(button));
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    public async Task<Project> DownloadProjectAsync(string button = "Project as JSON")
    {
        var (name, content) = await DownloadAsync(button);
        return ProjectFile.Read(content, name, ReadOptions.Default).Project;
    }

    public async ValueTask DisposeAsync()
    {
        await page.Context.CloseAsync();
        await (server?.DisposeAsync() ?? default);
        Assert.Empty(troubles);
    }
}
