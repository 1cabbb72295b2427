using System.Diagnostics;
using Mmrcps.Testing;

namespace Mmrcps.Benchmarks;

/// <summary>
/// How the time and memory of the whole program grow with a project, from start-up to the printed result.
/// </summary>
internal static class Growth
{
    public static void Report(string mmrcps, int repeats)
    {
        Console.WriteLine("| Network | 1,000 activities | 10,000 activities | Growth in time | Growth in memory |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        foreach (var shape in Enum.GetValues<NetworkShape>())
        {
            var small = Measure(mmrcps, new(1_000) { Shape = shape }, repeats);
            var large = Measure(mmrcps, new(10_000) { Shape = shape }, repeats);
            var (time, memory) = (large.Seconds / small.Seconds, large.Megabytes / small.Megabytes);
            Console.WriteLine($"| {shape} | {small} | {large} | {time:F1} | {memory:F1} |");
        }
    }

    private static Usage Measure(string mmrcps, RandomProject recipe, int repeats)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var path = Path.Combine(folder.FullName, "project.json");
            File.WriteAllText(path, recipe.Build().ToJson());
            return Enumerable.Range(0, repeats).Select(_ => Run(mmrcps, path)).OrderBy(run => run.Seconds)
                .ElementAt(repeats / 2);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Usage Run(string mmrcps, string path)
    {
        var clock = Stopwatch.StartNew();
        string[] arguments = ["solve", path, "--method", "rules", "--format", "json"];
        using var process = Process.Start(new ProcessStartInfo(mmrcps, arguments) { RedirectStandardOutput = true })!;

        // The result is larger than a pipe holds, so the program waits here with nearly all of its work done.
        process.StandardOutput.Peek();
        process.Refresh();
        var peak = process.PeakWorkingSet64;
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException($"mmrcps ended with status {process.ExitCode}.");
    }

    private sealed record Usage(double Seconds, double Megabytes)
    {
        public override string ToString() => $"{Seconds:F2} s, {Megabytes:F0} MB";
    }
}
