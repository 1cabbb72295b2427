using System.Diagnostics;
using System.Text;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests;

/// <summary>How a run of the program ended.</summary>
internal sealed record Outcome(int Code, string Out, string Error)
{
    public string[] Lines => Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public string[] Errors => Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public SolveResult Result => SolveResult.Parser.ParseJson(Assert.Single(Lines));
}

/// <summary>A folder of its own, in which the real executable runs. It starts with <c>shed.json</c>.</summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>By its deadline the cheapest is a slow base, bought walls and the roof: 660 in all.</summary>
    public const string Shed = """
        {
          "name": "Shed", "deadlineDate": "2027-03-09", "calendar": { "startDate": "2027-03-01" },
          "resources": [{ "id": "crew", "capacity": 2 }],
          "partners": [{ "id": "acme", "engagementCost": 10 }],
          "activities": [
            { "id": "base", "name": "Pour the base", "modes": [
              { "id": "slow", "duration": 4, "fixedCost": 100, "demands": { "crew": 1 } },
              { "id": "fast", "duration": 2, "fixedCost": 300, "demands": { "crew": 2 } }] },
            { "id": "walls", "predecessors": ["base"], "modes": [
              { "id": "own", "duration": 4, "fixedCost": 400, "demands": { "crew": 2 } },
              { "id": "bid", "duration": 2, "fixedCost": 450, "partnerId": "acme" }] },
            { "id": "roof", "predecessors": ["walls"], "modes": [{ "id": "own", "duration": 1, "fixedCost": 100 }] }]
        }
        """;

    private static readonly string[] Program =

        [
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "mmrcps.dll"),
        ];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mmrcps-");

    public Workspace() => Write("shed.json", Shed);

    /// <summary>The words that start the program in a shell.</summary>
    public static string InShell => $"'{Program[0]}' '{Program[1]}'";

    public Dictionary<string, string?> Variables { get; } = new()
    {
        ["TERM"] = "xterm",
        ["COLUMNS"] = "80",
        ["NO_COLOR"] = null,
        ["MMRCPS_API_KEY"] = null,
        ["MMRCPS_TOKEN"] = null,
    };

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Runs the program with arguments that are separated by spaces.</summary>
    public Task<Outcome> RunAsync(string arguments, byte[]? input = null) => RunAsync(StartInfo(arguments), input);

    public ProcessStartInfo StartInfo(string arguments) =>
        StartInfo(Program[0], [Program[1], .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    public ProcessStartInfo StartInfo(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public static async Task<Outcome> RunAsync(ProcessStartInfo start, byte[]? input = null)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var process = Process.Start(start)!;
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var (output, error) =
            (process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        await process.StandardInput.BaseStream.WriteAsync(input ?? [], cancellation);
        process.StandardInput.Close();
        await process.WaitForExitAsync(cancellation);
        return new(process.ExitCode, (await output).ReplaceLineEndings("\n"), (await error).ReplaceLineEndings("\n"));
    }

    /// <summary>
    /// Runs the program on a pseudo-terminal, and presses Ctrl-C once it has shown <paramref name="interruptAt"/>.
    /// </summary>
    public async Task<Outcome> RunOnTerminalAsync(string arguments, string? interruptAt = null)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux's `script` for a terminal.");

        // Tests that run in the background inherit an ignored SIGINT.
        var command = $"exec env --default-signal=INT {InShell} {arguments}";
        using var process =
            Process.Start(StartInfo(Testing.Repository.Program("script"), ["-qec", command, "/dev/null"]))!;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        using var stop = timeout.Token.Register(() => process.Kill(entireProcessTree: true));
        timeout.CancelAfter(TimeSpan.FromMinutes(2));
        var (shown, chunk) = ("", new char[4096]);
        while (await process.StandardOutput.ReadAsync(chunk, timeout.Token) is > 0 and var count)
        {
            shown += new string(chunk, 0, count);
            if (interruptAt is not null && shown.Contains(interruptAt, StringComparison.Ordinal))
            {
                interruptAt = null;
                await process.StandardInput.WriteAsync('\u0003');
            }
        }

        await process.WaitForExitAsync(timeout.Token);
        return new(process.ExitCode, shown.Replace("\r\n", "\n"), "");
    }

    public void Dispose() => folder.Delete(recursive: true);
}
