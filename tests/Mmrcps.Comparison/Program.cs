using System.CommandLine;
using Mmrcps.Comparison;

if (args is [Footprint.ChildFlag, .. var sizes])
{
    Footprint.RunAsChild(sizes);
    return 0;
}

var parts = new OrderedDictionary<string, Action<Bench>>
{
    ["networks"] = Networks.Cost,
    ["sites"] = Sites.Cost,
    ["sites-peer"] = Sites.Rival,
    ["sites-makespan"] = Sites.Makespan,
    ["hire"] = Hires.Cost,
    ["sites-hire"] = Hires.OnSites,
    ["max-lags"] = MaxLags.Known,
    ["max-lags-large"] = MaxLags.Large,
    ["curve"] = Networks.Curve,
    ["contract"] = Networks.Contract,
    ["cost"] = Quality.Cost,
    ["tight"] = Quality.Tight,
    ["large"] = Quality.Large,
    ["makespan"] = Quality.Makespan,
    ["records"] = Quality.OpenMakespan,
    ["memory"] = Footprint.Memory,
    ["overrun"] = Footprint.Overrun,
    ["minutes"] = Footprint.Minutes,
    ["constraints"] = RealPlans.Constraints,
    ["replan"] = RealPlans.Replan,
    ["runs"] = Risks.Speed,
    ["confidence"] = Risks.Confidence,
};
var chosen = new Argument<string[]>("rows") { Description = "The rows to measure. Default: all." };
chosen.AcceptOnlyFromAmong([.. parts.Keys]);
var data = new Option<string>("--data")
{
    Description = "The folder that holds data/ and benchmarks/.",
    DefaultValueFactory = _ => Environment.GetEnvironmentVariable("MMRCPS_SHARED") ?? "../shared",
};
var quick = new Option<bool>("--quick") { Description = "Two projects a row, and 1 s for CP-SAT." };
var thorough = new Option<bool>("--thorough") { Description = "Run CP-SAT in every row: 20 minutes more." };
var plot = new Option<string>("--plot") { Description = "Where to write the cost row's SVG of cost against time." };
var command = new RootCommand("Measures auto beside CP-SAT and HiGHS, checks every schedule, and prints Markdown.")
{
    chosen, data, quick, thorough, plot,
};
command.SetAction(given =>
{
    var folder = given.GetValue(data)!;
    if (!Directory.Exists(Path.Combine(folder, "benchmarks")))
    {
        Console.Error.WriteLine($"There is no benchmarks folder in {folder}. Say where it is with --data.");
        return 2;
    }

    var bench = new Bench(new(folder), given.GetValue(quick), given.GetValue(thorough), given.GetValue(plot));
    bench.WarmUp();
    bench.Table.WriteHead();
    foreach (var name in given.GetValue(chosen) is { Length: > 0 } names ? names : [.. parts.Keys])
    {
        Console.Error.WriteLine($"Measuring {name}");
        parts[name](bench);
    }

    bench.Table.WriteLosses();
    return 0;
});
return command.Parse(args).Invoke();
