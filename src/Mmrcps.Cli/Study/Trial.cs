using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Cli.Study;

/// <summary>One benchmark project, priced as in the paper and given to each of the 15 methods.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Seed">What its costs were drawn with.</param>
/// <param name="Deadline">Four times its critical path.</param>
/// <param name="Costs">In the order of <see cref="Rule.All"/>, and null where the method found no schedule.</param>
internal sealed partial record Trial(string File, int Seed, int Deadline, double?[] Costs)
{
    /// <summary>The paper compares methods only on the projects that all of them solve.</summary>
    public bool IsCommon => Array.TrueForAll(Costs, cost => cost is not null);

    /// <summary>
    /// The share of the resources that a mode demands. Null unless the file is named as in the j10 set.
    /// </summary>
    public double? ResourceFactor => Group is { } group ? (group < 4 ? 0.5 : 1.0) : null;

    /// <summary>How ample the capacities are, from the least that works at 0 to never binding at 1.</summary>
    public double? ResourceStrength => (Group % 4) switch { 0 => 0.2, 1 => 0.5, 2 => 0.7, 3 => 1.0, _ => null };

    // PSPLIB numbers its 64 settings so that each run of eight shares a factor and a strength.
    private int? Group => J10Name().Match(File) is { Success: true } name
        ? (int.Parse(name.Groups[1].ValueSpan, CultureInfo.InvariantCulture) - 1) / 8
        : null;

    /// <exception cref="InvalidRequestException">The project has faults.</exception>
    public static Trial Run(string file, int seed, V1.Project benchmark)
    {
        var asked = new V1.SolveOptions { Method = V1.Method.Rules, Objective = V1.Objective.Cost };
        var (project, options, _, _) = Problem.Read(PaperCosts.Apply(benchmark, (ulong)seed), asked, new());
        var costs = Rule.All.Select(
            rule => SolvePlan.Solver.Solve(project, options with { Rule = rule }, SolveObserver.None, default).Value);
        return new(file, seed, project.Deadline!.Value, [.. costs]);
    }

    public bool IsBest(int method) => Ties(Costs[method], Costs.Min());

    public bool IsWorst(int method) => Ties(Costs[method], Costs.Max());

    /// <summary>How far a method is above the best of the 15, in percent, on a common project.</summary>
    public double Deviation(int method) => IsBest(method) ? 0 : 100 * ((Costs[method]!.Value / Costs.Min()!.Value) - 1);

    private static bool Ties(double? a, double? b) => a - b is { } difference && Math.Abs(difference) <= 1e-10 * b;

    [GeneratedRegex(@"^j10([1-9]|[1-5][0-9]|6[0-4])_[0-9]+\.mm$", RegexOptions.IgnoreCase)]
    private static partial Regex J10Name();
}
