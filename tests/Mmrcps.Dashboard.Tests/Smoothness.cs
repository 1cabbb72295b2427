namespace Mmrcps.Dashboard.Tests;

/// <summary>Times the page on large projects. It is run only by the <c>measure</c> script.</summary>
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

    // Gives a control each value in turn, and times it until the next frame has been painted.
    private const string Answers = """
        async (control, values) => {
          const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
          const times = [];
          for (const value of values) {
            await painted();
            const began = performance.now();
            control.value = value;
            control.dispatchEvent(new Event(control.type === 'search' ? 'input' : 'change'));
            await painted();
            times.push(performance.now() - began);
          }
          return times;
        }
        """;

    [Fact(Explicit = true)]
    public async Task Measure_frames()
    {
        await using var visit = await Visit.StartAsync(chromium, new() { ReducedMotion = ReducedMotion.NoPreference });
        await visit.Page.EvaluateAsync($"() => {{ {Recorder} }}");
        await visit.OpenAsync(Projects.Large(2000));
        await visit.SetAsync("Time limit, seconds", "5");
        List<string> table =
            ["| At 2,000 activities | Frames | Median, ms | 95%, ms | Longest, ms |", "|---|--:|--:|--:|--:|"];

        await RecordAsync(
            "Watching a 5 s solve", "n => n || solve.click(), () => /Valid|Proven/.test(state.textContent)");
        await visit.ShowsAsync();
        await Expect(visit["#caption"]).ToBeEmptyAsync();
        await RecordAsync("Scrolling 5 rows a frame", "n => gantt.scrollTop = 120 * n, n => n === 200");
        await RecordAsync("Selecting a row a frame",
            "() => gantt.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown' })), n => n === 200");
        await visit.PressAsync("Close");
        await visit.StepAsync();
        await Expect(visit["#caption"]).Not.ToBeEmptyAsync();
        await RecordAsync(
            "Stepping a stage a frame", "() => document.getElementById('stage-next').click(), n => n === 200");
        table.ForEach(TestContext.Current.TestOutputHelper!.WriteLine);

        async Task RecordAsync(string name, string arguments) =>
            table.Add(Row(name, await visit.Page.EvaluateAsync<double[]>($"() => record({arguments})")));
    }

    [Fact(Explicit = true)]
    public async Task Measure_finding()
    {
        await using var visit = await Visit.SolvedAsync(chromium, Projects.Estate(250));
        string[] phrases = ["steel 125.9", "a17712", "zone: east", "joinery west f2"];
        var typed = phrases.SelectMany(phrase => Enumerable.Range(0, phrase.Length + 1).Select(n => phrase[..n]));
        string[] filters = ["critical", "late", "changed", "soon", "coming", ""];

        List<string> table =
        [
            "| At 5,000 activities | Answers | Median, ms | 95%, ms | Longest, ms |",
            "|---|--:|--:|--:|--:|",
            await TimeAsync("Typing a letter of a search", "#search", [.. typed, ""]),
            await TimeAsync("Choosing a filter", "#filter", [.. Enumerable.Repeat(filters, 5).SelectMany(all => all)]),
        ];
        table.ForEach(TestContext.Current.TestOutputHelper!.WriteLine);

        async Task<string> TimeAsync(string name, string control, string[] values) =>
            Row(name, await visit[control].EvaluateAsync<double[]>(Answers, values));
    }

    private static string Row(string name, double[] measured)
    {
        var times = measured.Order().ToList();
        var (median, slow) = (times[times.Count / 2], times[times.Count * 95 / 100]);
        return $"| {name} | {times.Count} | {median:F0} | {slow:F0} | {times[^1]:F0} |";
    }
}
