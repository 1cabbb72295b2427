using Grpc.Core;
using Mmrcps.Client;
using Mmrcps.V1;
using Xunit;
using Xunit.Sdk;

namespace Mmrcps.Faults;

/// <summary>
/// Keeps Solve calls running through HAProxy while its two replicas are restarted or killed. None may fail.
/// </summary>
internal static class Restarts
{
    private static readonly TimeSpan Calm = TimeSpan.FromSeconds(1);

    public static async Task<bool> RunAsync(int rounds)
    {
        await using var first = await Replica.StartAsync("DrainDelaySeconds=0.5");
        await using var second = await Replica.StartAsync("DrainDelaySeconds=0.5");
        await using var balancer = await Balancer.StartAsync(first, second);
        using var client = new SchedulerClient(balancer.Address);
        Replica[] turns = [.. Enumerable.Repeat<Replica[]>([first, second], rounds).SelectMany(both => both)];

        var unclean = 0;
        var rolling = await CallDuringAsync(client, turns, async replica =>
            unclean += await replica.RestartAsync() == 0 ? 0 : 1);
        var killing = await CallDuringAsync(client, turns, replica => replica.CrashAsync());
        Markdown.Table(
            "Solve calls through HAProxy, with two replicas",
            ["Fault", "Times", "Calls", "Failed, or showed a stage twice", "Exits other than 0"],
            ["Rolling restart", turns.Length, rolling.Count, rolling.Count(sound => !sound), unclean],
            ["SIGKILL", turns.Length, killing.Count, killing.Count(sound => !sound), "-"]);
        return unclean == 0 && rolling.Concat(killing).All(sound => sound);
    }

    private static async Task<List<bool>> CallDuringAsync(
        SchedulerClient client, Replica[] turns, Func<Replica, Task> fault)
    {
        var faults = InflictAsync();
        // The searches are in mid-stream when a replica goes, and the instant calls are just arriving.
        SolveRequest[] callers = [Work.Instant, Work.Instant, .. Enumerable.Repeat(Work.Search(0.2), 4)];
        var outcomes = await Task.WhenAll(callers.Select(KeepCallingAsync));
        await faults;
        return [.. outcomes.SelectMany(calls => calls)];

        async Task InflictAsync()
        {
            foreach (var replica in turns)
            {
                await Task.Delay(Calm);
                await fault(replica);
            }
        }

        async Task<List<bool>> KeepCallingAsync(SolveRequest request)
        {
            List<bool> calls = [];
            while (!faults.IsCompleted)
                calls.Add(await IsSoundAsync(client, request));
            return calls;
        }
    }

    private static async Task<bool> IsSoundAsync(SchedulerClient client, SolveRequest request)
    {
        try
        {
            var events = await client.SolveAsync(request).ToListAsync();
            Assert.Distinct(events.Select(message => message.Stage?.Number).OfType<int>());
            await client.AssertValidAsync(request.Project, events[^1].Result);
            return true;
        }
        catch (Exception failure) when (failure is RpcException or XunitException)
        {
            Console.Error.WriteLine(failure);
            return false;
        }
    }
}
