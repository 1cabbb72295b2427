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
        var input = string.Concat(cases.Select(one => $"[{one.Project}, {one.Result}]\n"));
        var output = await Tool.RunAsync("python3", arguments, input);
        return output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
