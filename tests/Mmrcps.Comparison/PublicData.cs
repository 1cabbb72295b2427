using System.Globalization;
using Mmrcps.Engine;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;

namespace Mmrcps.Comparison;

/// <summary>The benchmark files and their published figures, which are kept outside the repository.</summary>
internal sealed class PublicData(string folder)
{
    private const int TightCount = 30;

    public IEnumerable<(string Name, Project Project, double BestKnown, bool IsProven)> CostProjects() =>
        from row in Rows("benchmarks/cost.csv")
        select (row["name"], Read($"benchmarks/cost/{row["name"]}.json"), Number(row["best_known"]),
            row["proven"] == "yes");

    public IEnumerable<(string Name, Project Project, double BestKnown)> Networks() => Set("networks");

    public IEnumerable<(string Name, Project Project, double BestKnown)> Sites() => Set("sites");

    public IEnumerable<(string Name, Project Project, double Peer)> Hire() =>
        from row in Rows("benchmarks/hire.csv")
        select (row["name"], Read($"benchmarks/hire/{row["name"]}.json"),
            row["cpsat_20s"] == "" ? double.PositiveInfinity : Number(row["cpsat_20s"]));

    /// <summary>The best known and the peer's are a makespan, "infeasible", or empty.</summary>
    public IEnumerable<(string Name, Project Project, string BestKnown, string Peer)> MaxLags() =>
        from row in Rows("benchmarks/max-lags.csv")
        select (row["source"], Read($"benchmarks/max-lags/{row["source"]}"), row["best_known"], row["cpsat_10s"]);

    public IEnumerable<(string Name, V1.Project Project)> NetworkMessages() =>
        from row in Rows("benchmarks/networks.csv")
        select (row["name"], Message($"benchmarks/networks/{row["name"]}.json"));

    public IEnumerable<(string Name, Project Project, double Optimum)> PaperStudy() =>
        from row in Rows("data/paper-study.csv")
        let project = Priced($"psplib/j10/{row["file"]}", (ulong)Number(row["seed"]), keepBudgets: false)
        select (row["file"], project, Number(row["optimum"]));

    /// <summary>Each file's path under <c>data</c>, and its best known makespan.</summary>
    public IEnumerable<(string File, int BestKnown)> Makespans() =>
        Rows("data/best-makespans.csv").Select(row => (row["file"], (int)Number(row["best_known"])));

    /// <summary>The MMLIB files in an order that the seed fixes. A sample is taken from the front.</summary>
    public (string File, int BestKnown)[] ShuffledMmlib(int seed)
    {
        var files = Makespans().Where(row => row.File.StartsWith("mmlib/", StringComparison.Ordinal)).ToArray();
        new Random(seed).Shuffle(files);
        return files;
    }

    /// <summary>The benchmark's MMLIB projects with budgets, due at 1.1 times the best known makespan.</summary>
    public IEnumerable<(string File, Project Project)> TightProjects() =>
        ShuffledMmlib(seed: 1).Take(TightCount).Select((row, i) => (row.File, Tight(row, (ulong)i + 1)));

    /// <summary>The MMLIB files that neither the tight projects nor the cost projects are made from.</summary>
    public IEnumerable<(string File, int BestKnown)> SpareMmlib() => ShuffledMmlib(seed: 1).Skip(TightCount)
        .ExceptBy(Rows("benchmarks/cost.csv").Select(row => row["source"]), row => row.File);

    /// <summary>The open makespan problems of one set, <c>mmlib+</c> or <c>j120</c>, with their records.</summary>
    public IEnumerable<(string File, Project Project, int BestKnown)> OpenMakespans(string set) =>
        from row in Rows("benchmarks/makespan.csv")
        where row["set"] == set
        select (row["file"], Read($"benchmarks/makespan/{row["file"]}"), (int)Number(row["best_known"]));

    public Project Tight((string File, int BestKnown) row, ulong seed) =>
        Priced(row.File, seed, keepBudgets: true) with { Deadline = (int)Math.Ceiling(1.1m * row.BestKnown) };

    public Project Network(string file) => Read($"data/{file}");

    public Project Priced(string file, ulong seed, bool keepBudgets) =>
        ToEngine(PaperCosts.Apply(Message($"data/{file}"), seed, keepBudgets));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Project ToEngine(V1.Project message) => Problem.Read(message, new(), new()).Project;

    private IEnumerable<(string Name, Project Project, double BestKnown)> Set(string set) =>
        from row in Rows($"benchmarks/{set}.csv")
        select (row["name"], Read($"benchmarks/{set}/{row["name"]}.json"), Number(row["best_known"]));

    private Project Read(string path) => ToEngine(Message(path));

    private V1.Project Message(string path) =>
        ProjectFile.Read(File.ReadAllBytes(Path.Combine(folder, path)), path, ReadOptions.Default).Project;

    private IEnumerable<Dictionary<string, string>> Rows(string path)
    {
        var lines = File.ReadAllLines(Path.Combine(folder, path)).Select(line => line.Split(',')).ToList();
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }
}
