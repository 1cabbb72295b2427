using System.Diagnostics;

namespace Mmrcps.Testing;

/// <summary>Runs <c>check_schedule.py</c> of the public data set. Skips the test without it.</summary>
public static class OutsideChecker
{
    private const string Judge = """
        import json, runpy, sys
        check = runpy.run_path(sys.argv[1])["check"]
        for project, result in [json.loads(line) for line in sys.stdin]:
            try:
                check(project, result)
                print("valid")
            except ValueError as error:
                print(error)
        """;

    /// <summary>For each project and result in JSON, "valid" or what is wrong.</summary>
    public static async Task<string[]> VerdictsAsync(IEnumerable<(string Project, string Result)> cases)
    {
        string[] arguments = ["-c", Judge, Repository.Shared("check_schedule.py")];
        var start = new ProcessStartInfo(Repository.Program("python3"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var python = Process.Start(start)!;
        foreach (var (project, result) in cases)
        {
            await python.StandardInput.WriteLineAsync($"[{project}, {result}]");
        }

        python.StandardInput.Close();
        var output = await python.StandardOutput.ReadToEndAsync();
        return output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
