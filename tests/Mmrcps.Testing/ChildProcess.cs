using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Mmrcps.Testing;

/// <summary>A program that runs beside a test, and is killed when it is disposed.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = [];

    private ChildProcess(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        process = new Process { StartInfo = start };
    }

    /// <summary>The match of the line that said it was ready.</summary>
    public Match Ready { get; private set; } = Match.Empty;

    /// <summary>What it has written so far, to both streams.</summary>
    public string Output => string.Join('\n', lines);

    public TimeSpan ProcessorTime => process.TotalProcessorTime;

    /// <summary>A loopback port that nothing was listening on a moment ago.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Starts a program, and waits for it to write a line that matches <paramref name="ready"/>.</summary>
    public static async Task<ChildProcess> StartAsync(ProcessStartInfo start, string ready)
    {
        var child = new ChildProcess(start);
        var said = new TaskCompletionSource<Match>(TaskCreationOptions.RunContinuationsAsynchronously);
        child.process.OutputDataReceived += Hear;
        child.process.ErrorDataReceived += Hear;
        child.process.Start();
        child.process.BeginOutputReadLine();
        child.process.BeginErrorReadLine();
        if (await Task.WhenAny(said.Task, child.ExitAsync(), Task.Delay(TimeSpan.FromMinutes(1))) != said.Task)
        {
            await child.DisposeAsync();
            throw new InvalidOperationException($"{start.FileName} did not start:\n{child.Output}");
        }

        child.Ready = await said.Task;
        return child;

        void Hear(object sender, DataReceivedEventArgs line)
        {
            child.lines.Enqueue(line.Data ?? "");
            if (!said.Task.IsCompleted && Regex.Match(line.Data ?? "", ready) is { Success: true } match)
                said.TrySetResult(match);
        }
    }

    /// <summary>Sends SIGTERM, and returns the exit status.</summary>
    public async Task<int> TerminateAsync()
    {
        var id = process.Id.ToString(CultureInfo.InvariantCulture);
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {id}"]);
        return await ExitAsync();
    }

    /// <summary>Sends SIGKILL.</summary>
    public Task KillAsync()
    {
        process.Kill();
        return ExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        process.Dispose();
    }

    private async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync();
        return process.ExitCode;
    }
}
