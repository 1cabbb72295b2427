using Mmrcps.Dashboard.Tests;
using Mmrcps.Testing;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace Mmrcps.Dashboard.Tests;

/// <summary>The installed Chromium, started once for all tests. Without it they skip.</summary>
public sealed class Chromium : IAsyncDisposable
{
    /// <summary>How long a test waits for what must happen. Only a test that fails takes this long.</summary>
    public const int PatienceMilliseconds = 120_000;

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started = new(StartAsync);

    public async Task<IBrowserContext> NewContextAsync(BrowserNewContextOptions options) =>
        await (await started.Value).Browser.NewContextAsync(options);

    public async ValueTask DisposeAsync()
    {
        if (started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await started.Value;
            await browser.CloseAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var path = Repository.Program("chromium");
        SetDefaultExpectTimeout(PatienceMilliseconds);
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--no-proxy-server"] });
        return (driver, browser);
    }
}
