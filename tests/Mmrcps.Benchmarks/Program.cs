using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Mmrcps.Benchmarks;
using Mmrcps.Benchmarks.Fitting;
using Perfolizer.Horology;

// dotnet run -c Release --project tests/Mmrcps.Benchmarks -- [--quick]
//     [--filter PATTERN | --search | --growth PATH_OF_MMRCPS | --fit [FOLDER]]
var quick = args.Contains("--quick");
string[] rest = [.. args.Where(argument => argument != "--quick")];
if (rest is ["--growth", var mmrcps])
{
    Growth.Report(mmrcps, repeats: quick ? 1 : 5);
    return 0;
}

if (rest is ["--search"])
{
    SearchRate.Report(work: quick ? 500_000 : 20_000_000);
    return 0;
}

if (rest is ["--fit", ..])
{
    var folder = rest is [_, var given] ? given : Environment.GetEnvironmentVariable("MMRCPS_SHARED") ?? "../shared";
    if (!Directory.Exists(Path.Combine(folder, "data")))
    {
        Console.Error.WriteLine($"There is no data folder in {folder}. Say where it is after --fit.");
        return 2;
    }

    Fit.Report(new(folder), effort: quick ? 0.002 : 1);
    return 0;
}

var job = quick ? Job.Dry : Job.ShortRun.WithIterationTime(TimeInterval.FromMilliseconds(250));
var config = DefaultConfig.Instance
    .AddJob(job.WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(new MemoryDiagnoser(new(displayGenColumns: false)))
    .HideColumns(Column.Error)
    .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
var summaries =
    BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(rest is [] ? ["--filter", "*"] : rest, config);
var hasFailed = summaries.Any(
    summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success));
return hasFailed ? 1 : 0;
