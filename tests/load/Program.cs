using System.Diagnostics;
using Mmrcps.Load;
using Mmrcps.Testing;

var quick = args.Contains("--quick");
Dictionary<string, Func<Task<bool>>> parts = new()
{
    ["throughput"] = () =>
        Throughput.RunAsync(seconds: quick ? 1 : 2, Environment.GetEnvironmentVariable("EARLIER_MMRCPS")),
    ["overload"] = () => Overload.RunAsync(seconds: quick ? 15 : 180),
    ["starvation"] = () => Starvation.RunAsync(seconds: quick ? 2 : 5),
    ["readers"] = () => StalledReaders.RunAsync(readers: quick ? 40 : 200),
    ["quitter"] = () => Quitter.RunAsync(rounds: quick ? 1 : 3),
    ["restarts"] = RestartsAsync,
    ["limits"] = () => LimitTrials.RunAsync(skipLarge: quick),
};

var chosen = args.Where(arg => arg != "--quick").ToList();
if (!chosen.All(parts.ContainsKey) || Environment.GetEnvironmentVariable("MMRCPS") is null)
{
    Console.Error.WriteLine($"Usage: tests/load/run [--quick] [{string.Join("] [", parts.Keys)}]");
    return 2;
}

List<string> missed = [];
foreach (var name in chosen.Count > 0 ? chosen : [.. parts.Keys])
{
    if (!await parts[name]())
        missed.Add(name);
}

Console.WriteLine(missed.Count == 0 ? "Every target was met." : $"Missed a target: {string.Join(", ", missed)}.");
return Math.Min(missed.Count, 1);

// The fault script has the balancer and the replicas. One round restarts and kills each of them once.
static async Task<bool> RestartsAsync()
{
    using var faults = Process.Start(Repository.PathOf("tests/faults/run"), ["--quick", "restarts"]);
    await faults.WaitForExitAsync();
    return faults.ExitCode == 0;
}
