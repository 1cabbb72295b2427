using System.Buffers.Binary;
using System.Diagnostics;
using System.Globalization;
using Google.Protobuf;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>
/// One run of h2load. It counts a failed gRPC call as a success, so its counts are checked against the server's.
/// </summary>
internal sealed record H2Load(LoadedServer Server, SolveRequest? Request)
{
    public int Connections { get; init; } = 4;

    public int Streams { get; init; } = 16;

    /// <summary>Calls a second over all connections. Unset: as many as are answered.</summary>
    public double? Rate { get; init; }

    /// <summary>Sends the request to Solve, or checks health if there is none.</summary>
    public async Task<Sample> RunAsync(int seconds)
    {
        var folder = Directory.CreateTempSubdirectory("mmrcps-load-");
        try
        {
            var (body, log) = (Path.Combine(folder.FullName, "body"), Path.Combine(folder.FullName, "log"));
            await File.WriteAllBytesAsync(body, Frame(Request?.ToByteArray() ?? []));
            var before = await Server.ReadAsync();
            await StartAsync(body, log, seconds);
            await Server.UntilAsync(
                now => now.Sum("mmrcps_queue_depth", "instant") + now.Sum("mmrcps_workers_busy", "instant") == 0);
            var after = await Server.ReadAsync();

            // Each line has a start, an HTTP status and microseconds. Calls in flight at the end are cut off.
            var calls = File.ReadLines(log).Select(line => line.Split('\t')).ToList();
            double Grew(string outcome) => after.Calls(outcome) - before.Calls(outcome);
            var (solved, refused, cut) = (Grew("ok"), Grew("resource_exhausted"), Grew("cancelled"));
            var endedAsExpected = solved + refused + cut == Grew("") && cut <= Connections * Streams;
            var eachWasAnswered = solved + refused >= calls.Count && after.Schedules - before.Schedules >= solved;
            var counted = Request is null || (endedAsExpected && eachWasAnswered);
            return new(
                [.. calls.Select(call => double.Parse(call[2], CultureInfo.InvariantCulture) / 1000).Order()],
                seconds,
                solved,
                refused,
                IsSound: counted && calls.Count > 0 && calls.All(call => call[1] == "200"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static byte[] Frame(byte[] message)
    {
        byte[] frame = [0, 0, 0, 0, 0, .. message];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), message.Length);
        return frame;
    }

    private async Task StartAsync(string body, string log, int seconds)
    {
        var path = Request is null ? "/grpc.health.v1.Health/Check" : "/mmrcps.v1.SchedulerService/Solve";
        string[] arguments =
        [
            "-D", $"{seconds}", "-c", $"{Connections}", "-m", $"{Streams}", "-d", body, $"--log-file={log}",
            .. Rate is null ? [] : new[] { $"--rps={Rate / Connections}" },
            "-H", "content-type: application/grpc", "-H", "te: trailers", $"{new Uri(Server.Address, path)}",
        ];
        using var h2load = Process.Start(
            new ProcessStartInfo(Repository.Program("h2load"), arguments) { RedirectStandardOutput = true })!;
        var output = await h2load.StandardOutput.ReadToEndAsync();
        await h2load.WaitForExitAsync();
        if (h2load.ExitCode != 0)
            throw new InvalidOperationException($"h2load failed:\n{output}");
    }
}

/// <summary>Each call's milliseconds in rising order, and the server's count of how the calls ended.</summary>
internal sealed record Sample(double[] Latencies, int Seconds, double Solved, double Refused, bool IsSound)
{
    public double Rate => (double)Latencies.Length / Seconds;

    public bool IsAllServed => IsSound && Refused == 0;

    public double P99 => Percentile(0.99);

    public static string[] Header => ["Calls a second", "p50, ms", "p99, ms", "Counters agree"];

    public object[] Cells => [$"{Rate:N0}", $"{Percentile(0.5):F2}", $"{P99:F2}", IsAllServed ? "yes" : "NO"];

    private double Percentile(double share) =>
        Latencies.Length == 0 ? double.NaN : Latencies[(int)(share * Latencies.Length)];
}
