using Mmrcps.Faults;
using Mmrcps.Testing;

var quick = args.Contains("--quick");
var earlier = Environment.GetEnvironmentVariable("EARLIER_MMRCPS");
Dictionary<string, Func<Task<bool>>> parts = new()
{
    ["jobs"] = () => JobFaults.RunAsync(NatsServer.Usual, quick ? 30 : 200, earlier),
    ["jobs-2.10"] = () => JobFaults.RunAsync(NatsServer.Newer, quick ? 30 : 200, earlier),
    ["sharing"] = () => Sharing.RunAsync(quick ? 3 : 20),
    ["restarts"] = () => Restarts.RunAsync(quick ? 1 : 3),
    ["scaling"] = () => Scaling.RunAsync(quick ? 4 : 20),
    ["delay"] = () => BrokerDelay.RunAsync(quick ? 50 : 500),
};

var chosen = args.Where(arg => arg != "--quick").ToList();
if (!chosen.All(parts.ContainsKey) || Environment.GetEnvironmentVariable("FAULTS_PROGRAM") is null)
{
    Console.Error.WriteLine($"Usage: tests/faults/run [--quick] [{string.Join("] [", parts.Keys)}]");
    return 2;
}

var passed = true;
foreach (var name in chosen.Count > 0 ? chosen : [.. parts.Keys])
    passed &= await parts[name]();
return passed ? 0 : 1;
