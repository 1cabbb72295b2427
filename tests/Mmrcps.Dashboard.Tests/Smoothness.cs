namespace Mmrcps.Dashboard.Tests;

/// <summary>Times the page's frames on a large project. It is run only by the <c>measure</c> script.</summary>
public sealed class Smoothness(Chromium chromium)
{
    // Records the time from each frame to the next, while calling a function of the frame's number.
    private const string Recorder = """
        window.record = async (each, done) => {
          const times = [];
          for (let last = await new Promise(requestAnimationFrame); !done(times.length);) {
            each(times.length);
            const now = await new Promise(requestAnimationFrame);
            times.push(now - last);
            last = now;
          }
          return times;
        };
        """;

    [Fact(Explicit = true)]
    public async Task Measure()
    {
        await using var visit = await Visit.StartAsync(chromium, new() { ReducedMotion = ReducedMotion.NoPreference });
        await visit.Page.EvaluateAsync($"() => {{ {Recorder} }}");
        await visit.OpenAsync(Projects.Large(2000));
        await visit.TypeAsync("Time limit, seconds", "5");
        await visit["#method"].SelectOptionAsync("METHOD_AUTO");
        List<string> table =
            ["| At 2,000 activities | Frames | Median, ms | 95%, ms | Longest, ms |", "|---|--:|--:|--:|--:|"];

        await RecordAsync(
            "Watching a 5 s solve", "n => n || solve.click(), () => /Valid|Proven/.test(state.textContent)");
        await visit.ShowsAsync("Valid plan|Proven best");
        await Expect(visit["#caption"]).ToBeEmptyAsync();
        await RecordAsync("Scrolling 5 rows a frame", "n => gantt.scrollTop = 120 * n, n => n === 200");
        await RecordAsync("Selecting a row a frame",
            "() => gantt.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown' })), n => n === 200");
        await visit.PressAsync("Close");
        await visit.PressAsync("Next stage");
        await Expect(visit["#caption"]).Not.ToBeEmptyAsync();
        await RecordAsync(
            "Stepping a stage a frame", "() => document.getElementById('stage-next').click(), n => n === 200");
        table.ForEach(TestContext.Current.TestOutputHelper!.WriteLine);

        async Task RecordAsync(string name, string arguments)
        {
            var times = (await visit.Page.EvaluateAsync<double[]>($"() => record({arguments})")).Order().ToList();
            var (median, slow) = (times[times.Count / 2], times[times.Count * 95 / 100]);
            table.Add($"| {name} | {times.Count} | {median:F0} | {slow:F0} | {times[^1]:F0} |");
        }
    }
}
